package dev.fissure.internal.engine.aggregate;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.aggregate.Aggregation.Measure;
import dev.fissure.internal.engine.expression.Evaluator;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.hash.KeyTable;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The groups that one thread has found so far, with their aggregates. */
public final class Groups implements Drain.Sink {
    private final List<Measure> measures;
    private final Run run;
    private final Evaluator[] keys;
    private final Evaluator[][] arguments;
    private final @Nullable Evaluator[] filters;
    private final Accumulator[] accumulators;
    private final @Nullable KeyTable table;
    private int capacity;

    public Groups(Aggregation aggregation, Run run) {
        this.run = run;
        measures = aggregation.measures();
        keys = Expression.bindAll(aggregation.keys(), run);
        table = keys.length == 0 ? null : new KeyTable(Expression.types(aggregation.keys()));
        arguments = new Evaluator[measures.size()][];
        filters = new Evaluator[measures.size()];
        accumulators = new Accumulator[measures.size()];
        for (int at = 0; at < accumulators.length; at++) {
            Measure measure = measures.get(at);
            Expression filter = measure.filter();
            arguments[at] = Expression.bindAll(measure.arguments(), run);
            filters[at] = filter == null ? null : filter.bind(run);
            accumulators[at] = measure.function().factory().get();
        }
        makeRoom();
    }

    private Groups(Groups state) {
        run = new Run(Workers.CALLER_ONLY);
        measures = List.of();
        keys = new Evaluator[0];
        arguments = new Evaluator[0][];
        filters = new Evaluator[0];
        accumulators = state.accumulators;
        table = state.table;
    }

    /** Returns a view that keeps nothing of the run alive, and serves only to be merged into others. */
    public Groups detached() {
        return new Groups(this);
    }

    public int size() {
        return table == null ? 1 : table.size();
    }

    public Accumulator accumulator(int measure) {
        return accumulators[measure];
    }

    @Override
    public void add(VectorBatch batch, long place) {
        Scratch scratch = batch.scratch();
        int[] groups = table == null ? null : groupsOf(Evaluator.evaluateAll(keys, batch), batch.size(), scratch);
        for (int at = 0; at < accumulators.length; at++) {
            VectorBatch rows = batch;
            int[] groupOfRow = groups;
            Evaluator filter = filters[at];
            if (filter != null) {
                int[] positions = scratch.ints(batch.size());
                rows = batch.keep(positions, Positions.ofTrue(filter.evaluate(batch), positions));
                groupOfRow = groups == null ? null : Positions.gather(groups, positions, rows.size(), scratch);
            }
            if (rows.size() > 0) {
                measures.get(at)
                        .function()
                        .feed(
                                accumulators[at],
                                Evaluator.evaluateAll(arguments[at], rows),
                                groupOfRow,
                                rows.size(),
                                scratch);
            }
        }
    }

    /** Returns the group of each of some rows of keys, after making those that are new. */
    public int[] groupsOf(Vector[] values, int size, Scratch scratch) {
        if (table == null) {
            return scratch.filled(0, size);
        }
        int[] groups = table.add(values, size, scratch);
        makeRoom();
        return groups;
    }

    public void merge(Groups other) {
        int[] targets = groupsOf(other);
        for (int at = 0; at < accumulators.length; at++) {
            run.checkpoint();
            accumulators[at].merge(other.accumulators[at], targets, targets.length);
        }
    }

    /** Takes out the rows of other groups, which must all have been added. All aggregates must be reversible. */
    public void subtract(Groups other) {
        int[] targets = groupsOf(other);
        for (int at = 0; at < accumulators.length; at++) {
            for (int group = 0; group < targets.length; group++) {
                ((ReversibleAccumulator) accumulators[at]).subtract(targets[group], other.accumulators[at], group);
            }
        }
    }

    /** Returns the group here of each group of another. */
    private int[] groupsOf(Groups other) {
        int[] targets = new int[other.size()];
        Scratch scratch = new Scratch();
        for (int from = 0; other.table != null && from < targets.length; from += VectorBatch.MOST_ROWS) {
            run.checkpoint();
            int size = Math.min(VectorBatch.MOST_ROWS, targets.length - from);
            System.arraycopy(groupsOf(other.table.keys(from, size, scratch), size, scratch), 0, targets, from, size);
            scratch.reset();
        }
        return targets;
    }

    /** Returns a row for each group: its keys, and then its aggregates. */
    public Relation results() {
        Vector[] vectors = new Vector[keys.length + accumulators.length];
        for (int at = 0; at < vectors.length; at++) {
            run.checkpoint();
            vectors[at] = at < keys.length
                    ? requireNonNull(table).keys(at, 0, size(), Scratch.HEAP)
                    : accumulators[at - keys.length].results(size(), run);
        }
        return new Relation(vectors, size());
    }

    private void makeRoom() {
        if (size() > capacity) {
            capacity = VectorBuilder.grown(capacity, size());
            for (Accumulator accumulator : accumulators) {
                accumulator.resize(capacity);
            }
        }
    }
}
