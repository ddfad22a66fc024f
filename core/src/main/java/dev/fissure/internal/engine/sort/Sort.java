package dev.fissure.internal.engine.sort;

import dev.fissure.internal.engine.flow.Drain;
import dev.fissure.internal.engine.flow.NumberedRows;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.RelationBuilder;
import dev.fissure.internal.engine.vector.ValueType;
import java.util.List;
import java.util.function.ToLongFunction;

/** ORDER BY, of whose rows only the first {@code limit} are wanted. It may give more. */
public record Sort(Operator input, List<ValueType> types, List<SortKey> keys, ToLongFunction<Run> limit)
        implements Operator {
    /** Beyond this, keeping a heap costs more than sorting all rows. */
    public static final int MOST_TOP_ROWS = 1 << 17;

    @Override
    public Source open(Run run) {
        long wanted = limit.applyAsLong(run);
        if (wanted == 0) {
            return Source.of(new RelationBuilder(types).build());
        }
        Source source = input.open(run);
        if (wanted <= MOST_TOP_ROWS) {
            return Source.of(TopRows.merge(
                    Drain.into(source, run, run.workers(), () -> new TopRows(types, keys, (int) wanted, run))));
        }
        Relation rows = Drain.collect(source, types, run);
        int[] order = RowSort.order(rows, keys, run);
        return new NumberedRows(order.length, (from, count, scratch) -> {
            int[] some = scratch.ints(count);
            System.arraycopy(order, from, some, 0, count);
            return rows.batch(some, count, scratch);
        });
    }
}
