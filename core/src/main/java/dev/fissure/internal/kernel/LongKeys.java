package dev.fissure.internal.kernel;

import dev.fissure.internal.key.KeyWidth;

/** Keys of 64 bits. */
final class LongKeys extends KeyArray {
    private final long[] keys;

    LongKeys(long[] keys) {
        this.keys = keys;
    }

    @Override
    public KeyWidth width() {
        return KeyWidth.BITS_64;
    }

    @Override
    public int length() {
        return keys.length;
    }

    @Override
    public long[] array() {
        return keys;
    }

    @Override
    public long get(int position) {
        return keys[position];
    }

    @Override
    public void set(int position, long key) {
        keys[position] = key;
    }

    @Override
    public void copyTo(int from, KeyArray target, int at, int length) {
        if (target instanceof NarrowKeys narrow) {
            narrow.copyFrom(keys, from, at, length);
        } else {
            super.copyTo(from, target, at, length);
        }
    }

    @Override
    public long min(int from, int to) {
        long least = Long.MAX_VALUE;
        for (int i = from; i < to; i++) {
            least = Math.min(least, keys[i]);
        }
        return least;
    }

    @Override
    public long max(int from, int to) {
        long greatest = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            greatest = Math.max(greatest, keys[i]);
        }
        return greatest;
    }

    @Override
    public int count(int from, int to, long low, long high) {
        return low > high ? 0 : KERNELS.count(keys, from, to, low, high);
    }

    @Override
    public int select(int from, int to, long low, long high, int[] positions, int at) {
        return low > high ? at : KERNELS.select(keys, from, to, low, high, positions, at);
    }

    @Override
    public int extract(int from, int to, long low, long high, int firstRow, Entries target, int at) {
        return low > high
                ? at
                : KERNELS.extract(keys, from, to, low, high, firstRow, keysOf(target), target.rows(), at);
    }

    @Override
    int deal(int[] rows, int from, int to, boolean backward, long pivot, Entries target, int left, int right) {
        return KERNELS.deal(keys, rows, from, to, backward, pivot, keysOf(target), target.rows(), left, right);
    }

    private static long[] keysOf(Entries entries) {
        return ((LongKeys) entries.keys()).keys;
    }
}
