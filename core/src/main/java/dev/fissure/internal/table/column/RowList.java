package dev.fissure.internal.table.column;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A growing list of row ids. */
public final class RowList {
    private static final int[] NONE = {};

    private int[] rows = NONE;
    private int size;

    public int size() {
        return size;
    }

    /** Returns the list's own array, of which the first {@link #size} entries count. */
    public int[] array() {
        return rows;
    }

    public void add(int row) {
        reserve(1);
        rows[size++] = row;
    }

    public void addAll(int[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, rows, size, to - from);
        size += to - from;
    }

    public void retain(IntPredicate wanted) {
        int kept = 0;
        for (int at = 0; at < size; at++) {
            if (wanted.test(rows[at])) {
                rows[kept++] = rows[at];
            }
        }
        size = kept;
    }

    /** Sorts the rows and removes repeats. */
    public void sortDistinct() {
        Arrays.sort(rows, 0, size);
        int kept = 0;
        for (int at = 0; at < size; at++) {
            if (kept == 0 || rows[at] != rows[kept - 1]) {
                rows[kept++] = rows[at];
            }
        }
        size = kept;
    }

    /** Makes room for some more rows at once. */
    public void reserve(int more) {
        if (more > rows.length - size) {
            long wanted = Math.max((long) size + more, Math.min(Chunks.MAX_ROWS, size + (size >> 1) + 8L));
            rows = Arrays.copyOf(rows, (int) Math.min(Integer.MAX_VALUE, wanted));
        }
    }
}
