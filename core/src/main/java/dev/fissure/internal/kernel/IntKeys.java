package dev.fissure.internal.kernel;

import dev.fissure.internal.key.KeyWidth;

/** Keys of 32 bits. */
final class IntKeys extends KeyArray {
    private final int[] keys;

    IntKeys(int[] keys) {
        this.keys = keys;
    }

    @Override
    public KeyWidth width() {
        return KeyWidth.BITS_32;
    }

    @Override
    public int length() {
        return keys.length;
    }

    @Override
    public int[] array() {
        return keys;
    }

    @Override
    public long get(int position) {
        return keys[position];
    }

    @Override
    public void set(int position, long key) {
        keys[position] = (int) key;
    }

    @Override
    public long min(int from, int to) {
        int least = Integer.MAX_VALUE;
        for (int i = from; i < to; i++) {
            least = Math.min(least, keys[i]);
        }
        return least;
    }

    @Override
    public long max(int from, int to) {
        int greatest = Integer.MIN_VALUE;
        for (int i = from; i < to; i++) {
            greatest = Math.max(greatest, keys[i]);
        }
        return greatest;
    }

    @Override
    public int count(int from, int to, long low, long high) {
        return holdsNoKey(low, high) ? 0 : KERNELS.count(keys, from, to, clamp(low), clamp(high));
    }

    @Override
    public int select(int from, int to, long low, long high, int[] positions, int at) {
        return holdsNoKey(low, high) ? at : KERNELS.select(keys, from, to, clamp(low), clamp(high), positions, at);
    }

    @Override
    public int extract(int from, int to, long low, long high, int firstRow, Entries target, int at) {
        return holdsNoKey(low, high)
                ? at
                : KERNELS.extract(keys, from, to, clamp(low), clamp(high), firstRow, keysOf(target), target.rows(), at);
    }

    @Override
    int deal(int[] rows, int from, int to, boolean backward, long pivot, Entries target, int left, int right) {
        return KERNELS.deal(
                keys, rows, from, to, backward, Math.toIntExact(pivot), keysOf(target), target.rows(), left, right);
    }

    private static int[] keysOf(Entries entries) {
        return ((IntKeys) entries.keys()).keys;
    }

    private static boolean holdsNoKey(long low, long high) {
        return low > high || low > Integer.MAX_VALUE || high < Integer.MIN_VALUE;
    }

    private static int clamp(long bound) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, bound));
    }
}
