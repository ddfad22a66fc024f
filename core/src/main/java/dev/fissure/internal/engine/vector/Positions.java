package dev.fissure.internal.engine.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the positions of some values of a vector, in order, with no branch that depends on a value. */
public final class Positions {
    private static final boolean[] NO_MARKS = new boolean[VectorBatch.MOST_ROWS];

    private Positions() {}

    /** Returns the first marked position from {@code from} on, or {@code to}. It skips many unmarked ones at a time. */
    public static int nextMarked(boolean @Nullable [] marks, int from, int to) {
        for (int start = from; marks != null && start < to; start += NO_MARKS.length) {
            int length = Math.min(NO_MARKS.length, to - start);
            int offset = marks[start] ? 0 : Arrays.mismatch(marks, start, start + length, NO_MARKS, 0, length);
            if (offset >= 0) {
                return start + offset;
            }
        }
        return to;
    }

    /** Writes the positions of the booleans that are true, and returns their number. */
    public static int ofTrue(Vector truths, int[] positions) {
        int size = truths.size();
        long[] values = truths.longs();
        boolean[] nulls = truths.nulls();
        int count = 0;
        if (nulls == null) {
            for (int at = 0; at < size; at++) {
                positions[count] = at;
                count += (int) values[at];
            }
        } else {
            for (int at = 0; at < size; at++) {
                positions[count] = at;
                count += (int) values[at] & (nulls[at] ? 0 : 1);
            }
        }
        return count;
    }

    /** Writes the positions that are not marked, and returns their number. */
    public static int ofUnmarked(boolean[] marks, int size, int[] positions) {
        int count = 0;
        for (int at = 0; at < size; at++) {
            positions[count] = at;
            count += marks[at] ? 0 : 1;
        }
        return count;
    }

    /** Returns a view or a copy of the marks where any of the vectors is NULL, or null if none can be. */
    public static boolean @Nullable [] anyNull(Vector[] vectors, int size, Scratch scratch) {
        boolean[] any = null;
        for (Vector vector : vectors) {
            boolean[] nulls = vector.nulls();
            if (any != null && nulls != null) {
                boolean[] both = scratch.booleans(size);
                for (int at = 0; at < size; at++) {
                    both[at] = any[at] || nulls[at];
                }
                any = both;
            } else if (nulls != null) {
                any = nulls;
            }
        }
        return any;
    }

    /** Returns the vectors at some rising positions, at which none of them is NULL. */
    public static Vector[] valuesAt(Vector[] vectors, int[] positions, int count, Scratch scratch) {
        Vector[] values = new Vector[vectors.length];
        for (int at = 0; at < values.length; at++) {
            Vector plain = vectors[at].withNulls(null);
            values[at] = count == plain.size() ? plain : plain.gather(positions, count, scratch);
        }
        return values;
    }

    /** Returns {@code numbers[positions[i]]} for each {@code i}. */
    public static int[] gather(int[] numbers, int[] positions, int count, Scratch scratch) {
        return VectorBatch.compose(numbers, positions, count, scratch);
    }
}
