package dev.fissure.internal.store;

import dev.fissure.internal.kernel.KernelChoice;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.kernel.Scratch;
import dev.fissure.internal.key.KeyWidth;

/** A caller's array as a source of keys. Integers are their own keys; floating-point values are encoded as read. */
public final class ArraySource implements KeySource {
    /**
     * Integers are shown in place, in blocks that fit the L2 cache. Smaller ones would have a new JVM compile the scanning
     * loop again inside each of its callers, on a core that the scan needs.
     */
    private static final int VIEWED_ROWS = 1 << 15;

    private final Object values;
    private final KeyWidth width;
    private final int length;

    private ArraySource(Object values, KeyWidth width, int length) {
        this.values = values;
        this.width = width;
        this.length = length;
    }

    public static ArraySource of(int[] values) {
        return new ArraySource(values, KeyWidth.BITS_32, values.length);
    }

    public static ArraySource of(long[] values) {
        return new ArraySource(values, KeyWidth.BITS_64, values.length);
    }

    public static ArraySource of(float[] values) {
        return new ArraySource(values, KeyWidth.BITS_32, values.length);
    }

    public static ArraySource of(double[] values) {
        return new ArraySource(values, KeyWidth.BITS_64, values.length);
    }

    @Override
    public KeyWidth width() {
        return width;
    }

    @Override
    public int rowLimit() {
        return length;
    }

    @Override
    public void read(int fromRow, int toRow, BlockVisitor visitor) {
        boolean floating = values instanceof float[] || values instanceof double[];
        KeyArray keys = floating
                ? KeyArray.allocate(width, Math.min(Scratch.SCAN_ROWS, toRow - fromRow))
                : values instanceof int[] ints ? KeyArray.of(ints) : KeyArray.of((long[]) values);
        for (int row = fromRow; row < toRow; ) {
            int count = Math.min(floating ? Scratch.SCAN_ROWS : VIEWED_ROWS, toRow - row);
            if (floating) {
                encode(row, count, keys);
                visitor.visit(keys, 0, count, row, null);
            } else {
                visitor.visit(keys, row, row + count, row, null);
            }
            row += count;
        }
    }

    /** Encoding a block first would leave the memory idle while it is counted. */
    @Override
    public int count(int fromRow, int toRow, long low, long high) {
        if (!(values instanceof double[] doubles) || low > high) {
            return KeySource.super.count(fromRow, toRow, low, high);
        }
        int count = 0;
        for (int row = fromRow, end; row < toRow; row = end) {
            end = row + Math.min(VIEWED_ROWS, toRow - row);
            count += KernelChoice.active().kernels().count(doubles, row, end, low, high);
        }
        return count;
    }

    private void encode(int row, int count, KeyArray keys) {
        if (values instanceof float[] floats) {
            KernelChoice.active().kernels().encode(floats, row, count, (int[]) keys.array());
        } else {
            KernelChoice.active().kernels().encode((double[]) values, row, count, (long[]) keys.array());
        }
    }
}
