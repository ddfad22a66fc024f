package dev.fissure.internal.table.column;

import dev.fissure.internal.kernel.KeyArray;
import org.jspecify.annotations.Nullable;

/** One chunk of a snapshot. */
public record ChunkRun(Snapshot snapshot, int chunk) implements KeyRun {
    public int size() {
        return Chunks.rowsIn(chunk, snapshot.rowLimit());
    }

    @Override
    public KeyArray keys(int column) {
        return snapshot.column(column).keys(chunk);
    }

    @Override
    public long @Nullable [] nulls(int column) {
        return snapshot.column(column).nulls(chunk);
    }

    @Override
    public int rowAt(int position) {
        return Chunks.firstRow(chunk) + position;
    }

    @Override
    public long @Nullable [] absent() {
        return snapshot.deleted().bitmap(chunk);
    }
}
