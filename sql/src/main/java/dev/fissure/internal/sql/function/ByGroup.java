package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.aggregate.Holistic;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rare aggregate that is a function of all of a group's rows, boxed and in their order. */
final class ByGroup extends Holistic {
    private final ValueType type;
    private final Body body;

    /** Is given each row's arguments, NULLs too, and may be given no rows. */
    interface Body {
        @Nullable
        Object apply(List<List<@Nullable Object>> rows);
    }

    private ByGroup(ValueType type, List<ValueType> arguments, Body body) {
        super(arguments);
        this.type = type;
        this.body = body;
    }

    static Aggregator.Body of(Body body) {
        return (type, arguments) -> AggregateFunction.of(
                type,
                () -> new ByGroup(type, arguments, body),
                AggregateFunction.Trait.SEES_NULLS,
                AggregateFunction.Trait.KEEPS_ORDER);
    }

    /** Returns the first argument of each row. */
    static List<@Nullable Object> firsts(List<List<@Nullable Object>> rows) {
        List<@Nullable Object> values = new ArrayList<>(rows.size());
        rows.forEach(row -> values.add(row.getFirst()));
        return values;
    }

    @Override
    protected Vector results(Relation rows, int[] starts, int count, Run run) {
        VectorBuilder results = new VectorBuilder(type, count, Scratch.HEAP);
        for (int group = 0; group < count; group++) {
            run.checkpoint();
            results.set(
                    group,
                    body.apply(IntStream.range(starts[group], starts[group + 1])
                            .mapToObj(rows::row)
                            .toList()));
        }
        return results.view(count);
    }
}
