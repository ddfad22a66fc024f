package dev.fissure.internal.engine.join;

import org.jspecify.annotations.Nullable;

/** Rows by key: those of key {@code k} stand in {@code rows} from {@code starts[k]} on. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Listing(int[] rows, int[] starts) {
    /** Leaves out the rows whose key is negative. Within a key, rows come in the given order, or else in their own. */
    static Listing of(int[] keyOfRow, int keyCount, int @Nullable [] sorted) {
        int[] starts = new int[keyCount + 2];
        for (int key : keyOfRow) {
            starts[key + 2] += key < 0 ? 0 : 1;
        }
        for (int key = 1; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        int[] rows = new int[starts[starts.length - 1]];
        for (int next = 0; next < keyOfRow.length; next++) {
            int row = sorted == null ? next : sorted[next];
            if (keyOfRow[row] >= 0) {
                rows[starts[keyOfRow[row] + 1]++] = row;
            }
        }
        return new Listing(rows, starts);
    }

    int keyCount() {
        return starts.length - 2;
    }
}
