package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.Arrays;
import java.util.List;

/** AND or OR, in three-valued logic. Each term sees only the rows that those before it left undecided. */
public final class Junction extends Expression {
    private final boolean all;

    public Junction(boolean all, List<Expression> terms) {
        super(ValueType.BOOLEAN, terms, false);
        this.all = all;
    }

    /** Deals rows out to those whose truth is {@code wanted} and the others, and returns the number of the first. */
    static int split(Vector truths, long wanted, int[] rows, int[] taken, int[] left) {
        long[] values = truths.longs();
        boolean[] nulls = truths.nulls();
        int count = 0;
        for (int at = 0, size = truths.size(); at < size; at++) {
            taken[count] = rows[at];
            left[at - count] = rows[at];
            count += nulls != null && nulls[at] ? 0 : (int) (values[at] ^ wanted ^ 1);
        }
        return count;
    }

    @Override
    protected Evaluator evaluator(Run run, Evaluator[] terms) {
        return new Evaluator() {
            @Override
            public Vector evaluate(VectorBatch batch) {
                return decide(terms, batch);
            }

            @Override
            public VectorBatch filter(VectorBatch batch) {
                if (!all) {
                    return Evaluator.super.filter(batch);
                }
                VectorBatch left = batch;
                for (int term = 0; term < terms.length && left.size() > 0; term++) {
                    left = terms[term].filter(left);
                }
                return left;
            }
        };
    }

    @Override
    protected Object identity(Run run, List<?> fields) {
        return all;
    }

    private Vector decide(Evaluator[] terms, VectorBatch batch) {
        Scratch scratch = batch.scratch();
        int size = batch.size();
        long deciding = all ? 0 : 1;
        boolean[] unknown = null;
        int[] decided = scratch.ints(size);
        int[] open = scratch.ascending(0, size);
        int[] spare = scratch.ints(size);
        int openCount = size;
        for (int term = 0; term < terms.length && openCount > 0; term++) {
            Vector truths = terms[term].evaluate(batch.keep(open, openCount));
            if (truths.nulls() != null) {
                if (unknown == null) {
                    unknown = scratch.booleans(size);
                    Arrays.fill(unknown, 0, size, false);
                }
                for (int at = 0; at < openCount; at++) {
                    unknown[open[at]] |= truths.isNull(at);
                }
            }
            int decidedCount = split(truths, deciding, open, decided, spare);
            for (int at = 0; unknown != null && at < decidedCount; at++) {
                unknown[decided[at]] = false;
            }
            int[] read = open;
            open = spare;
            spare = read;
            openCount -= decidedCount;
        }
        long[] results = scratch.longs(size);
        Arrays.fill(results, 0, size, deciding);
        for (int at = 0; at < openCount; at++) {
            results[open[at]] = 1 - deciding;
        }
        return Vector.of(ValueType.BOOLEAN, results, size).withNulls(unknown);
    }
}
