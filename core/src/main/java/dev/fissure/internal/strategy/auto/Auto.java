package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.Column;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.IndexImage;
import dev.fissure.internal.store.KeySample;
import dev.fissure.internal.store.Sink;
import dev.fissure.internal.strategy.Context;
import dev.fissure.internal.strategy.Cracker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The default strategy. The first query on a large source of no order only scans. Otherwise a sample comes first. If neighbouring rows have neighbouring keys, a {@link
 * ZoneMap} answers from the source itself for as long as that is cheap. Otherwise the source is copied a few {@link
 * Segments} at a time, as queries reach them, and those are cracked by {@link QuantileCracking}.
 */
public final class Auto implements Cracker {
    private static final int SAMPLE_RUNS = 4096;
    private static final int SAMPLE_RUN_ROWS = 64;

    /** A merge reads or ripples through all the pieces of its range, so wider queries are corrected instead. */
    private static final int MOST_MERGED_ROWS = 1 << 16;

    private static final int FEW_MERGED_ROWS = 1 << 12;

    private final Context context;
    private @Nullable ZoneMap zones;
    private @Nullable Segments segments;
    private KeyRange firstQuery = KeyRange.EMPTY;

    public Auto(Context context) {
        this.context = context;
    }

    @Override
    public void select(Sink sink) {
        if (segments == null
                && zones == null
                && firstQuery.isEmpty()
                && context.source().rowLimit() >= Segments.LEAST_SPLIT_ROWS
                && Glance.findsNoOrder(context.source())) {
            // A column that is asked once pays nothing, and a new JVM has only one loop to compile.
            SourceScan.run(context, sink, List.of(sink.range()), 0);
            firstQuery = sink.range();
            return;
        }
        if (segments == null && (zones == null || zones.hasCostMoreThanACopy())) {
            KeySample sample = sample();
            if (zones == null && ZoneMap.suits(context, sample)) {
                zones = new ZoneMap(context);
            } else {
                segments = new Segments(context, List.of(), () -> sample);
                if (!firstQuery.isEmpty()) {
                    segments.noteVisit(firstQuery);
                }
                zones = null;
            }
        }
        if (segments != null) {
            segments.select(sink);
        } else if (zones != null) {
            zones.select(sink);
        }
    }

    @Override
    public boolean selectIfSettled(Sink sink) {
        if (segments != null) {
            return segments.selectIfSettled(sink);
        }
        if (zones == null || zones.hasCostMoreThanACopy()) {
            return false;
        }
        zones.select(sink);
        return true;
    }

    @Override
    public List<? extends Column> columns(long low, long high) {
        return segments == null ? List.of() : segments.columns(low, high);
    }

    @Override
    public boolean mergesFor(Sink sink) {
        List<CrackerColumn> columns = segments == null ? List.of() : segments.columns(sink.low(), sink.high());
        long rows = 0;
        for (CrackerColumn column : columns) {
            rows += column.pieceAt(sink.high()).end()
                    - column.pieceAt(sink.low()).start();
        }
        return !columns.isEmpty()
                && rows
                        <= Math.min(
                                MOST_MERGED_ROWS,
                                FEW_MERGED_ROWS + context.source().rowLimit() / 32);
    }

    @Override
    public void restore(IndexImage image) {
        if (!image.parts().isEmpty()) {
            segments = new Segments(context, image.parts(), this::sample);
        } else if (image.clustered()) {
            zones = new ZoneMap(context);
        }
    }

    @Override
    public long bytes() {
        return segments != null ? Cracker.super.bytes() + segments.passBytes() : zones == null ? 0 : zones.bytes();
    }

    @Override
    public int otherPieces() {
        return zones == null ? 0 : zones.count();
    }

    @Override
    public boolean readsInPlace() {
        return zones != null;
    }

    /** Reads at most a sixteenth of a small source, so that the sample never costs much beside a scan. */
    private KeySample sample() {
        int runRows = Math.max(1, Math.min(SAMPLE_RUN_ROWS, context.source().rowLimit() / (16 * SAMPLE_RUNS)));
        KeySample sample = new KeySample(context.source(), SAMPLE_RUNS, runRows, context.random());
        context.effort().touch(sample.size());
        return sample;
    }
}
