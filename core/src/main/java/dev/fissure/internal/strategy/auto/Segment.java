package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.CountSink;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.KeySample;
import dev.fissure.internal.store.Sink;
import dev.fissure.internal.strategy.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A range of keys, whose rows are in a cracker column or still only in the source.
 *
 * <p>One key that has a large share of the rows is <i>dominant</i>, and is only ever counted: listing its rows takes about
 * as long from the source as from a copy.
 */
final class Segment {
    private static final double DOMINANT_SHARE = 0.2;
    private static final int NOT_COUNTED = -1;

    final KeyRange range;

    final boolean dominant;
    final @Nullable CrackerColumn column;

    /** Whether a query has reached it. */
    boolean visited;

    private int dominantRows = NOT_COUNTED;

    Segment(CrackerColumn column) {
        this.column = column;
        range = column.range();

        dominant = false;
    }

    Segment(KeyRange range, KeySample sample, int sourceRows) {
        this.range = range;
        column = null;
        dominant =
                range.low() == range.high() && sample.estimate(range.low(), range.high()) > DOMINANT_SHARE * sourceRows;
    }

    boolean isIn(List<KeyRange> ranges) {
        return ranges.stream().anyMatch(each -> each.contains(range.low()));
    }

    boolean awaitsCopy() {
        return column == null && !dominant;
    }

    boolean awaitsCount() {
        return dominant && dominantRows == NOT_COUNTED;
    }

    void count(Context context) {
        CountSink counted = new CountSink(range.low(), range.high());
        SourceScan.run(context, counted, List.of(range), 0);
        dominantRows = (int) counted.count();
    }

    /** Gives the sink all the rows of a dominant key that has been counted. */
    void selectDominant(Context context, Sink sink) {
        Sink ofKey = sink.fork(range.low(), range.high());
        context.effort().touch(ofKey.take(context.source(), 0, context.source().rowLimit(), dominantRows));
        sink.join(ofKey);
    }
}
