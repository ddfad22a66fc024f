package dev.fissure.internal.table.column;

import dev.fissure.internal.kernel.KeyArray;
import org.jspecify.annotations.Nullable;

/** The keys of some rows, side by side in an array for each column: a chunk of a table, or a copy of some of its rows. */
public interface KeyRun {
    /** Returns a view of a column's keys, by position. The key of a NULL means nothing. */
    KeyArray keys(int column);

    /** Returns a view of a column's NULLs, a bit for each position, or null if it has none. */
    long @Nullable [] nulls(int column);

    /** Returns the id of the row at a position. */
    int rowAt(int position);

    /** Returns a view of the positions that hold no row, or null if there are none. */
    default long @Nullable [] absent() {
        return null;
    }
}
