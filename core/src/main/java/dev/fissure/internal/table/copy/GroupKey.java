package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.expression.Evaluator;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.table.read.BareKeys;
import dev.fissure.internal.table.read.Fields;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A grouping key that reads one stored column, computed for that column's keys with no row at hand. It belongs to one thread. */
final class GroupKey {
    private final Expression expression;
    private final Fields fields;
    private final Evaluator evaluator;
    private final boolean isMonotone;

    /** Takes an expression that {@link #isPossible}. */
    GroupKey(Expression expression, Fields fields, Run run) {
        this.expression = expression;
        this.fields = fields;
        evaluator = expression.bind(run);
        isMonotone =
                expression.isMonotone() && fields.type(expression.soleField()).isPrimitive();
    }

    /** Whether an expression reads one stored column, and neither runs a subquery nor draws a random number. */
    static boolean isPossible(Expression key, Fields fields, Run run) {
        return key.soleField() >= 0
                && fields.columns().get(key.soleField()) != Fields.ROW_ID
                && key.fingerprint(run, fields.columns()) != null;
    }

    int column() {
        return fields.columns().get(expression.soleField());
    }

    /** Takes at most a batch of keys. */
    Vector valuesOf(long[] keys, long @Nullable [] nulls, Scratch scratch) {
        return evaluator.evaluate(fields.batch(new BareKeys(KeyArray.of(keys), nulls), 0, keys.length, scratch));
    }

    /** Returns, for each of some ranges of keys, whether all its keys are sure to be of one group. */
    boolean[] areOneGroup(long[] lows, long[] highs, Scratch scratch) {
        boolean[] same = new boolean[lows.length];
        for (int from = 0; from < lows.length; from += VectorBatch.MOST_ROWS) {
            int to = Math.min(lows.length, from + VectorBatch.MOST_ROWS);
            for (int at = from; at < to; at++) {
                same[at] = lows[at] == highs[at];
            }
            if (isMonotone) {
                compareEnds(
                        Arrays.copyOfRange(lows, from, to), Arrays.copyOfRange(highs, from, to), same, from, scratch);
            }
        }
        return same;
    }

    private void compareEnds(long[] lows, long[] highs, boolean[] same, int offset, Scratch scratch) {
        scratch.reset();
        Vector first;
        Vector last;
        try {
            first = valuesOf(lows, null, scratch);
            last = valuesOf(highs, null, scratch);
        } catch (RuntimeException forTheRowsToReport) {
            Arrays.fill(same, offset, offset + lows.length, false);
            return;
        }
        for (int at = 0; at < lows.length; at++) {
            same[offset + at] |= isOrdinary(first, at) && isOrdinary(last, at) && first.compare(at, last, at) == 0;
        }
    }

    /** Between two ends that give NaN, a monotone function may give anything. */
    private static boolean isOrdinary(Vector values, int at) {
        return !values.isNull(at) && (values.form() != Vector.Form.DOUBLES || !Double.isNaN(values.doubles()[at]));
    }
}
