package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.aggregate.Accumulator;
import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.aggregate.FixedAccumulator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import dev.fissure.internal.sql.value.Casts;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** A rare aggregate that combines boxed values two at a time, in any order. */
final class Fold implements FixedAccumulator {
    private final ValueType type;
    private final BinaryOperator<Object> combiner;
    private @Nullable Object[] values = new Object[0];

    private Fold(ValueType type, BinaryOperator<Object> combiner) {
        this.type = type;
        this.combiner = combiner;
    }

    static AggregateFunction of(ValueType type, BinaryOperator<Object> combiner) {
        return AggregateFunction.of(type, () -> new Fold(type, combiner));
    }

    @Override
    public void resize(int groups) {
        values = Arrays.copyOf(values, groups);
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        for (int at = 0; at < size; at++) {
            add(groups == null ? 0 : groups[at], arguments[0].value(at));
        }
    }

    @Override
    public void combine(int group, Accumulator other, int otherGroup) {
        Object value = ((Fold) other).values[otherGroup];
        if (value != null) {
            add(group, value);
        }
    }

    private void add(int group, Object value) {
        Object sofar = values[group];
        values[group] = sofar == null ? value : combiner.apply(sofar, value);
    }

    @Override
    public Vector results(int count, Run run) {
        VectorBuilder results = new VectorBuilder(type, count, Scratch.HEAP);
        for (int group = 0; group < count; group++) {
            Object value = values[group];
            results.set(group, value == null ? null : Casts.fit(value, type));
        }
        return results.view(count);
    }
}
