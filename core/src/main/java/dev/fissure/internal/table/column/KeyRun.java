package dev.fissure.internal.table.column;

import dev.fissure.internal.kernel.KeyArray;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The keys of some rows, side by side in an array for each column: a chunk of a table, or a copy of some of its rows. */
public interface KeyRun {
    /** Returns a view of a column's keys, by position. The key of a NULL means nothing. */
    KeyArray keys(int column);

    /** Returns a view of a column's NULLs, a bit for each position, or null if it has none. */
    long @Nullable [] nulls(int column);

    /** Returns the key that all NULLs of a column have here and no other row has, if there is such a key. */
    default OptionalLong nullKey(int column) {
        return OptionalLong.empty();
    }

    /** Whether it has a column. Any other is fetched from the table, by the rows' ids. */
    default boolean holds(int column) {
        return true;
    }

    /** Returns the id of the row at a position. */
    int rowAt(int position);

    /** Returns a view of the positions that hold no row, or null if there are none. */
    default long @Nullable [] absent() {
        return null;
    }
}
