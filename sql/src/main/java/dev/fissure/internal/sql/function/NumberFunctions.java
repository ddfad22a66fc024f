package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.expression.Call.Trait;
import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.sql.value.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Rounding and mathematics. */
final class NumberFunctions {
    /** More digits than any number has on either side of its point. */
    private static final int FARTHEST_DIGIT = 400;
    /** Below this, a scaled double is off by far less than {@link #NEAR_TIE}. */
    private static final double SAFELY_SCALED = 1e9;

    private static final double NEAR_TIE = 1e-6;

    private NumberFunctions() {}

    static void declare(Declarations all) {
        all.standard("FLOOR")
                .neverFails()
                .monotone(Trait.MONOTONE)
                .inLoop(call -> whole(call, false))
                .byValue(in -> whole(in, RoundingMode.FLOOR));
        all.standard("CEIL")
                .neverFails()
                .monotone(Trait.MONOTONE)
                .inLoop(call -> whole(call, true))
                .byValue(in -> whole(in, RoundingMode.CEILING));
        rounding(all, "ROUND", RoundingMode.HALF_UP);
        rounding(all, "TRUNC, TRUNCATE", RoundingMode.DOWN);
        all.standard("ABS")
                .neverFails()
                .inLoop(call -> NumberFunctions::absolute)
                .byValue(in -> in.call().type().isInterval()
                        ? TimeArithmetic.interval(
                                TimeArithmetic.units(in.value(0)).abs(),
                                in.call().type())
                        : in.decimal(0).abs());
        all.standard("SIGN")
                .neverFails()
                .byValue(in -> in.call().type().isFloating()
                        ? (Object) Math.signum(in.number(0).doubleValue() + 0.0)
                        : (Object) in.decimal(0).signum());
        all.function("ISNAN", "number", ValueType.BOOLEAN)
                .neverFails()
                .byValue(in -> Double.isNaN(in.number(0).doubleValue()));
        all.function("ISFINITE", "number", ValueType.BOOLEAN).neverFails().byValue(in -> Casts.isFinite(in.number(0)));

        all.standard("POWER").neverFails().ofDoubles(Math::pow);
        all.borrowed(SqlLibraryOperators.POW).neverFails().ofDoubles(Math::pow);
        all.standard("SQRT").neverFails().ofDoubles(Math::sqrt);
        all.standard("CBRT").neverFails().ofDoubles(Math::cbrt);
        all.standard("EXP").neverFails().ofDoubles(Math::exp);
        all.standard("LN").ofDoubles(x -> Math.log(positive(x)));
        all.standard("LOG10").ofDoubles(x -> Math.log10(positive(x)));
        all.function("LOG", "number, number?", ValueType.DOUBLE)
                .byValue(in -> in.count() == 1
                        ? Math.log10(in.number(0).doubleValue())
                        : Math.log10(positive(in.number(1).doubleValue()))
                                / Math.log10(positive(in.number(0).doubleValue())));
        all.alias("CEILING", "CEIL");
        all.function("ISINF", "number", ValueType.BOOLEAN)
                .neverFails()
                .byValue(in -> Double.isInfinite(in.number(0).doubleValue()));
        all.borrowed(SqlLibraryOperators.LOG2)
                .neverFails()
                .needsOnlyTypes()
                .byValue(in -> log2(in.number(0).doubleValue()));
        all.function("GCD", "integer, integer", ValueType.BIGINT)
                .byValue(in -> new BigDecimal(BigInteger.valueOf(in.whole(0)).gcd(BigInteger.valueOf(in.whole(1)))));
        all.standard("SIN").neverFails().ofDoubles(Math::sin);
        all.standard("COS").neverFails().ofDoubles(Math::cos);
        all.standard("TAN").neverFails().ofDoubles(Math::tan);
        all.standard("COT").neverFails().ofDoubles(x -> 1 / Math.tan(x));
        all.standard("ASIN").neverFails().ofDoubles(Math::asin);
        all.standard("ACOS").neverFails().ofDoubles(Math::acos);
        all.standard("ATAN").neverFails().ofDoubles(Math::atan);
        all.standard("ATAN2").neverFails().ofDoubles(Math::atan2);
        all.standard("DEGREES").neverFails().ofDoubles(Math::toDegrees);
        all.standard("RADIANS").neverFails().ofDoubles(Math::toRadians);
        all.standard("PI").neverFails().byValue(in -> Math.PI);

        all.borrowed(SqlLibraryOperators.RANDOM)
                .isVolatile()
                .byValue(in -> ThreadLocalRandom.current().nextDouble());
        all.standard("RAND")
                .isVolatile()
                .byValue(in -> generator(in, in.count() > 0).nextDouble());
        all.standard("RAND_INTEGER")
                .isVolatile()
                .byValue(in -> generator(in, in.count() > 1).nextInt(in.clamped(in.count() - 1)));
        all.standard("$DRAW")
                .neverFails()
                .byValue(in ->
                        new SplittableRandom(new SplittableRandom(in.whole(0)).nextLong() + in.whole(1)).nextDouble());
    }

    /** A seeded call has one sequence for a whole run. */
    private static Random generator(Operands in, boolean seeded) {
        return seeded
                ? in.call()
                        .run()
                        .root()
                        .once(in.call().operands(), () -> new Random(in.clamped(0) ^ ((long) in.clamped(0) << 16)))
                : ThreadLocalRandom.current();
    }

    /** It is exact for the powers of two, as a quotient of logarithms is not. */
    static double log2(double value) {
        double logarithm = Math.log(value) / Math.log(2);
        return Math.pow(2, Math.rint(logarithm)) == value ? Math.rint(logarithm) : logarithm;
    }

    static double positive(double value) {
        if (value <= 0) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE,
                    "Cannot take the logarithm of " + ValueText.of(value) + ", which is not above zero.");
        }
        return value;
    }

    private static Object whole(Operands in, RoundingMode mode) {
        ValueType type = in.call().type();
        if (!type.isInterval()) {
            return in.decimal(0).setScale(0, mode);
        }
        BigDecimal unit = TimeFunctions.unitOf(type, true);
        return TimeArithmetic.interval(
                TimeArithmetic.units(in.value(0)).divide(unit, 0, mode).multiply(unit), type);
    }

    private static @Nullable Loop whole(Invocation call, boolean up) {
        ValueType from = call.operand(0);
        if (from.isFloating()) {
            return (operands, size, scratch) -> Vector.of(
                    call.type(),
                    up
                            ? ceiling(operands[0].doubles(), size, scratch.doubles(size))
                            : floor(operands[0].doubles(), size, scratch.doubles(size)),
                    size);
        }
        if (!from.isExact() || !from.isPrimitive() || call.type().scale() != 0) {
            return null;
        }
        long unit = Boxes.powerOfTen(from.scale());
        return (operands, size, scratch) -> {
            long[] units = operands[0].longs();
            long[] results = unit == 1 ? units : scratch.longs(size);
            for (int at = 0; unit > 1 && at < size; at++) {
                results[at] = up ? Math.ceilDiv(units[at], unit) : Math.floorDiv(units[at], unit);
            }
            return Loop.checked(call.type(), results, size);
        };
    }

    private static double[] floor(double[] values, int size, double[] results) {
        for (int at = 0; at < size; at++) {
            results[at] = Math.floor(values[at]);
        }
        return results;
    }

    private static double[] ceiling(double[] values, int size, double[] results) {
        for (int at = 0; at < size; at++) {
            results[at] = Math.ceil(values[at]);
        }
        return results;
    }

    private static @Nullable Vector absolute(Vector[] operands, int size, Scratch scratch) {
        Vector values = operands[0];
        if (values.form() == Vector.Form.DOUBLES) {
            double[] results = scratch.doubles(size);
            for (int at = 0; at < size; at++) {
                results[at] = Math.abs(values.doubles()[at]);
            }
            return Vector.of(values.type(), results, size);
        }
        if (!Loop.inLongs(operands)) {
            return null;
        }
        long[] results = scratch.longs(size);
        for (int at = 0; at < size; at++) {
            results[at] = Math.absExact(values.longs()[at]);
        }
        return Loop.checked(values.type(), results, size);
    }

    private static void rounding(Declarations all, String names, RoundingMode mode) {
        all.function(names, "number, integer?", NumberFunctions::roundedType)
                .neverFails()
                .monotone(Trait.MONOTONE)
                .inLoop(call -> roundingLoop(call, mode))
                .byValue(in -> round(in.number(0), in.count() > 1 ? in.whole(1) : 0, mode));
    }

    /** A floating-point number is rounded as the decimal that it prints as. */
    private static Number round(Number number, long digits, RoundingMode mode) {
        if (!Casts.isFinite(number)) {
            return number;
        }
        BigDecimal decimal = Casts.shortestDecimal(number);
        return digits >= decimal.scale() ? number : decimal.setScale((int) Math.max(digits, -FARTHEST_DIGIT), mode);
    }

    private static @Nullable Loop roundingLoop(Invocation call, RoundingMode mode) {
        if (call.count() > 1 && !call.operands().get(1).isConstant()) {
            return null;
        }
        return (operands, size, scratch) -> {
            long digits = operands.length > 1 ? operands[1].longs()[0] : 0;
            if (call.type().isFloating()) {
                return digits < 0 || digits > 9 ? null : roundFloating(operands[0], (int) digits, mode, scratch);
            }
            boolean rescales = digits >= call.operand(0).scale()
                    || (mode == RoundingMode.HALF_UP && digits == call.type().scale());
            return rescales ? Conversions.rescaled(operands[0], call.type(), scratch) : null;
        };
    }

    /** Rounds in doubles, but for the values that lie so near a tie that their printed digits must decide. */
    private static Vector roundFloating(Vector values, int digits, RoundingMode mode, Scratch scratch) {
        boolean real = values.type().kind() == ValueType.Kind.REAL;
        double factor = (double) Boxes.powerOfTen(digits);
        double[] results = scratch.doubles(values.size());
        for (int at = 0; at < values.size(); at++) {
            double scaled = Math.abs(values.doubles()[at]) * factor + (mode == RoundingMode.HALF_UP ? 0.5 : 0);
            boolean clear = scaled < SAFELY_SCALED
                    && Math.abs(scaled - Math.rint(scaled)) > NEAR_TIE * (real ? scaled : 1)
                    && values.doubles()[at] != 0;
            if (clear) {
                double rounded = Math.copySign(Math.floor(scaled), values.doubles()[at]) / factor + 0.0;
                results[at] = real ? (float) rounded : rounded;
            } else {
                Number rounded = round((Number) values.value(at), digits, mode);
                results[at] = real ? rounded.floatValue() : rounded.doubleValue();
            }
        }
        return Vector.of(values.type(), results, values.size());
    }

    /** A decimal keeps only the digits that are left, and gains room for a carry. */
    private static RelDataType roundedType(SqlOperatorBinding call) {
        RelDataType type = call.getOperandType(0);
        if (!SqlTypeUtil.isDecimal(type)) {
            return call.getTypeFactory().createTypeWithNullability(type, true);
        }
        int digits = call.getOperandCount() == 1 ? 0 : type.getScale();
        if (call.getOperandCount() > 1 && call.isOperandLiteral(1, false) && !call.isOperandNull(1, false)) {
            BigDecimal literal = call.getOperandLiteralValue(1, BigDecimal.class);
            digits = literal == null ? digits : Math.clamp(literal.longValue(), 0, type.getScale());
        }
        int precision = Math.min(ValueType.MAX_DIGITS, type.getPrecision() - type.getScale() + digits + 1);
        return SqlTypes.toCalcite(ValueType.decimal(precision, digits), call.getTypeFactory(), true);
    }
}
