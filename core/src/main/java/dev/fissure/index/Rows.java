package dev.fissure.index;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.key.FloatKeys;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import java.util.Arrays;
import java.util.Locale;

/** Changes the rows of a {@link RangeIndex}. Each change allocates first, so that it happens whole or not at all. */
final class Rows {
    private final KeyType type;
    private final RowKeys keys;
    private final IndexKeeper keeper;
    private int[] freeIds = {};
    private int freeCount;

    /** The monitor of {@code keys} guards this too. */
    Rows(KeyType type, RowKeys keys, IndexKeeper keeper) {
        this.type = type;
        this.keys = keys;
        this.keeper = keeper;
    }

    int size() {
        synchronized (keys) {
            return keys.limit() - freeCount;
        }
    }

    long bytes() {
        synchronized (keys) {
            return keys.bytes() + (long) freeIds.length * Integer.BYTES;
        }
    }

    int insert(Number value) {
        long key = keyOf(value);
        synchronized (keys) {
            int row = freeCount > 0 ? freeIds[freeCount - 1] : keys.limit();
            if (row == Entries.MAX_LENGTH) {
                throw new IllegalStateException("The index is full: it has " + row + " rows.");
            }
            RowKeys.Page page = keeper.change(row, (index, oldKey) -> index.insert(key, row));
            page.set(row, key);
            if (row == keys.limit()) {
                keys.extend();
            } else {
                freeCount--;
            }
            return row;
        }
    }

    void update(int row, Number value) {
        long key = keyOf(value);
        synchronized (keys) {
            requireLive(row);
            keeper.change(row, (index, oldKey) -> index.update(oldKey, key, row))
                    .set(row, key);
        }
    }

    void delete(int row) {
        synchronized (keys) {
            requireLive(row);
            if (freeCount == freeIds.length) {
                freeIds = Arrays.copyOf(freeIds, (int) Math.min(keys.limit(), 2L * freeCount + 8));
            }
            keeper.change(row, (index, oldKey) -> index.delete(oldKey, row)).delete(row);
            freeIds[freeCount++] = row;
        }
    }

    private void requireLive(int row) {
        if (row < 0 || row >= keys.limit()) {
            throw new IllegalArgumentException(
                    "There is no row " + row + ". Row ids are at least 0 and under " + keys.limit() + ".");
        }
        if (keys.isDeleted(row)) {
            throw new IllegalArgumentException("There is no row " + row + ". It has been deleted.");
        }
    }

    private long keyOf(Number value) {
        if (type == KeyType.DOUBLE) {
            return FloatKeys.ofDouble(value.doubleValue());
        }
        if (type == KeyType.FLOAT) {
            if (Float.isFinite(value.floatValue()) || !Double.isFinite(value.doubleValue())) {
                return FloatKeys.ofFloat(value.floatValue());
            }
        } else {
            KeyRange equal = type.range(value, true, value, true);
            if (!equal.isEmpty()) {
                return equal.low();
            }
        }
        throw new IllegalArgumentException(
                "An index of " + type.name().toLowerCase(Locale.ROOT) + " values cannot hold " + value + ".");
    }
}
