package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.expression.Call.Trait;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.sql.text.SqlError;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The operators + - * / and %. Overflow is an error, and decimals are exact. */
final class Arithmetic {
    private static final ScalarFunction.Conversion FLOATING_TO_RESULT =
            (result, operands, position) -> result.isFloating() ? result : operands.get(position);

    /** An operator. With one operand, PLUS and MINUS take 0 as their first. */
    enum Sign {
        PLUS,
        MINUS,
        TIMES,
        DIVIDE,
        REMAINDER
    }

    private Arithmetic() {}

    static void declare(Declarations all) {
        // Only an overflow fails these three, which is too rare to keep a filter from going first.
        operator(all, "+", Sign.PLUS).neverFails().monotone(Trait.MONOTONE, Trait.MONOTONE_IN_SECOND);
        operator(all, "-", Sign.MINUS).neverFails().monotone(Trait.MONOTONE, Trait.MONOTONE_IN_SECOND);
        operator(all, "*", Sign.TIMES).neverFails().monotone(Trait.MONOTONE, Trait.MONOTONE_IN_SECOND);
        operator(all, "/, /INT", Sign.DIVIDE).monotone(Trait.MONOTONE);
        operator(all, "%, MOD", Sign.REMAINDER);
    }

    private static ScalarFunction operator(Declarations all, String symbols, Sign sign) {
        return all.standard(symbols)
                .converting(FLOATING_TO_RESULT)
                .inLoop(call -> loop(sign, call))
                .byValue(in ->
                        in.call().type().isNumber() && in.call().operand(0).isNumber()
                                ? exactly(sign, in)
                                : TimeArithmetic.apply(sign, in));
    }

    private static Object exactly(Sign sign, Operands in) {
        BigDecimal left = in.count() == 1 ? BigDecimal.ZERO : in.decimal(0);
        BigDecimal right = in.decimal(in.count() - 1);
        ValueType type = in.call().type();
        if (right.signum() == 0 && (sign == Sign.DIVIDE || sign == Sign.REMAINDER)) {
            throw new SqlError(SqlError.Kind.DIVISION_BY_ZERO, "Division by zero.");
        }
        BigDecimal result = switch (sign) {
            case PLUS -> left.add(right);
            case MINUS -> left.subtract(right);
            case TIMES -> left.multiply(right);
            case DIVIDE -> left.divide(right, type.scale(), RoundingMode.DOWN);
            case REMAINDER -> left.remainder(right);
        };
        boolean narrow = type.kind() == ValueType.Kind.INTEGER;
        if (type.isInteger() && result.toBigInteger().bitLength() >= (narrow ? Integer.SIZE : Long.SIZE)) {
            throw new ArithmeticException(narrow ? "integer overflow" : "long overflow");
        }
        return result;
    }

    private static @Nullable Loop loop(Sign sign, Invocation call) {
        ValueType type = call.type();
        if (type.isFloating()) {
            return (operands, size, scratch) -> floating(sign, operands, type, size, scratch);
        }
        if (!type.isExact()
                || !call.operands().stream().allMatch(operand -> operand.type().isExact())) {
            return TimeArithmetic.loop(sign, call);
        }
        int left = call.operand(0).scale();
        int right = call.operand(call.count() - 1).scale();
        if (type.scale()
                != (sign == Sign.TIMES ? left + right : sign == Sign.DIVIDE ? -left - right : Math.max(left, right))) {
            return null;
        }
        return (operands, size, scratch) -> {
            Vector first = operands.length == 1
                    ? Vector.repeat(ValueType.BIGINT, 0L, size, scratch)
                    : aligned(operands[0], sign, type, scratch);
            Vector last = aligned(operands[operands.length - 1], sign, type, scratch);
            return first == null || last == null
                    ? null
                    : Loop.checked(type, exact(sign, first.longs(), last.longs(), size, scratch), size);
        };
    }

    private static @Nullable Vector aligned(Vector operand, Sign sign, ValueType result, Scratch scratch) {
        return Conversions.rescaled(
                operand,
                ValueType.decimal(
                        ValueType.MAX_DIGITS,
                        sign == Sign.TIMES ? operand.type().scale() : result.scale()),
                scratch);
    }

    /** Throws ArithmeticException on an overflow or a division by zero. */
    static long[] exact(Sign sign, long[] left, long[] right, int size, Scratch scratch) {
        long[] results = scratch.longs(size);
        for (int at = 0; sign == Sign.PLUS && at < size; at++) {
            results[at] = Math.addExact(left[at], right[at]);
        }
        for (int at = 0; sign == Sign.MINUS && at < size; at++) {
            results[at] = Math.subtractExact(left[at], right[at]);
        }
        for (int at = 0; sign == Sign.TIMES && at < size; at++) {
            results[at] = Math.multiplyExact(left[at], right[at]);
        }
        for (int at = 0; sign == Sign.DIVIDE && at < size; at++) {
            results[at] = Math.divideExact(left[at], right[at]);
        }
        for (int at = 0; sign == Sign.REMAINDER && at < size; at++) {
            results[at] = left[at] % right[at];
        }
        return results;
    }

    private static Vector floating(Sign sign, Vector[] operands, ValueType type, int size, Scratch scratch) {
        double[] left = operands[0].doubles();
        double[] right = operands[operands.length - 1].doubles();
        double[] results = scratch.doubles(size);
        if (operands.length == 1) {
            scale(left, sign == Sign.MINUS ? -1 : 1, size, results);
        } else if (sign == Sign.PLUS || sign == Sign.MINUS) {
            add(left, right, sign == Sign.MINUS ? -1 : 1, size, results);
        } else if (sign == Sign.TIMES) {
            multiply(left, right, size, results);
        } else if (sign == Sign.DIVIDE) {
            divide(left, right, size, results);
        } else {
            for (int at = 0; at < size; at++) {
                results[at] = left[at] % right[at];
            }
        }
        // A double has over twice a float's digits, so rounding twice gives what floats would.
        for (int at = 0; type.kind() == ValueType.Kind.REAL && at < size; at++) {
            results[at] = (float) results[at];
        }
        return Vector.of(type, results, size);
    }

    // Each loop has a method of its own, so that the JIT turns it into vector instructions.

    private static void scale(double[] values, double factor, int size, double[] results) {
        for (int at = 0; at < size; at++) {
            results[at] = values[at] * factor;
        }
    }

    private static void add(double[] left, double[] right, double sign, int size, double[] results) {
        for (int at = 0; at < size; at++) {
            results[at] = left[at] + sign * right[at];
        }
    }

    private static void multiply(double[] left, double[] right, int size, double[] results) {
        for (int at = 0; at < size; at++) {
            results[at] = left[at] * right[at];
        }
    }

    private static void divide(double[] left, double[] right, int size, double[] results) {
        for (int at = 0; at < size; at++) {
            results[at] = left[at] / right[at];
        }
    }
}
