package dev.fissure.internal.kernel;

import dev.fissure.internal.key.FloatKeys;

/**
 * The kernels in plain Java, with no branch that depends on a key: each entry is written, and arithmetic decides whether
 * the write position moves on. A branch on random keys is mispredicted half the time, which costs four times as much.
 */
public final class ScalarKernels implements Kernels {
    /** The keys in a range of over half of all keys are those outside the other half, which wraps around. */
    @Override
    public int count(int[] keys, int from, int to, int low, int high) {
        return high - low >= 0
                ? to - from - countOutside(keys, from, to, low, high - low)
                : countOutside(keys, from, to, high + 1, low - high - 2);
    }

    /** Takes a width from -1, for no key, up to 2³¹ - 1. A new JVM's first query waits for this loop to be compiled. */
    private static int countOutside(int[] keys, int from, int to, int low, int width) {
        int outside = 0;
        for (int i = from; i < to; i++) {
            int offset = keys[i] - low;
            outside += (offset | (width - offset)) >>> 31;
        }
        return outside;
    }

    @Override
    public int count(long[] keys, int from, int to, long low, long high) {
        long outside = 0;
        for (int i = from; i < to; i++) {
            outside += outside(keys[i], low, high);
        }
        return to - from - (int) outside;
    }

    @Override
    public int count(double[] values, int from, int to, long low, long high) {
        long outside = 0;
        for (int i = from; i < to; i++) {
            outside += outside(FloatKeys.ofDouble(values[i]), low, high);
        }
        return to - from - (int) outside;
    }

    @Override
    public int select(int[] keys, int from, int to, int low, int high, int[] positions, int at) {
        for (int i = from; i < to; i++) {
            positions[at] = i;
            at += 1 - outside(keys[i], low, high);
        }
        return at;
    }

    @Override
    public int select(long[] keys, int from, int to, long low, long high, int[] positions, int at) {
        for (int i = from; i < to; i++) {
            positions[at] = i;
            at += 1 - (int) outside(keys[i], low, high);
        }
        return at;
    }

    @Override
    public int extract(
            int[] keys, int from, int to, int low, int high, int firstRow, int[] toKeys, int[] toRows, int at) {
        int end = select(keys, from, to, low, high, toRows, at);
        for (int i = at; i < end; i++) {
            toKeys[i] = keys[toRows[i]];
            toRows[i] += firstRow - from;
        }
        return end;
    }

    @Override
    public int extract(
            long[] keys, int from, int to, long low, long high, int firstRow, long[] toKeys, int[] toRows, int at) {
        int end = select(keys, from, to, low, high, toRows, at);
        for (int i = at; i < end; i++) {
            toKeys[i] = keys[toRows[i]];
            toRows[i] += firstRow - from;
        }
        return end;
    }

    @Override
    public int deal(
            int[] keys,
            int[] rows,
            int from,
            int to,
            boolean backward,
            int pivot,
            int[] toKeys,
            int[] toRows,
            int left,
            int right) {
        int step = backward ? -1 : 1;
        int read = backward ? to - 1 : from;
        int below = 0;
        for (int dealt = 1; dealt <= to - from; dealt++, read += step) {
            int key = keys[read];
            int row = rows[read];
            int isBelow = (int) (((long) key - pivot) >>> 63);
            toKeys[left + below] = key;
            toRows[left + below] = row;
            toKeys[right - dealt + below] = key;
            toRows[right - dealt + below] = row;
            below += isBelow;
        }
        return below;
    }

    @Override
    public int deal(
            long[] keys,
            int[] rows,
            int from,
            int to,
            boolean backward,
            long pivot,
            long[] toKeys,
            int[] toRows,
            int left,
            int right) {
        int step = backward ? -1 : 1;
        int read = backward ? to - 1 : from;
        int below = 0;
        for (int dealt = 1; dealt <= to - from; dealt++, read += step) {
            long key = keys[read];
            int row = rows[read];
            int isBelow = (int) borrow(key ^ Long.MIN_VALUE, pivot ^ Long.MIN_VALUE);
            toKeys[left + below] = key;
            toRows[left + below] = row;
            toKeys[right - dealt + below] = key;
            toRows[right - dealt + below] = row;
            below += isBelow;
        }
        return below;
    }

    @Override
    public void encode(float[] values, int from, int length, int[] keys) {
        for (int i = 0; i < length; i++) {
            keys[i] = FloatKeys.ofFloat(values[from + i]);
        }
    }

    @Override
    public void encode(double[] values, int from, int length, long[] keys) {
        for (int i = 0; i < length; i++) {
            keys[i] = FloatKeys.ofDouble(values[from + i]);
        }
    }

    /** Returns 1 for a key outside the range, else 0. It stays within 32 bits so that the JIT can vectorise it. */
    private static int outside(int key, int low, int high) {
        int width = high - low;
        int offset = key - low;
        return ((~width & offset) | ((~width | offset) & (width - offset))) >>> 31;
    }

    private static long outside(long key, long low, long high) {
        return borrow(high - low, key - low);
    }

    /** Returns 1 if {@code a} is under {@code b} as unsigned numbers, else 0. */
    private static long borrow(long a, long b) {
        return ((~a & b) | ((~a | b) & (a - b))) >>> 63;
    }

    @Override
    public void decode(long[] keys, int from, int length, double[] values) {
        for (int i = 0; i < length; i++) {
            values[i] = FloatKeys.toDouble(keys[from + i]);
        }
    }
}
