package dev.fissure.internal.store;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.Partition;
import dev.fissure.internal.key.KeyRange;

/**
 * One query: its range of keys, and where its matches go. A strategy hands it stretches of a cracker column or of the
 * source, and so need not know whether the matches are counted or copied.
 */
public abstract sealed class Sink implements Partition.Collector, KeySource.BlockVisitor permits CountSink, VisitSink {
    private final long low;
    private final long high;

    Sink(long low, long high) {
        this.low = low;
        this.high = high;
    }

    public final long low() {
        return low;
    }

    /** Returns the highest key that matches. */
    public final long high() {
        return high;
    }

    public final KeyRange range() {
        return new KeyRange(low, high);
    }

    /** Returns whether every key of the piece matches. */
    public final boolean covers(Piece piece) {
        return low <= piece.low() && piece.high() <= high;
    }

    /** Takes entries that all match, as a view. */
    public abstract void take(Entries entries, int from, int to);

    /** Takes those of the entries that match. */
    @Override
    public abstract void filter(Entries entries, int from, int to);

    /** Takes rows of the source whose {@code count} keys all match, and returns how many rows it had to read. */
    public abstract int take(KeySource source, int fromRow, int toRow, int count);

    /** Takes those of the source's rows {@code [fromRow, toRow)} that match. */
    public void filter(KeySource source, int fromRow, int toRow) {
        source.read(fromRow, toRow, this);
    }

    /** Returns a sink for another thread or a part of the range, to be given back to {@link #join}. */
    public abstract Sink fork(long low, long high);

    public abstract void join(Sink fork);

    /** Leaves the listed entries out of the result. A second call replaces the first. */
    abstract void hide(PairList deletes);

    /** Adds those of the listed entries that match, and completes the result. Returns the {@link Costs} of both lists. */
    abstract long finish(PairList inserts);
}
