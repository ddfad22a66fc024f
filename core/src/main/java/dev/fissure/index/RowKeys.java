package dev.fissure.index;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.store.KeySource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The current key of each row, by id, which a change needs to name the row's entry, and an index to start again. The
 * caller's array is never written: a change copies the small page of it that the row is on.
 */
final class RowKeys {
    static final int PAGE_ROWS = Long.SIZE;
    private static final int PAGE_OVERHEAD_BYTES = 112;

    private final KeySource source;
    private final Map<Integer, Page> pages = new HashMap<>();

    private int limit;

    /** The pages that only the latest frozen source still holds. */
    private int replacedPages;

    RowKeys(KeySource source) {
        this.source = source;
        limit = source.rowLimit();
    }

    /** Returns the bound on row ids. */
    int limit() {
        return limit;
    }

    void extend() {
        limit++;
    }

    long bytes() {
        return ((long) pages.size() + replacedPages)
                * (PAGE_OVERHEAD_BYTES + PAGE_ROWS * source.width().bytes());
    }

    boolean isDeleted(int row) {
        Page page = pages.get(row / PAGE_ROWS);
        return page != null && (page.deleted & Page.bit(row)) != 0;
    }

    /** Returns the row's page, which may be written until the next {@link #freeze}. */
    Page pageOf(int row) {
        Page page = pages.computeIfAbsent(row / PAGE_ROWS, this::copyPage);
        if (page.frozen) {
            Page copy = new Page(KeyArray.allocate(source.width(), PAGE_ROWS));
            page.copyTo(copy.keys, 0);
            copy.deleted = page.deleted;
            pages.put(row / PAGE_ROWS, copy);
            replacedPages++;
            return copy;
        }
        return page;
    }

    /** Returns the rows as they are now. It shares the pages, so later changes copy them again. */
    KeySource freeze() {
        if (pages.isEmpty()) {
            return source;
        }
        int[] numbers = pages.keySet().stream().mapToInt(Integer::intValue).toArray();
        Arrays.sort(numbers);
        Page[] frozen = new Page[numbers.length];
        Arrays.setAll(frozen, at -> Objects.requireNonNull(pages.get(numbers[at])));
        for (Page page : frozen) {
            page.frozen = true;
        }
        replacedPages = 0;
        return new ChangedSource(source, limit, numbers, frozen);
    }

    private Page copyPage(int number) {
        KeyArray copy = KeyArray.allocate(source.width(), PAGE_ROWS);
        int start = number * PAGE_ROWS;
        if (start < source.rowLimit()) {
            source.read(
                    start,
                    start + Math.min(PAGE_ROWS, source.rowLimit() - start),
                    (keys, from, to, firstRow, absent) -> keys.copyTo(from, copy, firstRow - start, to - from));
        }
        return new Page(copy);
    }

    /** Its methods take row ids, and allocate nothing. */
    static final class Page {
        private final KeyArray keys;
        private long deleted;
        private boolean frozen;

        private Page(KeyArray keys) {
            this.keys = keys;
        }

        long key(int row) {
            return keys.get(row % PAGE_ROWS);
        }

        /** Returns a bit for each row, which is set if the row is deleted. */
        long deleted() {
            return deleted;
        }

        void copyTo(KeyArray target, int at) {
            keys.copyTo(0, target, at, PAGE_ROWS);
        }

        void set(int row, long key) {
            keys.set(row % PAGE_ROWS, key);
            deleted &= ~bit(row);
        }

        void delete(int row) {
            deleted |= bit(row);
        }

        private static long bit(int row) {
            return 1L << (row % PAGE_ROWS);
        }
    }
}
