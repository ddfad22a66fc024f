package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.expression.Call;
import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.ValueType.Kind;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.jspecify.annotations.Nullable;

/** CAST. {@link Casts} defines it, and the loops here do the common cases of it faster. */
final class Conversions {
    private static final long EXACT_IN_DOUBLE = 1L << 53;
    private static final long MICROS_PER_MILLI = 1_000;

    private Conversions() {}

    static void declare(Declarations all) {
        all.standard("CAST")
                .monotone(Call.Trait.MONOTONE)
                .inLoop(Conversions::loop)
                .byValue(Conversions::cast);
        // Calcite has no cast of a list, a row or a map to text.
        all.function("$TEXT", "any", ValueType.TEXT).neverFails().byValue(in -> in.text(0));
        all.expanded(SqlLibraryOperators.TRY_CAST);
        all.standard("TRY_CAST, SAFE_CAST").seesNulls().neverFails().byValue(in -> {
            try {
                return in.orNull(0) == null ? null : cast(in);
            } catch (SqlError | ArithmeticException e) {
                return null;
            }
        });
        all.function("TYPEOF", "any", Declarations.typeOf(ValueType.TEXT))
                .seesNulls()
                .neverFails()
                .byValue(in -> in.call().operand(0).equals(ValueType.NULL)
                        ? null
                        : in.call().operand(0).toString());
        all.standard("VARIANTNULL").byValue(in -> null);
        // Calcite's own expansions take an interval for a number of months or of milliseconds.
        all.standard("Reinterpret").byValue(in -> switch (in.value(0)) {
            case Duration interval -> in.call().type().isInterval() ? interval : (Object) interval.toMillis();
            case Period interval -> in.call().type().isInterval() ? interval : (Object) interval.toTotalMonths();
            default ->
                switch (in.call().type().kind()) {
                    case DURATION ->
                        Duration.of(
                                in.decimal(0)
                                        .multiply(BigDecimal.valueOf(MICROS_PER_MILLI))
                                        .longValue(),
                                ChronoUnit.MICROS);
                    case MONTHS -> Period.ofMonths(Math.toIntExact(in.whole(0)));
                    default -> in.value(0);
                };
        });
    }

    /** As a number, an interval counts the last unit that its type names. */
    private static Object cast(Operands in) {
        ValueType from = in.call().operand(0);
        ValueType to = in.call().type();
        if (to.isInterval() && (from.isNumber() || from.kind() == Kind.TEXT)) {
            return TimeArithmetic.interval(in.decimal(0).multiply(TimeFunctions.unitOf(to, false)), to);
        }
        return Casts.fit(
                from.isInterval() && to.isNumber()
                        ? TimeArithmetic.units(in.value(0))
                                .divide(TimeFunctions.unitOf(from, false), MathContext.DECIMAL128)
                        : to.kind() == Kind.BINARY && in.value(0) instanceof String text
                                ? text.getBytes(StandardCharsets.UTF_8)
                                : in.value(0),
                to);
    }

    private static @Nullable Loop loop(Invocation call) {
        ValueType from = call.operand(0);
        ValueType to = call.type();
        if (from.kind() == to.kind() && !to.isExact() && to.kind() != Kind.TIMESTAMP) {
            return (operands, size, scratch) -> operands[0].as(to);
        } else if ((from.isExact() || from.kind() == Kind.BOOLEAN) && to.isExact()) {
            return (operands, size, scratch) -> rescaled(operands[0], to, scratch);
        } else if (from.isExact() && to.kind() == Kind.DOUBLE && from.scale() <= ValueType.LONG_DIGITS) {
            return (operands, size, scratch) -> Loop.inLongs(operands) ? toDoubles(operands[0], scratch) : null;
        } else if (from.isInteger() && to.kind() == Kind.REAL) {
            return (operands, size, scratch) -> toReals(operands[0], scratch);
        } else if (from.isFloating() && to.isInteger()) {
            return (operands, size, scratch) -> toIntegers(operands[0].doubles(), size, to, scratch);
        } else if (from.isFloating() && to.isFloating()) {
            return (operands, size, scratch) ->
                    to.kind() == Kind.DOUBLE ? operands[0].as(to) : toReals(operands[0], scratch);
        } else if (from.isDateOrTimestamp() && to.isDateOrTimestamp()) {
            return (operands, size, scratch) -> reticked(operands[0], to, scratch);
        }
        return null;
    }

    /** Returns exact numbers at another scale, or null if that needs more than longs. */
    static @Nullable Vector rescaled(Vector vector, ValueType to, Scratch scratch) {
        int shift = to.scale() - vector.type().scale();
        int size = vector.size();
        if (vector.form() != Vector.Form.LONGS || Math.abs(shift) > ValueType.LONG_DIGITS) {
            return null;
        }
        long[] values = vector.longs();
        long[] results = shift == 0 ? values : scratch.longs(size);
        long factor = Boxes.powerOfTen(Math.abs(shift));
        for (int at = 0; shift > 0 && at < size; at++) {
            results[at] = Math.multiplyExact(values[at], factor);
        }
        for (int at = 0; shift < 0 && at < size; at++) {
            results[at] = Math.addExact(values[at], Long.signum(values[at]) * (factor / 2)) / factor;
        }
        return Loop.checked(to, results, size);
    }

    private static @Nullable Vector toDoubles(Vector vector, Scratch scratch) {
        int size = vector.size();
        long[] units = vector.longs();
        double[] results = scratch.doubles(size);
        for (int at = 0; at < size; at++) {
            results[at] = (double) units[at];
        }
        if (vector.type().scale() > 0) {
            if (KeyArray.of(units).count(0, size, -EXACT_IN_DOUBLE, EXACT_IN_DOUBLE) < size) {
                return null;
            }
            double divisor = (double) Boxes.powerOfTen(vector.type().scale());
            for (int at = 0; at < size; at++) {
                results[at] /= divisor;
            }
        }
        return Vector.of(ValueType.DOUBLE, results, size);
    }

    private static @Nullable Vector toReals(Vector vector, Scratch scratch) {
        double[] results = scratch.doubles(vector.size());
        boolean whole = vector.form() == Vector.Form.LONGS;
        for (int at = 0; at < vector.size(); at++) {
            results[at] = whole ? (float) vector.longs()[at] : (float) vector.doubles()[at];
            if (Double.isInfinite(results[at])) {
                return null;
            }
        }
        return Vector.of(ValueType.REAL, results, vector.size());
    }

    private static @Nullable Vector toIntegers(double[] values, int size, ValueType to, Scratch scratch) {
        long[] results = scratch.longs(size);
        for (int at = 0; at < size; at++) {
            if (!(Math.abs(values[at]) < EXACT_IN_DOUBLE)) {
                return null;
            }
            long whole = (long) values[at];
            results[at] = whole + (long) (2 * (values[at] - (double) whole));
        }
        return Loop.checked(to, results, size);
    }

    private static Vector reticked(Vector vector, ValueType to, Scratch scratch) {
        long given = TimeFunctions.ticksPerDay(vector.type());
        long wanted = TimeFunctions.ticksPerDay(to);
        long factor = Math.max(given, wanted) / Math.min(given, wanted);
        long[] ticks = vector.longs();
        long[] results = scratch.longs(vector.size());
        for (int at = 0; at < vector.size(); at++) {
            results[at] = wanted > given ? Math.multiplyExact(ticks[at], factor) : Math.floorDiv(ticks[at], factor);
        }
        return Vector.of(to, results, vector.size());
    }
}
