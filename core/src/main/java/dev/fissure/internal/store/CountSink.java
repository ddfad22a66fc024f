package dev.fissure.internal.store;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.KeyArray;
import org.jspecify.annotations.Nullable;

/** Counts a query's matches. */
public final class CountSink extends Sink {
    private long count;
    private int hidden;

    public CountSink(long low, long high) {
        super(low, high);
    }

    public long count() {
        return count;
    }

    @Override
    public void take(Entries entries, int from, int to) {
        count += to - from;
    }

    @Override
    public int take(KeySource source, int fromRow, int toRow, int matches) {
        count += matches;
        return 0;
    }

    @Override
    public void filter(Entries entries, int from, int to) {
        count += entries.keys().count(from, to, low(), high());
    }

    @Override
    public void filter(KeySource source, int fromRow, int toRow) {
        count += source.count(fromRow, toRow, low(), high());
    }

    @Override
    public void visit(KeyArray keys, int from, int to, int firstRow, long @Nullable [] absent) {
        count += absent == null
                ? keys.count(from, to, low(), high())
                : SourceBlocks.countPresent(keys, from, to, absent, low(), high());
    }

    @Override
    public Sink fork(long low, long high) {
        return new CountSink(low, high);
    }

    @Override
    public void join(Sink fork) {
        count += ((CountSink) fork).count;
    }

    @Override
    void hide(PairList deletes) {
        hidden = deletes.countKeysIn(low(), high());
    }

    @Override
    long finish(PairList inserts) {
        count += inserts.countKeysIn(low(), high()) - hidden;
        return 0;
    }
}
