package dev.fissure.internal.table.read;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.column.KeyRun;
import org.jspecify.annotations.Nullable;

/** Keys of one column that belong to no row, such as those of an index or the bounds of pieces. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record BareKeys(KeyArray array, long @Nullable [] nulls) implements KeyRun {
    @Override
    public KeyArray keys(int column) {
        return array;
    }

    @Override
    public long @Nullable [] nulls(int column) {
        return nulls;
    }

    @Override
    public int rowAt(int position) {
        throw new IllegalStateException("These keys belong to no row");
    }
}
