package dev.fissure.internal.strategy;

import dev.fissure.internal.store.CountSink;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.Piece;
import dev.fissure.internal.store.Sink;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;

/** RXcrack (section 5, Figure 12): original cracking, with one random query forced for every X of the user's. */
final class NaiveRandomQueries extends CrackRule {
    private final CrackRule original = new OriginalCracking();
    private final LongAdder queries = new LongAdder();
    private final SplittableRandom random;
    private final int period;
    private long nextForcedAt;

    NaiveRandomQueries(int period, SplittableRandom random) {
        this.period = period;
        this.random = random;
    }

    /** The forced query starts at the key of a random row, and is as wide as the user's. */
    @Override
    void beginQuery(CrackerColumn column, Sink sink) {
        long query = queries.sum();
        queries.increment();
        if (query >= nextForcedAt && column.size() > 0) {
            nextForcedAt = query - query % period + period;
            long low = column.entries().key(random.nextInt(column.size()));
            long high = low + (sink.high() - sink.low());
            original.select(column, new CountSink(low, high < low ? Long.MAX_VALUE : high));
        }
    }

    @Override
    boolean hasOwnWork() {
        return queries.sum() >= nextForcedAt;
    }

    @Override
    void passQuery() {
        queries.increment();
    }

    @Override
    protected void crackAndSelect(CrackerColumn column, Piece piece, Sink sink) {
        original.crackAndSelect(column, piece, sink);
    }
}
