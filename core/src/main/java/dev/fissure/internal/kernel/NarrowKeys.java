package dev.fissure.internal.kernel;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyWidth;

/**
 * Keys of 64 bits that lie within a span of 2³², kept as 32-bit distances from its middle. They take half the memory, and
 * are scanned and partitioned as fast as 32-bit keys. Only keys of the span may be written to them.
 */
final class NarrowKeys extends KeyArray {
    private static final long LONGEST_SPAN = 0xFFFF_FFFFL;

    final IntKeys distances;
    final long middle;

    private NarrowKeys(IntKeys distances, long middle) {
        this.distances = distances;
        this.middle = middle;
    }

    static boolean suit(KeyRange range) {
        return Long.compareUnsigned(range.high() - range.low(), LONGEST_SPAN) <= 0;
    }

    static NarrowKeys allocate(KeyRange range, int length) {
        long first = Math.min(range.low(), Long.MAX_VALUE - LONGEST_SPAN);
        return new NarrowKeys(new IntKeys(new int[length]), first - Integer.MIN_VALUE);
    }

    @Override
    public KeyWidth width() {
        return KeyWidth.BITS_64;
    }

    @Override
    KeyWidth storedWidth() {
        return KeyWidth.BITS_32;
    }

    @Override
    KeyArray alike(KeyArray storage) {
        return new NarrowKeys((IntKeys) storage, middle);
    }

    @Override
    public int length() {
        return distances.length();
    }

    @Override
    public Object array() {
        throw new UnsupportedOperationException("Narrowed keys have no array of keys");
    }

    @Override
    public long get(int position) {
        return middle + distances.get(position);
    }

    @Override
    public void set(int position, long key) {
        distances.array()[position] = Math.toIntExact(key - middle);
    }

    @Override
    public void copyTo(int from, KeyArray target, int at, int length) {
        if (target instanceof NarrowKeys narrow && narrow.middle == middle) {
            distances.copyTo(from, narrow.distances, at, length);
            return;
        }
        if (target instanceof LongKeys wide) {
            widen(from, wide.array(), at, length);
            return;
        }
        for (int i = 0; i < length; i++) {
            target.set(at + i, get(from + i));
        }
    }

    private void widen(int from, long[] keys, int at, int length) {
        int[] source = distances.array();
        for (int i = 0; i < length; i++) {
            keys[at + i] = middle + source[from + i];
        }
    }

    /** Takes keys that must all be in the span. */
    void copyFrom(long[] keys, int from, int at, int length) {
        int[] target = distances.array();
        for (int i = 0; i < length; i++) {
            target[at + i] = (int) (keys[from + i] - middle);
        }
    }

    @Override
    public long min(int from, int to) {
        return from < to ? middle + distances.min(from, to) : Long.MAX_VALUE;
    }

    @Override
    public long max(int from, int to) {
        return from < to ? middle + distances.max(from, to) : Long.MIN_VALUE;
    }

    @Override
    public int count(int from, int to, long low, long high) {
        return distances.count(from, to, distance(low), distance(high));
    }

    @Override
    public int select(int from, int to, long low, long high, int[] positions, int at) {
        return distances.select(from, to, distance(low), distance(high), positions, at);
    }

    @Override
    int deal(int[] rows, int from, int to, boolean backward, long pivot, Entries target, int left, int right) {
        IntKeys toKeys = ((NarrowKeys) target.keys()).distances;
        return KERNELS.deal(
                distances.array(),
                rows,
                from,
                to,
                backward,
                Math.toIntExact(pivot - middle),
                toKeys.array(),
                target.rows(),
                left,
                right);
    }

    /** A bound outside the span stays just outside it. */
    private long distance(long bound) {
        if (bound < middle + Integer.MIN_VALUE) {
            return Integer.MIN_VALUE - 1L;
        }
        return bound > middle + Integer.MAX_VALUE ? Integer.MAX_VALUE + 1L : bound - middle;
    }

    @Override
    public int extract(int from, int to, long low, long high, int firstRow, Entries target, int at) {
        int end = select(from, to, low, high, target.rows(), at);
        for (int i = at; i < end; i++) {
            target.set(i, get(target.row(i)), firstRow + (target.row(i) - from));
        }
        return end;
    }
}
