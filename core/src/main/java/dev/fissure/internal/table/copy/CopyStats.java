package dev.fissure.internal.table.copy;

import dev.fissure.index.IndexStats;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A copy's figures at one moment.
 *
 * @param columns the names of its columns
 * @param cutColumns those that its first cuts are on
 * @param copiedRows the rows of the table that it has reached so far
 * @param pendingUpdates the changed rows that it reads from the table
 * @param boxes the pieces of its first segment only
 */
public record CopyStats(
        List<String> columns,
        List<String> cutColumns,
        long copiedRows,
        int pieces,
        long memoryBytes,
        long pendingUpdates,
        long queries,
        long rowsTouched,
        List<Box> boxes)
        implements IndexStats {
    /** A piece, with its least and its greatest value in each column. Those are null for text, and where all are NULL. */
    public record Box(int rows, List<@Nullable Object> lows, List<@Nullable Object> highs) {}

    static CopyStats of(Copy copy) {
        Snapshot snapshot = copy.snapshot();
        List<Segment> built = copy.built();
        int[] leaves = {0};
        built.forEach(segment -> segment.pieces().forEachLeaf(Pieces.ROOT, leaf -> leaves[0]++));
        List<Box> boxes = new ArrayList<>();
        BitSet columns = copy.columns();
        built.stream()
                .limit(1)
                .forEach(segment -> segment.pieces()
                        .forEachLeaf(Pieces.ROOT, leaf -> boxes.add(box(snapshot, columns, segment, leaf))));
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
                copy.rowsTouched.sum(),
                boxes);
    }

    private static Box box(Snapshot snapshot, BitSet columns, Segment segment, int leaf) {
        Box box = new Box(segment.pieces().rows(leaf), new ArrayList<>(), new ArrayList<>());
        columns.stream().forEach(column -> {
            ColumnData data = snapshot.column(column);
            boolean known = segment.holds(column)
                    && !data.isText()
                    && segment.column(column).low(leaf)
                            <= segment.column(column).high(leaf);
            box.lows.add(known ? data.toObject(segment.column(column).low(leaf)) : null);
            box.highs.add(known ? data.toObject(segment.column(column).high(leaf)) : null);
        });
        return box;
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
