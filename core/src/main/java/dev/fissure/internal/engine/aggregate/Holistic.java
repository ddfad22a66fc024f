package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.RelationBuilder;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate that needs all of a group's rows at once, and so keeps them. */
public abstract class Holistic implements Accumulator {
    private final List<ValueType> types;
    private final List<Relation> batches = new ArrayList<>();

    /** For each batch the groups of its rows, which are none if all are in group 0. */
    private final List<int[]> groupsOfBatches = new ArrayList<>();

    protected Holistic(List<ValueType> types) {
        this.types = types;
    }

    /** Returns the result of each group. The rows of group {@code g}, in their order, start at {@code starts[g]}. */
    protected abstract Vector results(Relation rows, int[] starts, int count, Run run);

    @Override
    public final void resize(int groups) {}

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        batches.add(RelationBuilder.copyOf(VectorBatch.of(size, scratch, Arrays.copyOf(arguments, types.size()))));
        groupsOfBatches.add(groups == null ? new int[0] : Arrays.copyOf(groups, size));
    }

    @Override
    public void merge(Accumulator other, int[] targets, int count) {
        Holistic theirs = (Holistic) other;
        batches.addAll(theirs.batches);
        for (int[] groups : theirs.groupsOfBatches) {
            groupsOfBatches.add(Positions.gather(targets, groups, groups.length, Scratch.HEAP));
        }
    }

    @Override
    public final Vector results(int count, Run run) {
        Relation rows = Relation.concat(types, batches);
        if (count == 1) {
            return results(rows, new int[] {0, rows.size()}, count, run);
        }
        int[] starts = new int[count + 2];
        for (int[] groups : groupsOfBatches) {
            for (int group : groups) {
                starts[group + 2]++;
            }
        }
        for (int group = 1; group < starts.length; group++) {
            starts[group] += starts[group - 1];
        }
        int[] order = new int[rows.size()];
        int row = 0;
        for (int[] groups : groupsOfBatches) {
            run.checkpoint();
            for (int group : groups) {
                order[starts[group + 1]++] = row++;
            }
        }
        return results(rows.gather(order, order.length), starts, count, run);
    }
}
