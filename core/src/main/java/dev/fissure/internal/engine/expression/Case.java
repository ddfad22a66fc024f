package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.util.List;

/** CASE. Each test sees only the rows that no earlier one took, and each result only the rows that its test took. */
public final class Case extends Expression {
    /** Takes tests and results in turn, and last the result for all other rows. All results are of the type. */
    public Case(ValueType type, List<Expression> operands) {
        super(type, operands, false);
    }

    @Override
    protected Evaluator evaluator(Run run, Evaluator[] operands) {
        return batch -> {
            Scratch scratch = batch.scratch();
            VectorBuilder results = new VectorBuilder(type(), batch.size(), scratch);
            int[] open = scratch.ascending(0, batch.size());
            int openCount = batch.size();
            for (int test = 0; test + 1 < operands.length && openCount > 0; test += 2) {
                Vector truths = operands[test].evaluate(batch.keep(open, openCount));
                int[] taken = scratch.ints(openCount);
                int[] left = scratch.ints(openCount);
                int takenCount = Junction.split(truths, 1, open, taken, left);
                if (takenCount == batch.size()) {
                    return operands[test + 1].evaluate(batch);
                }
                if (takenCount > 0) {
                    results.scatter(taken, operands[test + 1].evaluate(batch.keep(taken, takenCount)));
                }
                open = left;
                openCount -= takenCount;
            }
            if (openCount > 0) {
                results.scatter(open, operands[operands.length - 1].evaluate(batch.keep(open, openCount)));
            }
            return results.view(batch.size());
        };
    }

    @Override
    protected Object identity(Run run, List<?> fields) {
        return Case.class;
    }
}
