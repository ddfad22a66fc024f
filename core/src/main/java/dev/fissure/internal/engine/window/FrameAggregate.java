package dev.fissure.internal.engine.window;

import dev.fissure.internal.engine.aggregate.Accumulator;
import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.aggregate.FixedAccumulator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Any aggregate over the frames of a window. A whole partition is simply a group. Other frames are put together from
 * partial results where the aggregate's state has a fixed size, and else are added up row by row.
 *
 * @param filterField the boolean field that a row must have true, or -1
 */
public record FrameAggregate(AggregateFunction function, List<Integer> argumentFields, int filterField, Frame frame)
        implements WindowFunction {
    @Override
    public Vector apply(Partitions partitions, Run run) {
        int size = partitions.size();
        Accumulator accumulator = function.factory().get();
        boolean fromStart =
                frame.exclusion() == Frame.Exclusion.NONE && frame.lower().isUnbounded();
        if (fromStart && frame.upper().isUnbounded()) {
            int count = partitions.partitionOfRow()[size - 1] + 1;
            accumulator.resize(count);
            feed(accumulator, partitions, 0, size, partitions.partitionOfRow(), Scratch.HEAP);
            return accumulator.results(count, run).gather(partitions.partitionOfRow(), size, Scratch.HEAP);
        }
        if (!(accumulator instanceof FixedAccumulator partial)) {
            return rowByRow(partitions, run);
        }
        FixedAccumulator results = (FixedAccumulator) function.factory().get();
        results.resize(size);
        partial.resize(VectorBuilder.grown(0, 2L * size));
        feed(partial, partitions, 0, size, Scratch.HEAP.ascending(size, size), Scratch.HEAP);
        if (fromStart) {
            running(partial, results, partitions, run);
        } else {
            bySegmentTree(partial, results, partitions, run);
        }
        return results.results(size, run);
    }

    /** Group {@code size + r} has row {@code r} alone, and group {@code r} gets its partition up to that row. */
    private void running(FixedAccumulator partial, FixedAccumulator results, Partitions partitions, Run run) {
        int size = partitions.size();
        for (int row = 0; row < size; row++) {
            if (row > partitions.start(row)) {
                partial.combine(row, partial, row - 1);
            }
            partial.combine(row, partial, size + row);
        }
        int[] cuts = Frame.newCuts();
        for (int row = 0; row < size; row++) {
            run.checkpoint();
            frame.cut(partitions, row, cuts);
            if (cuts[1] > cuts[0]) {
                results.combine(row, partial, cuts[1] - 1);
            }
        }
    }

    /** Group {@code size + r} has row {@code r} alone, and each group below those gets its two children. */
    private void bySegmentTree(FixedAccumulator tree, FixedAccumulator results, Partitions partitions, Run run) {
        int size = partitions.size();
        for (int node = size - 1; node > 0; node--) {
            tree.combine(node, tree, 2 * node);
            tree.combine(node, tree, 2 * node + 1);
        }
        int[] cuts = Frame.newCuts();
        int[] later = new int[Integer.SIZE];
        for (int row = 0; row < size; row++) {
            run.checkpoint();
            frame.cut(partitions, row, cuts);
            for (int cut = 0; cut < cuts.length; cut += 2) {
                int waiting = 0;
                for (int from = size + cuts[cut], to = size + cuts[cut + 1]; from < to; from >>>= 1, to >>>= 1) {
                    if (from % 2 == 1) {
                        results.combine(row, tree, from++);
                    }
                    if (to % 2 == 1) {
                        later[waiting++] = --to;
                    }
                }
                while (waiting > 0) {
                    results.combine(row, tree, later[--waiting]);
                }
            }
        }
    }

    /** Goes on from the last frame where the next has only more rows at its end. */
    private Vector rowByRow(Partitions partitions, Run run) {
        VectorBuilder results = new VectorBuilder(function.type(), partitions.size(), Scratch.HEAP);
        Scratch scratch = new Scratch();
        int[] cuts = Frame.newCuts();
        Accumulator accumulator = null;
        Vector result = null;
        int from = 0;
        int to = 0;
        for (int row = 0; row < partitions.size(); row++) {
            run.checkpoint();
            scratch.reset();
            frame.cut(partitions, row, cuts);
            if (accumulator == null || frame.exclusion() != Frame.Exclusion.NONE || cuts[0] != from || cuts[1] < to) {
                accumulator = function.factory().get();
                accumulator.resize(1);
                result = null;
                from = cuts[0];
                to = from;
            }
            if (result == null || cuts[1] > to) {
                feed(accumulator, partitions, to, cuts[1], null, scratch);
                feed(accumulator, partitions, cuts[2], cuts[3], null, scratch);
                feed(accumulator, partitions, cuts[4], cuts[5], null, scratch);
                result = accumulator.results(1, run);
                to = cuts[1];
            }
            results.copy(row, result, 0);
        }
        return results.view(partitions.size());
    }

    private void feed(
            Accumulator accumulator,
            Partitions partitions,
            int from,
            int to,
            int @Nullable [] groups,
            Scratch scratch) {
        int count = to - from;
        if (count == 0) {
            return;
        }
        Vector[] arguments = new Vector[argumentFields.size()];
        Arrays.setAll(arguments, at -> partitions.vector(argumentFields.get(at)).slice(from, to - from, scratch));
        int[] groupOfRow = groups;
        if (filterField >= 0) {
            int[] positions = scratch.ints(count);
            count = Positions.ofTrue(partitions.vector(filterField).slice(from, count, scratch), positions);
            for (int at = 0; at < arguments.length; at++) {
                arguments[at] = arguments[at].gather(positions, count, scratch);
            }
            groupOfRow = groups == null ? null : Positions.gather(groups, positions, count, scratch);
        }
        if (count > 0) {
            function.feed(accumulator, arguments, groupOfRow, count, scratch);
        }
    }
}
