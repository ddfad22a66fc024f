package dev.fissure.internal.table.copy;

import dev.fissure.index.IndexStats;
import dev.fissure.internal.table.column.Snapshot;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A copy's figures at one moment.
 *
 * @param columns the names of its columns
 * @param cutColumns those that its first cuts are on
 * @param copiedRows the rows of the table that it has reached so far
 * @param pendingUpdates the changed rows that it reads from the table
 *
 */
public record CopyStats(
        List<String> columns,
        List<String> cutColumns,
        long copiedRows,
        int pieces,
        long memoryBytes,
        long pendingUpdates,
        long queries,
        long rowsTouched)
        implements IndexStats {
    static CopyStats of(Copy copy) {
        Snapshot snapshot = copy.snapshot();
        List<Segment> built = copy.built();
        int[] leaves = {0};
        built.forEach(segment -> segment.pieces().forEachLeaf(Pieces.ROOT, leaf -> leaves[0]++));
        BitSet columns = copy.columns();
        IntFunction<String> name =
                column -> snapshot.schema().columns().get(column).name();
        return new CopyStats(
                columns.stream().mapToObj(name).toList(),
                columns.stream()
                        .filter(column -> built.stream()
                                .anyMatch(segment -> segment.firstCuts().contains(column)))
                        .mapToObj(name)
                        .toList(),
                built.stream()
                        .mapToLong(segment -> segment.pieces().rows(Pieces.ROOT))
                        .sum(),
                leaves[0],
                copy.memoryBytes(),
                built.stream().mapToLong(segment -> segment.loose().size()).sum(),
                copy.queries.sum(),
                copy.rowsTouched.sum());
    }

    /** Returns the name under which it is listed beside the indexes of single columns. */
    public String name() {
        return "(" + String.join(", ", columns) + ")";
    }

    @Override
    public long swaps() {
        return 0;
    }
}
