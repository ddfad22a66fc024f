package dev.fissure.index;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.kernel.Scratch;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.store.KeySource;
import java.util.Arrays;

/** A caller's array with the changed pages laid over it, as they were at one moment. Immutable. */
final class ChangedSource implements KeySource {
    private final KeySource array;
    private final int rowLimit;
    private final int[] numbers;
    private final RowKeys.Page[] pages;

    /** Takes the pages in the order of their numbers. Every row past the array's end is on one. */
    ChangedSource(KeySource array, int rowLimit, int[] numbers, RowKeys.Page[] pages) {
        this.array = array;
        this.rowLimit = rowLimit;
        this.numbers = numbers;
        this.pages = pages;
    }

    @Override
    public KeyWidth width() {
        return array.width();
    }

    @Override
    public int rowLimit() {
        return rowLimit;
    }

    @Override
    public void read(int fromRow, int toRow, BlockVisitor visitor) {
        int found = Arrays.binarySearch(numbers, fromRow / RowKeys.PAGE_ROWS);
        int next = found >= 0 ? found : -found - 1;
        KeyArray block = null;
        for (int row = fromRow, end; row < toRow; row = end) {
            end = next == numbers.length ? toRow : Math.min(toRow, numbers[next] * RowKeys.PAGE_ROWS);
            if (row < end) {
                array.read(row, end, visitor);
                continue;
            }
            int start = numbers[next] * RowKeys.PAGE_ROWS;
            end = start + Math.min(Scratch.SCAN_ROWS, toRow - start);
            if (block == null) {
                block = KeyArray.allocate(width(), end - start + RowKeys.PAGE_ROWS);
            }
            next = readChanged(next, row, end, block, visitor);
        }
    }

    /** Reads rows from one on the given page through the block, and returns the first page after them. */
    private int readChanged(int page, int fromRow, int toRow, KeyArray block, BlockVisitor visitor) {
        int start = numbers[page] * RowKeys.PAGE_ROWS;
        if (start < array.rowLimit()) {
            array.read(
                    start,
                    Math.min(toRow, array.rowLimit()),
                    (keys, from, to, firstRow, absent) -> keys.copyTo(from, block, firstRow - start, to - from));
        }
        long[] deleted = null;
        int next = page;
        for (; next < numbers.length && numbers[next] * RowKeys.PAGE_ROWS < toRow; next++) {
            int word = numbers[next] - numbers[page];
            pages[next].copyTo(block, word * RowKeys.PAGE_ROWS);
            if (pages[next].deleted() != 0) {
                deleted = deleted == null ? new long[Scratch.SCAN_ROWS / Long.SIZE] : deleted;
                deleted[word] = pages[next].deleted();
            }
        }
        visitor.visit(block, fromRow - start, toRow - start, fromRow, deleted);
        return next;
    }
}
