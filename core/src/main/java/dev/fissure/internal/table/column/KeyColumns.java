package dev.fissure.internal.table.column;

import java.util.Arrays;
import java.util.List;

/** The columns of a {@link UniqueKey} in one snapshot. Values are equal as in a filter: so are both zeros, and all NaNs. */
final class KeyColumns {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final Snapshot snapshot;
    private final UniqueKey key;
    private final ColumnData[] columns;

    KeyColumns(Snapshot snapshot, UniqueKey key) {
        this.snapshot = snapshot;
        this.key = key;
        columns = new ColumnData[key.columns().size()];
        Arrays.setAll(columns, at -> snapshot.column(key.columns().get(at)));
    }

    int rowLimit() {
        return snapshot.rowLimit();
    }

    List<Dictionary> dictionaries() {
        return Arrays.stream(columns).map(ColumnData::dictionary).toList();
    }

    /** Whether the row exists, and has no NULL in the key. */
    boolean hasValues(int row) {
        boolean has = snapshot.hasRow(row);
        for (int at = 0; has && at < columns.length; at++) {
            has = !columns[at].isNull(row);
        }
        return has;
    }

    int hash(int row) {
        long hash = 0;
        for (ColumnData column : columns) {
            hash = (hash + value(column, row)) * GOLDEN_RATIO;
            hash = (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO;
        }
        return (int) (hash >>> Integer.SIZE);
    }

    boolean areEqual(int row, int other) {
        for (ColumnData column : columns) {
            if (value(column, row) != value(column, other)) {
                return false;
            }
        }
        return true;
    }

    ConstraintViolation duplicate(int row) {
        return ConstraintViolation.ofDuplicate(
                snapshot.schema().name(),
                key,
                Arrays.stream(columns)
                        .map(column -> column.toObject(column.key(row)))
                        .toList());
    }

    private static long value(ColumnData column, int row) {
        return Values.canonicalKey(column.keyType(), column.key(row));
    }
}
