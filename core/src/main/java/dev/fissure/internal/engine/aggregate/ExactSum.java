package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG of integers, decimals and intervals. The two halves of each value are summed apart, so the loop needs no
 * carry, and the carries are moved up before any sum of halves can overflow.
 */
final class ExactSum implements ReversibleAccumulator {
    private static final long LOW_HALF = 0xFFFF_FFFFL;
    private static final long EXACT_IN_DOUBLE = 1L << 53;
    private static final int ROWS_BETWEEN_CARRIES = 1 << 29;
    private static final int COUNT = 0;
    private static final int LOW = 1;
    private static final int HIGH = 2;
    private static final int WIDTH = 3;

    private final int scale;
    private final ValueType type;
    private final boolean average;

    /** A group's numbers stand together, so that adding a row misses the cache once. */
    private long[] state = new long[0];

    /** What no long could hold, by group. */
    private final Map<Integer, BigDecimal> large = new HashMap<>();

    private long rowsSinceCarry;

    ExactSum(int scale, ValueType type, boolean average) {
        this.scale = scale;
        this.type = type;
        this.average = average;
    }

    @Override
    public void resize(int groups) {
        state = Arrays.copyOf(state, VectorBuilder.grown(0, (long) WIDTH * groups));
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        Vector values = arguments[0];
        if (values.form() == Vector.Form.OBJECTS) {
            for (int at = 0; at < size; at++) {
                int group = groups == null ? 0 : groups[at];
                large.merge(group, (BigDecimal) values.value(at), BigDecimal::add);
                state[WIDTH * group + COUNT]++;
            }
        } else if (groups == null) {
            add(values.longs(), size);
        } else {
            add(values.longs(), groups, size);
        }
        rowsSinceCarry += size;
        if (rowsSinceCarry >= ROWS_BETWEEN_CARRIES) {
            for (int group = 0; group < state.length / WIDTH; group++) {
                carry(group);
            }
            rowsSinceCarry = 0;
        }
    }

    private void add(long[] values, int size) {
        long high = 0;
        long low = 0;
        for (int at = 0; at < size; at++) {
            high += values[at] >> 32;
            low += values[at] & LOW_HALF;
        }
        state[COUNT] += size;
        state[LOW] += low;
        state[HIGH] += high;
    }

    private void add(long[] values, int[] groups, int size) {
        long[] sums = state;
        for (int at = 0; at < size; at++) {
            int place = WIDTH * groups[at];
            sums[place + COUNT]++;
            sums[place + LOW] += values[at] & LOW_HALF;
            sums[place + HIGH] += values[at] >> 32;
        }
    }

    @Override
    public void combine(int group, Accumulator other, int otherGroup) {
        combine(group, (ExactSum) other, otherGroup, 1);
    }

    @Override
    public void subtract(int group, Accumulator other, int otherGroup) {
        combine(group, (ExactSum) other, otherGroup, -1);
    }

    private void combine(int group, ExactSum other, int otherGroup, int sign) {
        for (int part = 0; part < WIDTH; part++) {
            state[WIDTH * group + part] += sign * other.state[WIDTH * otherGroup + part];
        }
        BigDecimal rest = other.large.isEmpty() ? null : other.large.get(otherGroup);
        if (rest != null) {
            large.merge(group, sign < 0 ? rest.negate() : rest, BigDecimal::add);
        }
        carry(group);
    }

    private void carry(int group) {
        int place = WIDTH * group;
        state[place + HIGH] += state[place + LOW] >> 32;
        state[place + LOW] &= LOW_HALF;
        if (Math.abs(state[place + HIGH]) > Long.MAX_VALUE / 8) {
            large.merge(group, shifted(state[place + HIGH]), BigDecimal::add);
            state[place + HIGH] = 0;
        }
    }

    private BigDecimal shifted(long high) {
        return new BigDecimal(BigInteger.valueOf(high).shiftLeft(32), scale);
    }

    @Override
    public Vector results(int count, Run run) {
        VectorBuilder results = new VectorBuilder(type, count, Scratch.HEAP);
        for (int group = 0; group < count; group++) {
            carry(group);
            long rows = state[WIDTH * group + COUNT];
            long high = state[WIDTH * group + HIGH];
            long units = (high << 32) | state[WIDTH * group + LOW];
            boolean fits = high == (int) high && (large.isEmpty() || !large.containsKey(group));
            if (rows == 0) {
                results.set(group, null);
            } else if (fits && !type.isFloating()) {
                results.setUnits(group, average ? units / rows : units);
            } else if (fits
                    && units > -EXACT_IN_DOUBLE
                    && units < EXACT_IN_DOUBLE
                    && rows * Math.pow(10, scale) < EXACT_IN_DOUBLE) {
                results.setDouble(group, (double) units / (double) (rows * Boxes.powerOfTen(scale)));
            } else {
                setLarge(results, group, rows);
            }
        }
        return results.view(count);
    }

    private void setLarge(VectorBuilder results, int group, long rows) {
        BigDecimal sum = shifted(state[WIDTH * group + HIGH])
                .add(BigDecimal.valueOf(state[WIDTH * group + LOW], scale))
                .add(large.getOrDefault(group, BigDecimal.ZERO));
        BigDecimal result = average ? sum.divide(BigDecimal.valueOf(rows), MathContext.DECIMAL128) : sum;
        if (type.isFloating()) {
            results.setDouble(group, result.doubleValue());
        } else if (type.kind() == ValueType.Kind.DECIMAL && result.precision() <= type.precision()) {
            results.set(group, result);
        } else if (average || result.unscaledValue().bitLength() < Long.SIZE) {
            results.setUnits(group, result.longValue());
        } else {
            throw new ArithmeticException("the sum does not fit " + type);
        }
    }
}
