package dev.fissure.internal.table.column;

import java.util.List;

/**
 * One immutable state of a table. Each change publishes a new one, which shares all chunks that did not change.
 *
 * @param rowLimit the number of row ids, those of deleted rows included
 */
public record Snapshot(Schema schema, List<ColumnHandle> handles, int rowLimit, DeletedRows deleted, KeyGuard keys) {
    public Snapshot(Schema schema, List<ColumnHandle> handles, int rowLimit, DeletedRows deleted) {
        this(schema, handles, rowLimit, deleted, new KeyGuard(schema));
    }

    public int rowCount() {
        return rowLimit - deleted.count();
    }

    /** Returns a column, and loads it if this is its first use. */
    public ColumnData column(int number) {
        return handles.get(number).data();
    }

    public ColumnData column(String name) {
        return column(schema.indexOf(name));
    }

    @SuppressWarnings("ReferenceEquality") // Each change publishes a new object.
    public boolean isSameAs(Snapshot other) {
        return this == other;
    }

    public boolean hasRow(int row) {
        return row >= 0 && row < rowLimit && !deleted.contains(row);
    }
}
