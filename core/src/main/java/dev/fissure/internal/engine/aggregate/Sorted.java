package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.sort.RowSort;
import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Another aggregate, which is given each group's rows in the order of some keys. */
final class Sorted extends Holistic {
    private final AggregateFunction function;
    private final int ownArguments;
    private final List<SortKey> keys;

    Sorted(AggregateFunction function, List<ValueType> arguments, int ownArguments, List<SortKey> keys) {
        super(arguments);
        this.function = function;
        this.ownArguments = ownArguments;
        this.keys = keys;
    }

    @Override
    protected Vector results(Relation rows, int[] starts, int count, Run run) {
        int[] groupOfRow = new int[rows.size()];
        for (int group = 0; group < count; group++) {
            Arrays.fill(groupOfRow, starts[group], starts[group + 1], group);
        }
        int[] order = RowSort.order(rows, keys, run);
        Accumulator accumulator = function.factory().get();
        accumulator.resize(count);
        if (order.length > 0) {
            Vector[] arguments = new Vector[ownArguments];
            Arrays.setAll(arguments, field -> rows.vector(field).gather(order, order.length, Scratch.HEAP));
            function.feed(
                    accumulator,
                    arguments,
                    Positions.gather(groupOfRow, order, order.length, Scratch.HEAP),
                    order.length,
                    Scratch.HEAP);
        }
        return accumulator.results(count, run);
    }
}
