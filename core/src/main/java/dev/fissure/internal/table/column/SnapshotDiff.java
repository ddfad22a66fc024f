package dev.fissure.internal.table.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows in which two snapshots of a table differ, whichever is the older. They share every chunk that no
 * change reached, so only the others are read, and a change need not be logged for those who may never ask.
 */
@SuppressWarnings("ReferenceEquality") // An array is shared exactly when it is the same array.
public final class SnapshotDiff {
    private SnapshotDiff() {}

    /**
     * Returns those rows from {@code first} up to {@code end}, in order, that only one snapshot has or that differ in one of the columns. Returns null if they
     * are more than {@code most}, or if a column's keys no longer mean the same.
     */
    public static @Nullable RowList changedRows(
            Snapshot one, Snapshot other, BitSet columns, int first, int end, long most) {
        List<ColumnData[]> changed = new ArrayList<>();
        for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
            ColumnData[] pair = {one.column(column), other.column(column)};
            if (pair[0].dictionary() != pair[1].dictionary()) {
                return null;
            }
            if (pair[0] != pair[1]) {
                changed.add(pair);
            }
        }
        int shared = Math.max(first, Math.min(end, Math.min(one.rowLimit(), other.rowLimit())));
        int all = Math.max(first, Math.min(end, Math.max(one.rowLimit(), other.rowLimit())));
        RowList rows = new RowList();
        long[] marks = new long[Chunks.BITMAP_WORDS];
        for (int chunk = Chunks.chunkOf(first);
                first < shared && chunk < Chunks.count(shared) && rows.size() <= most;
                chunk++) {
            int size = Chunks.rowsIn(chunk, shared);
            boolean any = markBits(one.deleted().bitmap(chunk), other.deleted().bitmap(chunk), marks);
            for (ColumnData[] pair : changed) {
                any |= markBits(pair[0].nulls[chunk], pair[1].nulls[chunk], marks);
                any |= markKeys(pair[0].chunks[chunk], pair[1].chunks[chunk], size, marks);
            }
            if (any) {
                int start = Math.max(0, first - Chunks.firstRow(chunk));
                for (int at = Chunks.nextMarked(marks, start, size);
                        at < size;
                        at = Chunks.nextMarked(marks, at + 1, size)) {
                    rows.add(Chunks.firstRow(chunk) + at);
                }
                Arrays.fill(marks, 0);
            }
        }
        if ((long) rows.size() + all - shared > most) {
            return null;
        }
        IntStream.range(shared, all).forEach(rows::add);
        return rows;
    }

    private static boolean markBits(long @Nullable [] one, long @Nullable [] other, long[] marks) {
        for (int word = 0; one != other && word < marks.length; word++) {
            marks[word] |= (one == null ? 0 : one[word]) ^ (other == null ? 0 : other[word]);
        }
        return one != other;
    }

    private static boolean markKeys(Object one, Object other, int size, long[] marks) {
        for (int from = 0; one != other && from < size; from++) {
            int equal = one instanceof int[] ints
                    ? Arrays.mismatch(ints, from, size, (int[]) other, from, size)
                    : Arrays.mismatch((long[]) one, from, size, (long[]) other, from, size);
            if (equal < 0) {
                break;
            }
            from += equal;
            Chunks.mark(marks, from);
        }
        return one != other;
    }
}
