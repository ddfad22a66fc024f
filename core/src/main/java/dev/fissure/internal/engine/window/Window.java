package dev.fissure.internal.engine.window;

import dev.fissure.internal.engine.flow.Cursor;
import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.sort.RowSort;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Appends to each row a field for each of the functions that share one PARTITION BY and ORDER BY. */
public record Window(
        Operator input,
        List<ValueType> types,
        List<SortKey> partitionKeys,
        List<SortKey> orderKeys,
        List<WindowFunction> functions)
        implements Operator {
    private static final int LEAST_PART_ROWS = 4 * VectorBatch.MOST_ROWS;

    @Override
    public Source open(Run run) {
        Relation rows = Drain.collect(input.open(run), types, run);
        List<SortKey> keys = new ArrayList<>(partitionKeys);
        keys.addAll(orderKeys);
        int[] order = RowSort.order(rows, keys, run);
        List<Integer> starts = partStarts(rows, order);
        return new Source() {
            @Override
            public int parts() {
                return starts.size() - 1;
            }

            @Override
            public double estimate() {
                return rows.size();
            }

            @Override
            public Cursor cursor() {
                return new Computing(rows, order, starts, run);
            }
        };
    }

    /** Cuts the sorted rows into parts of whole partitions, which threads can compute side by side. */
    private List<Integer> partStarts(Relation rows, int[] order) {
        List<Integer> starts = new ArrayList<>(List.of(0));
        for (int start = 0; start < order.length; starts.add(start)) {
            int last = (int) Math.min(order.length, (long) start + LEAST_PART_ROWS) - 1;
            int beyond = order.length;
            for (start = last + 1; start < beyond; ) {
                int middle = (start + beyond) >>> 1;
                if (Partitions.areEqual(rows, partitionKeys, order[last], order[middle])) {
                    start = middle + 1;
                } else {
                    beyond = middle;
                }
            }
        }
        return starts;
    }

    private final class Computing implements Cursor {
        private final Relation rows;
        private final int[] order;
        private final List<Integer> starts;
        private final Run run;
        private final Scratch scratch = new Scratch();
        private int part;
        private @Nullable Relation computed;
        private int next;

        Computing(Relation rows, int[] order, List<Integer> starts, Run run) {
            this.rows = rows;
            this.order = order;
            this.starts = starts;
            this.run = run;
        }

        @Override
        public void start(int newPart) {
            part = newPart;
            computed = null;
            next = 0;
        }

        @Override
        public @Nullable VectorBatch next() {
            if (computed == null) {
                computed = compute();
            }
            int count = Math.min(VectorBatch.MOST_ROWS, computed.size() - next);
            next += count;
            scratch.reset();
            return count == 0 ? null : computed.batch(next - count, count, scratch);
        }

        private Relation compute() {
            int[] some = Arrays.copyOfRange(order, starts.get(part), starts.get(part + 1));
            Relation sorted = rows.gather(some, some.length);
            Partitions partitions = new Partitions(sorted, partitionKeys, orderKeys);
            Vector[] vectors = new Vector[sorted.width() + functions.size()];
            for (int field = 0; field < vectors.length; field++) {
                run.checkpoint();
                vectors[field] = field < sorted.width()
                        ? sorted.vector(field)
                        : functions.get(field - sorted.width()).apply(partitions, run);
            }
            return new Relation(vectors, some.length);
        }
    }
}
