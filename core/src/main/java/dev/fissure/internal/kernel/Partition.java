package dev.fissure.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Partitions entries in place around a pivot, in one pass: in two, in two while collecting matches, or in three.
 *
 * <p>A block from each end is held aside, which opens a gap there. Each step reads the next block from the end whose gap
 * is smaller, and {@link Kernels#deal} writes it into the two gaps; the other gap is then at least a block long, so no
 * unread entry is overwritten. The held entries fill what is left. Whatever else a variant needs is done block by block,
 * while the block is in the L1 cache.
 */
public final class Partition {
    static final int BLOCK_ROWS = 256;
    static final int HELD_ROWS = 3 * BLOCK_ROWS;

    private static final int MOST_PARKED_ONE_BY_ONE = 24;

    /** Sees each entry exactly once, a block at a time, just before the block is moved. */
    public interface Collector {
        void filter(Entries entries, int from, int to);
    }

    /** The positions {@code [from, to)}. */
    public record Span(int from, int to) {}

    private final Entries entries;
    private final long pivot;
    private final @Nullable Collector collector;
    private final Entries held;
    private int heldCount;

    // The gaps are [left, readLeft) and [readRight, right).
    private int left;
    private int readLeft;
    private int readRight;
    private int right;

    // A partition in three parks the keys from the pivot to middleHigh at the far end, from position parked on.
    private boolean inThree;
    private long middleHigh;
    private int parked;

    private Partition(Entries entries, int from, int to, long pivot, @Nullable Collector collector) {
        this.entries = entries;
        this.pivot = pivot;
        this.collector = collector;
        held = Scratch.get().held(entries);
        left = from;
        readLeft = from;
        readRight = to;
        right = to;
        parked = to;
    }

    /** Moves the keys under the pivot to the front, and returns the position of the first other one. */
    public static int inTwo(Entries entries, int from, int to, long pivot) {
        return new Partition(entries, from, to, pivot, null).complete();
    }

    /** Does as {@link #inTwo}, and shows every entry to the collector in the same pass. */
    public static int collecting(Entries entries, int from, int to, long pivot, Collector collector) {
        return new Partition(entries, from, to, pivot, collector).complete();
    }

    /** Gathers the keys from {@code low} to {@code high} between the lesser and the greater, and says where. */
    public static Span inThree(Entries entries, int from, int to, long low, long high) {
        Partition partition = new Partition(entries, from, to, low, null);
        partition.inThree = true;
        partition.middleHigh = high;
        int split = partition.complete();
        entries.exchange(split, partition.parked, to);
        return new Span(split, split + (to - partition.parked));
    }

    /**
     * Partitions at ascending pivots, by halves and depth first, so that each half is still in the cache for its next
     * pass. Returns the bounds of the parts: {@code from}, the position at which the keys under each pivot end, and {@code
     * to}.
     */
    public static int[] atPivots(Entries entries, int from, int to, long[] pivots) {
        int[] bounds = new int[pivots.length + 2];
        bounds[0] = from;
        bounds[pivots.length + 1] = to;
        atPivots(entries, pivots, bounds, 0, pivots.length + 1);
        return bounds;
    }

    /** Returns how many passes {@link #atPivots} makes over an entry, at most. */
    public static int passes(long[] pivots) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(pivots.length);
    }

    private static void atPivots(Entries entries, long[] pivots, int[] bounds, int first, int last) {
        if (last - first > 1) {
            int middle = (first + last) >>> 1;
            bounds[middle] = inTwo(entries, bounds[first], bounds[last], pivots[middle - 1]);
            atPivots(entries, pivots, bounds, first, middle);
            atPivots(entries, pivots, bounds, middle, last);
        }
    }

    private int complete() {
        try {
            if (readRight - readLeft > HELD_ROWS) {
                holdBothEnds();
                while (readRight - readLeft > BLOCK_ROWS) {
                    dealBlock();
                }
            }
            holdFromLeft(readRight - readLeft);
        } catch (RuntimeException | Error collectorFailed) {
            putBack();
            throw collectorFailed;
        }
        deal(held, 0, heldCount, false);
        return left;
    }

    private void holdBothEnds() {
        holdFromLeft(BLOCK_ROWS);
        hold(readRight - BLOCK_ROWS, BLOCK_ROWS);
        readRight -= BLOCK_ROWS;
    }

    private void holdFromLeft(int count) {
        hold(readLeft, count);
        readLeft += count;
    }

    private void hold(int from, int count) {
        collect(from, from + count);
        entries.copyTo(from, held, heldCount, count);
        heldCount += count;
    }

    private boolean readsLeftNext() {
        return readLeft - left <= right - readRight;
    }

    private void dealBlock() {
        boolean fromLeft = readsLeftNext();
        int from = fromLeft ? readLeft : readRight - BLOCK_ROWS;
        collect(from, from + BLOCK_ROWS);
        deal(entries, from, from + BLOCK_ROWS, !fromLeft);
        readLeft += fromLeft ? BLOCK_ROWS : 0;
        readRight -= fromLeft ? 0 : BLOCK_ROWS;
    }

    private void collect(int from, int to) {
        if (collector != null) {
            collector.filter(entries, from, to);
        }
    }

    private void deal(Entries source, int from, int to, boolean backward) {
        int below = source.keys().deal(source.rows(), from, to, backward, pivot, entries, left, right);
        int above = to - from - below;
        left += below;
        right -= above;
        int middle = inThree ? entries.keys().count(right, right + above, pivot, middleHigh) : 0;
        if (middle > MOST_PARKED_ONE_BY_ONE) {
            parkMany(right, right + above, middle);
        } else if (middle > 0) {
            parkFew(right, right + above);
        }
    }

    private void parkFew(int from, int to) {
        int[] positions = Scratch.get().positions();
        for (int i = entries.keys().select(from, to, pivot, middleHigh, positions, 0) - 1; i >= 0; i--) {
            entries.swap(positions[i], --parked);
        }
    }

    /** Deals the new entries once more, and has the last of the earlier greater ones make way for the middle ones. */
    private void parkMany(int from, int to, int middle) {
        Entries spare = Scratch.get().spare(entries);
        int greater = to - from - middle;
        if (greater == 0) {
            entries.copyTo(from, spare, 0, middle);
        } else {
            entries.keys().deal(entries.rows(), from, to, false, middleHigh + 1, spare, 0, to - from);
        }
        int inTheWay = Math.min(middle, parked - to);
        spare.copyTo(middle, entries, from, greater);
        entries.copyTo(parked - inTheWay, entries, from + greater, inTheWay);
        parked -= middle;
        spare.copyTo(0, entries, parked, middle);
    }

    /** Returns the held entries to the gaps, so that a partition that stops early has lost none. */
    private void putBack() {
        int leftGap = readLeft - left;
        held.copyTo(0, entries, left, leftGap);
        held.copyTo(leftGap, entries, readRight, right - readRight);
    }
}
