package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.aggregate.Accumulator;
import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.aggregate.AggregateFunction.Basic;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.aggregate.FixedAccumulator;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.read.Fields;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The counts, sums and extremes of a segment's pieces. Each is an accumulator of the engine with a group for each piece, so
 * it gives exactly what reading the rows would. A piece is summed up when a query first has all of it, in place of that
 * query's own reading of it.
 */
final class Summaries {
    private static final int BYTES_PER_PIECE = 24;

    private final Segment segment;
    private final Map<Key, Summary> known = new HashMap<>();

    private record Key(int column, @Nullable Basic kind) {}

    /** One aggregate of one column. */
    static final class Summary {
        private final AggregateFunction function;
        private final BitSet valid = new BitSet();
        private final FixedAccumulator groups;
        /** An accumulator cannot forget, so a piece that is summed up again gets a new group. */
        private int[] groupOfPiece = {};

        private int groupCount;
        private int capacity;

        private Summary(AggregateFunction function) {
            this.function = function;
            this.groups = (FixedAccumulator) function.factory().get();
        }

        boolean has(int piece) {
            return valid.get(piece);
        }

        void addTo(Accumulator target, int group, int piece) {
            ((FixedAccumulator) target).combine(group, groups, groupOfPiece[piece]);
        }

        private int newGroup(int piece, Pieces pieces) {
            if (groupCount == capacity) {
                capacity += capacity / 2 + 16;
                groups.resize(capacity);
            }
            groupOfPiece = piece < groupOfPiece.length ? groupOfPiece : Arrays.copyOf(groupOfPiece, pieces.capacity());
            groupOfPiece[piece] = groupCount;
            valid.set(piece);
            return groupCount++;
        }
    }

    Summaries(Segment segment) {
        this.segment = segment;
    }

    /** Returns the summary for a basic measure of a field, or null if there is none yet. */
    @Nullable
    Summary find(Measure measure, Fields fields) {
        return known.get(keyOf(measure, fields));
    }

    private static Key keyOf(Measure measure, Fields fields) {
        return new Key(
                fields.columns().get(measure.arguments().get(0).soleField()),
                measure.function().basic());
    }

    /** Sums a piece up for a basic measure of a field, and returns how many rows that had to read. */
    long complete(Measure measure, Fields fields, int piece, Scratch scratch) {
        Summary summary = known.computeIfAbsent(keyOf(measure, fields), absent -> new Summary(measure.function()));
        return complete(summary, fields, measure.arguments().get(0).soleField(), piece, scratch);
    }

    private long complete(Summary summary, Fields fields, int field, int piece, Scratch scratch) {
        Pieces pieces = segment.pieces();
        if (summary.has(piece)) {
            return 0;
        }
        if (!pieces.isLeaf(piece)) {
            long read = complete(summary, fields, field, pieces.left(piece), scratch)
                    + complete(summary, fields, field, pieces.right(piece), scratch);
            int group = summary.newGroup(piece, pieces);
            summary.addTo(summary.groups, group, pieces.left(piece));
            summary.addTo(summary.groups, group, pieces.right(piece));
            return read;
        }
        FixedAccumulator leaf = (FixedAccumulator) summary.function.factory().get();
        leaf.resize(1);
        for (int from = pieces.from(piece); from < pieces.to(piece); from += VectorBatch.MOST_ROWS) {
            int size = Math.min(VectorBatch.MOST_ROWS, pieces.to(piece) - from);
            scratch.reset();
            summary.function.feed(
                    leaf,
                    new Vector[] {fields.batch(segment, from, size, scratch).vector(field)},
                    null,
                    size,
                    scratch);
        }
        summary.groups.combine(summary.newGroup(piece, pieces), leaf, 0);
        return pieces.rows(piece);
    }

    /** Forgets a piece whose rows have changed, and starts a summary again once most of its groups are forgotten ones. */
    void forget(int piece) {
        known.values().forEach(summary -> summary.valid.clear(piece));
        known.values()
                .removeIf(summary -> summary.groupCount > 2 * segment.pieces().count());
    }

    void drop(int column) {
        known.keySet().removeIf(key -> key.column == column);
    }

    long memoryBytes() {
        return known.values().stream()
                .mapToLong(summary ->
                        (long) BYTES_PER_PIECE * summary.capacity + (long) Integer.BYTES * summary.groupOfPiece.length)
                .sum();
    }
}
