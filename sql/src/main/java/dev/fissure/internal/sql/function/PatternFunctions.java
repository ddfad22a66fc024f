package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.sql.value.Wildcards;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.jspecify.annotations.Nullable;

/** LIKE and ILIKE. */
final class PatternFunctions {
    private PatternFunctions() {}

    static void declare(Declarations all) {
        all.standard("LIKE").neverFails().inLoop(PatternFunctions::onBytes).byValue(in -> like(in, text -> text));
        all.borrowed(SqlLibraryOperators.ILIKE)
                .neverFails()
                .byValue(in -> like(in, text -> text.toLowerCase(Locale.ROOT)));
        all.expanded(SqlLibraryOperators.NOT_ILIKE);
    }

    private static boolean like(Operands in, UnaryOperator<String> fold) {
        return Wildcards.matches(
                fold.apply(in.text(0)), fold.apply(in.text(1)), in.count() > 2 ? fold.apply(in.text(2)) : "");
    }

    /** A fixed pattern with no wildcard but % is matched on a dictionary's own bytes, and makes no string. */
    private static @Nullable Loop onBytes(Invocation call) {
        if (call.count() > 2 || !call.operands().get(1).isConstant()) {
            return null;
        }
        return (operands, size, scratch) -> {
            if (operands[0].form() != Vector.Form.CODES
                    || !(operands[1].value(0) instanceof String pattern)
                    || pattern.contains("_")
                    || !pattern.contains("%")) {
                return null;
            }
            byte[][] pieces = Arrays.stream(pattern.split("%", -1))
                    .map(piece -> piece.getBytes(StandardCharsets.UTF_8))
                    .toArray(byte[][]::new);
            long[] matches = scratch.longs(size);
            for (int at = 0; at < size; at++) {
                matches[at] =
                        hasInTurn(operands[0].texts().utf8((int) operands[0].longs()[at]), pieces) ? 1 : 0;
            }
            return Vector.of(ValueType.BOOLEAN, matches, size);
        };
    }

    /** Whether a text starts with the first piece, ends with the last, and has the others in turn between those. */
    private static boolean hasInTurn(byte[] text, byte[][] pieces) {
        int from = pieces[0].length;
        int end = text.length - pieces[pieces.length - 1].length;
        if (from > end || !hasAt(text, 0, pieces[0]) || !hasAt(text, end, pieces[pieces.length - 1])) {
            return false;
        }
        for (int next = 1; next < pieces.length - 1 && from <= end; next++) {
            byte[] piece = pieces[next];
            while (from + piece.length <= end && !hasAt(text, from, piece)) {
                from++;
            }
            from += piece.length;
        }
        return from <= end;
    }

    private static boolean hasAt(byte[] text, int from, byte[] piece) {
        int last = piece.length - 1;
        return last < 0
                || (((text[from] ^ piece[0]) | (text[from + last] ^ piece[last])) == 0
                        && Arrays.equals(text, from, from + piece.length, piece, 0, piece.length));
    }
}
