package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.List;

/** Computes a volatile value once for each row, for a body that reads it as a field in front of the batch's own. */
public final class Let extends Expression {
    public Let(Expression value, Expression body) {
        super(body.type(), List.of(value, body), true);
    }

    @Override
    protected Evaluator evaluator(Run run, Evaluator[] operands) {
        return batch -> operands[1].evaluate(
                VectorBatch.beside(VectorBatch.of(batch.size(), batch.scratch(), operands[0].evaluate(batch)), batch));
    }
}
