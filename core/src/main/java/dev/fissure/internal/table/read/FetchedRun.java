package dev.fissure.internal.table.read;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.KeyRun;
import dev.fissure.internal.table.column.Snapshot;
import org.jspecify.annotations.Nullable;

/** Rows given by their ids. Each column is fetched when it is asked for, in one loop, so that its cache misses overlap. */
@SuppressWarnings("ArrayRecordComponent") // It is a view for one batch, and is never compared.
public record FetchedRun(Snapshot snapshot, int[] rows, int size, Scratch scratch) implements KeyRun {
    @Override
    public KeyArray keys(int column) {
        long[] keys = scratch.longs(size);
        snapshot.column(column).gatherKeys(rows, size, keys);
        return KeyArray.of(keys);
    }

    @Override
    public long @Nullable [] nulls(int column) {
        ColumnData data = snapshot.column(column);
        if (!data.mayHaveNulls()) {
            return null;
        }
        long[] nulls = new long[(size + Long.SIZE - 1) / Long.SIZE];
        for (int at = 0; at < size; at++) {
            nulls[at >>> 6] |= (data.isNull(rows[at]) ? 1L : 0) << at;
        }
        return nulls;
    }

    @Override
    public int rowAt(int position) {
        return rows[position];
    }
}
