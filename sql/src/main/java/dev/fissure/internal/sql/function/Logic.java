package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.OrderKeys;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.sql.text.SqlError;
import java.util.Arrays;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.type.ReturnTypes;

/** NOT, the tests for NULL and truth, and the comparisons of two expressions of one type. */
final class Logic {
    private static final int LESS = 1;
    private static final int EQUAL = 2;
    private static final int GREATER = 4;

    private Logic() {}

    static void declare(Declarations all) {
        all.standard("NOT")
                .neverFails()
                .inLoop(call -> (operands, size, scratch) -> negated(operands[0].longs(), size, scratch));
        all.standard("IS NULL, IS UNKNOWN")
                .seesNulls()
                .neverFails()
                .inLoop(call -> (operands, size, scratch) -> whereNull(operands, 1, scratch.longs(size), true));
        all.standard("IS TRUE").seesNulls().neverFails().inLoop(call -> (operands, size, scratch) -> {
            long[] truths = scratch.longs(size);
            System.arraycopy(operands[0].longs(), 0, truths, 0, size);
            return whereNull(operands, 0, truths, false);
        });
        comparison(all, "=", EQUAL);
        comparison(all, "<>", LESS | GREATER);
        comparison(all, "<", LESS);
        comparison(all, "<=", LESS | EQUAL);
        comparison(all, ">", GREATER);
        comparison(all, ">=", GREATER | EQUAL);
        all.standard("IS NOT DISTINCT FROM, <=>").seesNulls().neverFails().inLoop(call -> Logic::notDistinct);
        all.expanded(
                SqlLibraryOperators.GREATEST_PG,
                SqlLibraryOperators.LEAST_PG,
                SqlLibraryOperators.IF,
                SqlLibraryOperators.IFNULL);
        all.alias("NVL", "IFNULL");
        // The parser's way to give a window's aggregate a FILTER. The translator takes it apart again.
        all.function("$FILTERED", "any, boolean", ReturnTypes.ARG0_FORCE_NULLABLE)
                .seesNulls()
                .byValue(in -> Boolean.TRUE.equals(in.orNull(1)) ? in.orNull(0) : null);
        all.standard("$SINGLE").seesNulls().byValue(in -> {
            if (in.orNull(1) != null && in.whole(1) > 1) {
                throw new SqlError(
                        SqlError.Kind.BAD_VALUE, "A subquery that stands for one value gave more than one row.");
            }
            return in.orNull(0);
        });
    }

    private static void comparison(Declarations all, String symbol, int accepted) {
        all.standard(symbol)
                .neverFails()
                .inLoop(call -> (operands, size, scratch) -> compare(operands[0], operands[1], accepted, scratch));
    }

    private static Vector negated(long[] truths, int size, Scratch scratch) {
        long[] results = scratch.longs(size);
        for (int at = 0; at < size; at++) {
            results[at] = ~truths[at] & 1;
        }
        return Vector.of(ValueType.BOOLEAN, results, size);
    }

    /** Sets the results to a truth where the operand is NULL, after setting all to false if {@code clear}. */
    private static Vector whereNull(Vector[] operands, long truth, long[] results, boolean clear) {
        int size = operands[0].size();
        boolean[] nulls = operands[0].nulls();
        Arrays.fill(results, 0, clear ? size : 0, 0);
        for (int at = 0; nulls != null && at < size; at++) {
            results[at] = nulls[at] ? truth : results[at];
        }
        return Vector.of(ValueType.BOOLEAN, results, size);
    }

    private static Vector notDistinct(Vector[] operands, int size, Scratch scratch) {
        long[] results = scratch.longs(size);
        for (int at = 0; at < size; at++) {
            boolean isNull = operands[0].isNull(at);
            results[at] = isNull == operands[1].isNull(at) && (isNull || operands[0].compare(at, operands[1], at) == 0)
                    ? 1
                    : 0;
        }
        return Vector.of(ValueType.BOOLEAN, results, size);
    }

    private static Vector compare(Vector left, Vector right, int accepted, Scratch scratch) {
        int size = left.size();
        long[] results = scratch.longs(size);
        if (left.form() == Vector.Form.DOUBLES) {
            compare(left.doubles(), right.doubles(), size, accepted, results);
        } else if (left.form() == Vector.Form.LONGS && right.form() == Vector.Form.LONGS) {
            compare(left.longs(), right.longs(), size, accepted, results);
        } else {
            for (int at = 0; at < size; at++) {
                results[at] = accepted >> (Integer.signum(left.compare(at, right, at)) + 1) & 1;
            }
        }
        return Vector.of(ValueType.BOOLEAN, results, size);
    }

    /** Outcomes that follow no pattern would make a branch slow, so these loops take the signs of differences. */
    private static void compare(long[] left, long[] right, int size, int accepted, long[] results) {
        long ifEqual = accepted >> 1 & 1;
        long ifLess = (accepted & 1) ^ ifEqual;
        long ifGreater = (accepted >> 2) ^ ifEqual;
        for (int at = 0; at < size; at++) {
            results[at] = ifEqual ^ (isLess(left[at], right[at]) & ifLess) ^ (isLess(right[at], left[at]) & ifGreater);
        }
    }

    private static long isLess(long left, long right) {
        long difference = left - right;
        return (difference ^ ((left ^ right) & (difference ^ left))) >>> 63;
    }

    private static void compare(double[] left, double[] right, int size, int accepted, long[] results) {
        long ifEqual = accepted >> 1 & 1;
        long ifLess = (accepted & 1) ^ ifEqual;
        long ifGreater = (accepted >> 2) ^ ifEqual;
        for (int at = 0; at < size; at++) {
            long one = OrderKeys.of(left[at]);
            long other = OrderKeys.of(right[at]);
            results[at] = ifEqual ^ (isLess(one, other) & ifLess) ^ (isLess(other, one) & ifGreater);
        }
    }
}
