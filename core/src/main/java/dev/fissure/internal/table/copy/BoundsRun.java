package dev.fissure.internal.table.copy;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.column.KeyRun;
import org.jspecify.annotations.Nullable;

/** The least or the greatest values of some pieces, as if each piece were a row. One that has only NULLs is NULL. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record BoundsRun(Segment segment, int[] pieces, boolean highs) implements KeyRun {
    @Override
    public KeyArray keys(int column) {
        CopiedColumn bounds = segment.column(column);
        long[] keys = new long[pieces.length];
        for (int at = 0; at < keys.length; at++) {
            keys[at] = highs ? bounds.high(pieces[at]) : bounds.low(pieces[at]);
        }
        return KeyArray.of(keys);
    }

    @Override
    public long @Nullable [] nulls(int column) {
        CopiedColumn bounds = segment.column(column);
        long[] nulls = new long[pieces.length / Long.SIZE + 1];
        for (int at = 0; at < pieces.length; at++) {
            nulls[at >>> 6] |= (bounds.low(pieces[at]) > bounds.high(pieces[at]) ? 1L : 0) << at;
        }
        return nulls;
    }

    @Override
    public int rowAt(int position) {
        throw new IllegalStateException("A bound is no row");
    }
}
