package dev.fissure.internal.kernel;

import dev.fissure.internal.key.KeyWidth;
import java.util.Arrays;

/**
 * An {@code int[]} or a {@code long[]} of keys. It hides the width from everything above the kernels, so that each
 * algorithm is written once. The scans are those of {@link Kernels}, but take any bounds.
 */
public abstract sealed class KeyArray permits IntKeys, LongKeys, NarrowKeys {
    static final Kernels KERNELS = KernelChoice.active().kernels();

    KeyArray() {}

    /** Returns a view of the array. */
    public static KeyArray of(int[] keys) {
        return new IntKeys(keys);
    }

    /** Returns a view of the array. */
    public static KeyArray of(long[] keys) {
        return new LongKeys(keys);
    }

    public static KeyArray allocate(KeyWidth width, int length) {
        return width == KeyWidth.BITS_32 ? of(new int[length]) : of(new long[length]);
    }

    public abstract KeyWidth width();

    /** Returns the width that a key takes in memory. */
    KeyWidth storedWidth() {
        return width();
    }

    /** Returns a view of an array of the stored width, which keeps keys as this one does. */
    KeyArray alike(KeyArray storage) {
        return storage;
    }

    public abstract int length();

    /** Returns the array itself, not a copy. Narrowed keys, which never leave their index, have none. */
    public abstract Object array();

    public abstract long get(int position);

    public abstract void set(int position, long key);

    public void copyTo(int from, KeyArray target, int at, int length) {
        System.arraycopy(array(), from, target.array(), at, length);
    }

    /** Returns the least key of the positions, or the width's greatest if there are none. */
    public abstract long min(int from, int to);

    /** Returns the greatest key of the positions, or the width's least if there are none. */
    public abstract long max(int from, int to);

    /** Returns up to {@code most} of the first {@code size} keys, evenly spaced, in order. */
    public final long[] sorted(int size, int most) {
        long[] sorted = new long[Math.min(most, size)];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = get((int) ((long) size * i / sorted.length));
        }
        Arrays.sort(sorted);
        return sorted;
    }

    public abstract int count(int from, int to, long low, long high);

    public abstract int select(int from, int to, long low, long high, int[] positions, int at);

    public abstract int extract(int from, int to, long low, long high, int firstRow, Entries target, int at);

    abstract int deal(int[] rows, int from, int to, boolean backward, long pivot, Entries target, int left, int right);
}
