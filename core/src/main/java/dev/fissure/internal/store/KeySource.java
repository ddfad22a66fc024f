package dev.fissure.internal.store;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.KeyWidth;
import org.jspecify.annotations.Nullable;

/** An immutable column of keys in row order. An index keeps it, and may read it later from any thread. */
public interface KeySource {
    KeyWidth width();

    /** Returns the bound on row ids, which start at 0. */
    int rowLimit();

    /** Shows the visitor rows {@code [fromRow, toRow)}, in order. */
    void read(int fromRow, int toRow, BlockVisitor visitor);

    /** Counts the present rows among {@code [fromRow, toRow)} whose keys are from {@code low} to {@code high}. */
    default int count(int fromRow, int toRow, long low, long high) {
        CountSink sink = new CountSink(low, high);
        read(fromRow, toRow, sink);
        return (int) sink.count();
    }

    /** Reads blocks of keys, each of which is valid only during the call. */
    interface BlockVisitor {
        /**
         * Takes the keys at positions {@code [from, to)}, of which the first belongs to row {@code firstRow}.
         *
         * @param absent a bit for each position, set where the row is NULL or deleted; null if no row is
         */
        void visit(KeyArray keys, int from, int to, int firstRow, long @Nullable [] absent);
    }
}
