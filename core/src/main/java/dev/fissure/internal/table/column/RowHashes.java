package dev.fissure.internal.table.column;

import java.util.List;

/**
 * Finds the rows that may have some values of a {@link UniqueKey}.
 *
 * <p>An entry is a row's id and the hash of values that the row has had in some snapshot. Entries are only ever added,
 * and each one that is found is checked against the snapshot in question. So any number of snapshots can share them,
 * and a change that fails or is rolled back has nothing to undo. Once they fill their room, or those that no longer
 * hold have wasted as much time as a new start takes, the next snapshot gets new ones. Thread-safe.
 */
final class RowHashes {
    private static final int LEAST_SLOTS = 16;
    private static final int MOST_SLOTS = Integer.MAX_VALUE - 8;

    /** The hash in the high half and the row plus one in the low, or 0 for a free slot. Collisions take the next. */
    private final long[] slots;

    /** Text is hashed by its codes, which hold only with these. */
    private final List<Dictionary> dictionaries;

    private int room;
    private long falseMatches;

    /** Starts empty, with room for half as many entries again as are expected. */
    RowHashes(KeyColumns key, long expectedRows) {
        slots = new long[(int) Math.min(MOST_SLOTS, LEAST_SLOTS + 2 * expectedRows)];
        dictionaries = key.dictionaries();
        room = (int) ((slots.length + Math.min(expectedRows, Chunks.MAX_ROWS)) / 2);
    }

    long memoryBytes() {
        return (long) slots.length * Long.BYTES;
    }

    /** Adds all rows of a snapshot, for which there must be room. It throws if two are equal. */
    synchronized RowHashes addAll(KeyColumns key) {
        for (int row = 0; row < key.rowLimit(); row++) {
            if (key.hasValues(row)) {
                add(key, row);
            }
        }
        return this;
    }

    /** Adds rows that have values, and throws if one equals any other. Returns false if these hashes are used up. */
    synchronized boolean tryAdd(KeyColumns key, RowList rows) {
        if (rows.size() > room || falseMatches > slots.length || !dictionaries.equals(key.dictionaries())) {
            return false;
        }
        for (int at = 0; at < rows.size(); at++) {
            add(key, rows.array()[at]);
        }
        return true;
    }

    private void add(KeyColumns key, int row) {
        long hash = Integer.toUnsignedLong(key.hash(row));
        boolean known = false;
        int slot = (int) ((hash * slots.length) >>> Integer.SIZE);
        for (; slots[slot] != 0; slot = slot + 1 == slots.length ? 0 : slot + 1) {
            if (slots[slot] >>> Integer.SIZE == hash) {
                int other = (int) slots[slot] - 1;
                if (other == row) {
                    known = true;
                } else if (key.hasValues(other) && key.areEqual(row, other)) {
                    throw key.duplicate(row);
                } else {
                    falseMatches++;
                }
            }
        }
        if (!known) {
            slots[slot] = (hash << Integer.SIZE) | (row + 1L);
            room--;
        }
    }
}
