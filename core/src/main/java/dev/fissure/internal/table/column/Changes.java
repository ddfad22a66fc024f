package dev.fissure.internal.table.column;

import org.jspecify.annotations.Nullable;

/** The rows in which a snapshot may differ from an earlier one. */
public final class Changes {
    private final RowList insertedOrDeleted = new RowList();
    private final @Nullable RowList[] overwritten;

    public Changes(int columns) {
        overwritten = new RowList[columns];
    }

    public void addInsertedOrDeleted(int row) {
        insertedOrDeleted.add(row);
    }

    public void addOverwritten(int row, int column) {
        overwrittenIn(column).add(row);
    }

    /** Adds the changes that came next. */
    public void addAll(Changes later) {
        append(insertedOrDeleted, later.insertedOrDeleted);
        for (int column = 0; column < overwritten.length; column++) {
            if (later.overwritten[column] != null) {
                append(overwrittenIn(column), later.overwritten[column]);
            }
        }
    }

    /** Has a row that was changed many times count once. */
    public void dropRepeats() {
        insertedOrDeleted.sortDistinct();
        for (RowList rows : overwritten) {
            if (rows != null) {
                rows.sortDistinct();
            }
        }
    }

    /** Returns the number of changes that reach a column. */
    public long count(int column) {
        RowList rows = overwritten[column];
        return insertedOrDeleted.size() + (rows == null ? 0L : rows.size());
    }

    /** Returns the most changes that reach any one column. */
    public long greatestCount() {
        long most = insertedOrDeleted.size();
        for (int column = 0; column < overwritten.length; column++) {
            most = Math.max(most, count(column));
        }
        return most;
    }

    /** Returns a new list of the rows in which any of some columns may have changed, each once. */
    public RowList rows(int... columns) {
        RowList rows = new RowList();
        append(rows, insertedOrDeleted);
        for (int column : columns) {
            append(rows, overwritten[column]);
        }
        rows.sortDistinct();
        return rows;
    }

    private RowList overwrittenIn(int column) {
        RowList rows = overwritten[column];
        if (rows == null) {
            rows = new RowList();
            overwritten[column] = rows;
        }
        return rows;
    }

    private static void append(RowList rows, @Nullable RowList more) {
        if (more != null) {
            rows.addAll(more.array(), 0, more.size());
        }
    }
}
