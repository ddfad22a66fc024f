package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.aggregate.Accumulator;
import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.sql.value.SqlTypes;
import java.util.Arrays;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.jspecify.annotations.Nullable;

/** An aggregate of doubles, applied to dates, timestamps or intervals by way of the units that they count. */
record TimeStatistic(ValueType type, Accumulator numbers, boolean ofDoubles) implements Accumulator {
    /** Returns the type of the mean or of a quantile of times, or null for any other operand. */
    static @Nullable RelDataType resultType(SqlOperatorBinding call) {
        RelDataType operand = call.getOperandType(0);
        ValueType type = SqlTypes.of(operand);
        if (type.kind() == ValueType.Kind.DURATION) {
            return TimeArithmetic.durationType(call.getTypeFactory());
        }
        return type.isDateOrTimestamp() ? SqlTypes.toCalcite(ValueType.TIMESTAMP, call.getTypeFactory(), true) : null;
    }

    /** The aggregate gives doubles, and takes them too unless it can take the units exactly. */
    static AggregateFunction of(ValueType type, AggregateFunction numbers, boolean ofDoubles) {
        return AggregateFunction.of(
                type, () -> new TimeStatistic(type, numbers.factory().get(), ofDoubles));
    }

    @Override
    public void resize(int groups) {
        numbers.resize(groups);
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        Vector[] converted = arguments.clone();
        long[] units = arguments[0].longs();
        if (ofDoubles) {
            double[] values = scratch.doubles(size);
            for (int at = 0; at < size; at++) {
                values[at] = (double) units[at];
            }
            converted[0] = Vector.of(ValueType.DOUBLE, values, size);
        } else {
            converted[0] = Vector.of(ValueType.BIGINT, units, size);
        }
        numbers.add(converted, groups, size, scratch);
    }

    @Override
    public void merge(Accumulator other, int[] targets, int count) {
        numbers.merge(((TimeStatistic) other).numbers, targets, count);
    }

    @Override
    public Vector results(int count, Run run) {
        Vector results = numbers.results(count, run);
        long[] units = new long[count];
        Arrays.setAll(units, group -> Math.round(results.doubles()[group]));
        return Vector.of(type, units, count).withNulls(results.nulls());
    }
}
