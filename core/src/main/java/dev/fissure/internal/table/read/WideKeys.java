package dev.fissure.internal.table.read;

/** Reads keys of either width into longs. */
public final class WideKeys {
    private WideKeys() {}

    /** Reads the keys at {@code size} of some positions, from the one numbered {@code from} on. */
    public static long[] at(Object keys, int[] positions, int from, int size, long[] results) {
        if (keys instanceof int[] ints) {
            gather(ints, positions, from, size, results);
        } else {
            gather((long[]) keys, positions, from, size, results);
        }
        return results;
    }

    /** Reads keys that follow each other. */
    public static long[] from(Object keys, int from, int size, long[] results) {
        if (keys instanceof int[] ints) {
            for (int at = 0; at < size; at++) {
                results[at] = ints[from + at];
            }
        } else {
            System.arraycopy(keys, from, results, 0, size);
        }
        return results;
    }

    private static void gather(int[] keys, int[] positions, int from, int size, long[] results) {
        for (int at = 0; at < size; at++) {
            results[at] = keys[positions[from + at]];
        }
    }

    private static void gather(long[] keys, int[] positions, int from, int size, long[] results) {
        for (int at = 0; at < size; at++) {
            results[at] = keys[positions[from + at]];
        }
    }
}
