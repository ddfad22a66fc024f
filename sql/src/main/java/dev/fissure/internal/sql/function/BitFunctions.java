package dev.fissure.internal.sql.function;

import dev.fissure.internal.sql.text.SqlError;
import java.util.BitSet;
import java.util.function.LongBinaryOperator;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.sql.type.ReturnTypes;

/** The functions of the bits of integers and of binary strings. */
final class BitFunctions {
    private BitFunctions() {}

    static void declare(Declarations all) {
        bitwise(all, "BITAND, &", "BIT_AND", (left, right) -> left & right);
        bitwise(all, "BITOR", "BIT_OR", (left, right) -> left | right);
        bitwise(all, "BITXOR", "BIT_XOR", (left, right) -> left ^ right);
        all.standard("BITNOT").byValue(in -> combine(in.value(0), in.value(0), (bits, same) -> ~bits));
        all.standard("BITCOUNT")
                .byValue(in -> in.value(0) instanceof byte[] bytes
                        ? BitSet.valueOf(bytes).cardinality()
                        : SqlFunctions.bitCount(in.decimal(0)));
        all.function("RIGHTSHIFT", "integer, integer", ReturnTypes.ARG0_FORCE_NULLABLE)
                .byValue(in -> in.whole(1) < 0 || in.whole(1) >= Long.SIZE ? 0 : in.whole(0) >> in.whole(1));
        all.alias("XOR", "BITXOR");
        all.standard("LEFTSHIFT, <<").byValue(in -> switch (in.value(0)) {
            case byte[] bytes ->
                SqlFunctions.leftShift(new ByteString(bytes), in.clamped(1)).getBytes();
            case Integer bits -> SqlFunctions.leftShift((int) bits, in.clamped(1));
            default -> SqlFunctions.leftShift(in.whole(0), in.clamped(1));
        });
    }

    private static void bitwise(Declarations all, String names, String aggregate, LongBinaryOperator operator) {
        all.standard(names).byValue(in -> combine(in.value(0), in.value(1), operator));
        all.standardAggregate(
                aggregate, (type, arguments) -> Fold.of(type, (sofar, next) -> combine(sofar, next, operator)));
    }

    private static Object combine(Object left, Object right, LongBinaryOperator operator) {
        if (!(left instanceof byte[] one && right instanceof byte[] other)) {
            return operator.applyAsLong(((Number) left).longValue(), ((Number) right).longValue());
        }
        if (one.length != other.length) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE,
                    "Cannot combine the bits of " + one.length + " bytes with those of " + other.length + ".");
        }
        byte[] bytes = new byte[one.length];
        for (int at = 0; at < bytes.length; at++) {
            bytes[at] = (byte) operator.applyAsLong(one[at], other[at]);
        }
        return bytes;
    }
}
