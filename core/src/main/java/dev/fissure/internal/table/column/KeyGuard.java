package dev.fissure.internal.table.column;

import dev.fissure.table.Column;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the unique keys from one snapshot to the next, in time that is linear in the changed rows. For each key it
 * has {@link RowHashes} that cover its snapshot, from the first change that needs them. Thread-safe.
 */
public final class KeyGuard {
    /** If one row in so many has changed, hashing the new rows alone is as quick as adding to the old ones. */
    private static final int ROWS_PER_CHANGE_FOR_A_NEW_START = 4;

    private final AtomicReferenceArray<@Nullable RowHashes> hashes;

    public KeyGuard(Schema schema) {
        hashes = new AtomicReferenceArray<>(schema.constraints().keys().size());
    }

    /** Throws {@link ConstraintViolation} unless all rows of a snapshot keep all of its constraints. */
    public static void checkAll(Snapshot snapshot) {
        Schema schema = snapshot.schema();
        for (Column column : schema.columns()) {
            if (schema.constraints().notNull().contains(column.name())) {
                ColumnData data = snapshot.column(column.name());
                for (int row = 0; data.mayHaveNulls() && row < snapshot.rowLimit(); row++) {
                    if (data.isNull(row) && snapshot.hasRow(row)) {
                        throw ConstraintViolation.ofNull(schema.name(), column.name());
                    }
                }
            }
        }
        List<UniqueKey> keys = schema.constraints().keys();
        for (int at = 0; at < keys.size(); at++) {
            snapshot.keys().hashes.set(at, hashAll(snapshot, keys.get(at), 0));
        }
    }

    /** Throws {@link ConstraintViolation} if a change has left two rows with the same key. */
    public static void checkChange(Snapshot before, Snapshot after, Changes changes) {
        Schema schema = after.schema();
        List<UniqueKey> keys = schema.constraints().keys();
        for (int at = 0; at < keys.size(); at++) {
            RowList rows = changes.rows(
                    keys.get(at).columns().stream().mapToInt(schema::indexOf).toArray());
            rows.retain(after::hasRow);
            after.keys()
                    .hashes
                    .set(at, rows.size() == 0 ? before.keys().hashes.get(at) : check(before, after, at, rows));
        }
    }

    private static RowHashes check(Snapshot before, Snapshot after, int number, RowList rows) {
        UniqueKey key = after.schema().constraints().keys().get(number);
        KeyColumns columns = new KeyColumns(after, key);
        rows.retain(columns::hasValues);
        RowHashes known = before.keys().hashes.get(number);
        if (known != null && known.tryAdd(columns, rows)) {
            return known;
        }
        if (rows.size() < after.rowCount() / ROWS_PER_CHANGE_FOR_A_NEW_START) {
            // The old snapshot keeps them, or each of many changes that fail would hash the whole table.
            RowHashes renewed = hashAll(before, key, rows.size());
            before.keys().hashes.set(number, renewed);
            if (renewed.tryAdd(columns, rows)) {
                return renewed;
            }
        }
        return hashAll(after, key, 0);
    }

    private static RowHashes hashAll(Snapshot snapshot, UniqueKey key, int moreRows) {
        KeyColumns columns = new KeyColumns(snapshot, key);
        return new RowHashes(columns, (long) snapshot.rowCount() + moreRows).addAll(columns);
    }

    public long memoryBytes() {
        long bytes = 0;
        for (int at = 0; at < hashes.length(); at++) {
            RowHashes each = hashes.get(at);
            bytes += each == null ? 0 : each.memoryBytes();
        }
        return bytes;
    }
}
