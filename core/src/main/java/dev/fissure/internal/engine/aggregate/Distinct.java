package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.hash.KeyTable;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Another aggregate, which is given each group's equal rows only once. */
final class Distinct implements Accumulator {
    private final Accumulator aggregate;

    /** The pairs of a group and a row of arguments that the aggregate has been given. */
    private final KeyTable seen;

    Distinct(Accumulator aggregate, List<ValueType> arguments) {
        List<ValueType> types = new ArrayList<>(arguments);
        types.add(ValueType.INTEGER);
        this.aggregate = aggregate;
        this.seen = new KeyTable(types);
    }

    @Override
    public void resize(int groups) {
        aggregate.resize(groups);
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        int[] groupOf = groups == null ? scratch.filled(0, size) : groups;
        Vector[] keys = Arrays.copyOf(arguments, arguments.length + 1);
        keys[arguments.length] = Vector.of(groupOf, 0, size, scratch);
        int known = seen.size();
        int[] numbers = seen.add(keys, size, scratch);
        if (seen.size() == known) {
            return;
        }
        int[] fresh = KeyTable.firstRows(numbers, size, known, scratch);
        int count = seen.size() - known;
        Vector[] values = new Vector[arguments.length];
        for (int argument = 0; argument < values.length; argument++) {
            values[argument] = arguments[argument].gather(fresh, count, scratch);
        }
        aggregate.add(values, groups == null ? null : Positions.gather(groups, fresh, count, scratch), count, scratch);
    }

    @Override
    public void merge(Accumulator other, int[] targets, int count) {
        KeyTable theirs = ((Distinct) other).seen;
        Scratch scratch = new Scratch();
        for (int from = 0; from < theirs.size(); from += VectorBatch.MOST_ROWS) {
            int size = Math.min(VectorBatch.MOST_ROWS, theirs.size() - from);
            Vector[] keys = theirs.keys(from, size, scratch);
            int[] groups = scratch.ints(size);
            for (int at = 0; at < size; at++) {
                groups[at] = targets[(int) keys[keys.length - 1].longs()[at]];
            }
            add(Arrays.copyOf(keys, keys.length - 1), groups, size, scratch);
            scratch.reset();
        }
    }

    @Override
    public Vector results(int count, Run run) {
        return aggregate.results(count, run);
    }
}
