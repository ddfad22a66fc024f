package dev.fissure.internal.table;

import dev.fissure.internal.table.column.ColumnHandle;
import dev.fissure.internal.table.column.Constraints;
import dev.fissure.internal.table.copy.CopyImage;
import dev.fissure.internal.table.store.IndexLoader;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One state of a table with all that its indexes had learnt in it, on its way to or from a file.
 *
 * @param rowLimit the number of row ids, those of deleted rows included
 */
public record TableImage(
        String name,
        int rowLimit,
        BitSet deletedRows,
        List<ColumnImage> columns,
        List<CopyImage.Loader> copies,
        Constraints constraints) {
    /** A column, and its index if it has one. Either may be read only when it is first needed. */
    public record ColumnImage(ColumnHandle handle, @Nullable IndexLoader index) {}
}
