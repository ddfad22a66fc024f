package dev.fissure.internal.sql.function;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.expression.Call;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.expression.Kernel;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.OrderKeys;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueOrder;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Comparison;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.table.filter.KeySet;
import dev.fissure.internal.table.filter.KeyTest;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Comparison} on vectors, with the answers that a table would give: its bounds become the same keys. */
public final class BoundsTest implements Kernel {
    private static final BigDecimal NANOS_PER_DAY = BigDecimal.valueOf(86_400_000_000_000L);

    private final Comparison.Relation relation;
    private final ValueType type;
    private final boolean hasNull;
    /** The bounds, in order for IN. A NULL is left out of a list, and stays as an open end of a range. */
    private final List<@Nullable Object> bounds;

    private final KeyTest keys;

    private BoundsTest(Comparison comparison, ValueType type, Arguments arguments) {
        this.relation = comparison.relation();
        this.type = type;
        bounds = comparison.values(type, arguments);
        hasNull = bounds.contains(null);
        if (relation == Comparison.Relation.IN) {
            bounds.removeIf(Objects::isNull);
        }
        keys = KeySet.of(
                        type.kind() != ValueType.Kind.NULL && (type.isPrimitive() || type.isExact())
                                ? ranges()
                                : List.of())
                .test();
        if (!type.isPrimitive()) {
            bounds.replaceAll(bound -> bound instanceof Number number && !Casts.isFinite(number)
                    ? BigDecimal.ONE
                            .scaleByPowerOfTen(ValueType.MAX_DIGITS)
                            .multiply(BigDecimal.valueOf(number.doubleValue() < 0 ? -1 : 1))
                    : bound);
            if (relation == Comparison.Relation.IN) {
                bounds.sort((one, other) -> ValueOrder.compare(requireNonNull(one), requireNonNull(other)));
            }
        }
    }

    public static Expression of(Expression operand, Comparison comparison) {
        // All threads and inner runs share one test, which is made when a row first needs its bounds.
        Object key = new Object();
        Function<Run, BoundsTest> test =
                run -> run.root().once(key, () -> new BoundsTest(comparison, operand.type(), run.get(Arguments.SLOT)));
        return new Call(
                ValueType.BOOLEAN,
                List.of(operand),
                Set.of(Call.Trait.SEES_NULLS),
                run -> (operands, size, scratch) -> test.apply(run).apply(operands, size, scratch),
                run -> {
                    try {
                        return List.of(comparison.relation(), test.apply(run).hasNull, test.apply(run).bounds);
                    } catch (SqlError | ArithmeticException forARowToReport) {
                        return null;
                    }
                });
    }

    @Override
    public Vector apply(Vector[] operands, int size, Scratch scratch) {
        Vector values = operands[0];
        long[] matches = scratch.longs(size);
        if (values.form() == Vector.Form.LONGS || values.form() == Vector.Form.DOUBLES) {
            long[] ordered = OrderKeys.exact(values, scratch);
            for (int at = 0; at < size; at++) {
                matches[at] = keys.count(ordered[at]);
            }
        } else {
            for (int at = 0; at < size; at++) {
                matches[at] = !values.isNull(at) && matches(values.value(at)) ? 1 : 0;
            }
        }
        Vector truths = Vector.of(ValueType.BOOLEAN, matches, size);
        if (relation == Comparison.Relation.NOT_DISTINCT) {
            for (int at = 0; at < size; at++) {
                matches[at] = hasNull ? (values.isNull(at) ? 1 : 0) : values.isNull(at) ? 0 : matches[at];
            }
            return truths;
        }
        if (!hasNull) {
            return truths.withNulls(values.nulls());
        }
        // A NULL leaves a miss of a list in doubt, and a hit of a range.
        boolean[] unknown = scratch.booleans(size);
        for (int at = 0; at < size; at++) {
            unknown[at] = values.isNull(at) || (matches[at] == 0) == (relation == Comparison.Relation.IN);
        }
        return truths.withNulls(unknown);
    }

    private boolean matches(Object value) {
        return switch (relation) {
            case IN ->
                Collections.<@Nullable Object>binarySearch(
                                bounds,
                                value,
                                (one, other) -> ValueOrder.compare(requireNonNull(one), requireNonNull(other)))
                        >= 0;
            case LESS_THAN -> side(value, 0, -1) < 0;
            case AT_MOST -> side(value, 0, 0) <= 0;
            case GREATER_THAN -> side(value, 0, 1) > 0;
            case AT_LEAST -> side(value, 0, 0) >= 0;
            case NOT_DISTINCT -> side(value, 0, 0) == 0;
            case BETWEEN -> side(value, 0, 0) >= 0 && side(value, 1, 0) <= 0;
        };
    }

    private int side(Object value, int position, int ifOpen) {
        Object bound = bounds.get(position);
        return bound == null ? ifOpen : ValueOrder.compare(value, bound);
    }

    private List<KeyRange> ranges() {
        KeyType keyType = type.isFloating() ? KeyType.DOUBLE : KeyType.LONG;
        List<@Nullable Number> ends = new ArrayList<>();
        bounds.forEach(bound -> ends.add(bound == null ? null : inUnits(bound)));
        return switch (relation) {
            case IN, NOT_DISTINCT ->
                ends.stream().map(end -> keyType.range(end, true, end, true)).toList();
            case LESS_THAN, AT_MOST ->
                List.of(keyType.range(null, true, ends.getFirst(), relation == Comparison.Relation.AT_MOST));
            case GREATER_THAN, AT_LEAST ->
                List.of(keyType.range(ends.getFirst(), relation == Comparison.Relation.AT_LEAST, null, true));
            case BETWEEN -> List.of(keyType.range(ends.getFirst(), true, ends.getLast(), true));
        };
    }

    /** Returns a bound in the units of the type, with a fraction if it falls between two of them. */
    private Number inUnits(Object bound) {
        if (type.isDateOrTimestamp()) {
            LocalDateTime time = Casts.toTimestamp(bound);
            BigDecimal nanos = BigDecimal.valueOf(time.toEpochSecond(ZoneOffset.UTC))
                    .movePointRight(9)
                    .add(BigDecimal.valueOf(time.get(ChronoField.NANO_OF_SECOND)));
            return type.kind() == ValueType.Kind.DATE
                    ? nanos.divide(NANOS_PER_DAY, MathContext.DECIMAL128)
                    : nanos.movePointLeft(9 - type.precision());
        }
        if (bound instanceof BigDecimal decimal) {
            boolean roundsToReal = type.kind() == ValueType.Kind.REAL && Float.isFinite(decimal.floatValue());
            return roundsToReal ? (Number) decimal.floatValue() : decimal.scaleByPowerOfTen(type.scale());
        }
        return bound instanceof Number number ? number : Boxes.unbox(bound, type);
    }
}
