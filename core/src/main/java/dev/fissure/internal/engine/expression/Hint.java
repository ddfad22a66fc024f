package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.List;

/** A condition that is tested early, to save work, and again later. A batch for which it fails passes whole. */
public final class Hint extends Expression {
    public Hint(Expression condition) {
        // Its value for a row depends on the rest of the batch, so nothing may remember it.
        super(ValueType.BOOLEAN, List.of(condition), true);
    }

    @Override
    protected Evaluator evaluator(Run run, Evaluator[] operands) {
        return batch -> evaluate(operands[0], batch, run);
    }

    private static Vector evaluate(Evaluator condition, VectorBatch batch, Run run) {
        try {
            return condition.evaluate(batch);
        } catch (RuntimeException forTheLaterTestToReport) {
            run.checkpoint();
            return Vector.repeat(ValueType.BOOLEAN, true, batch.size(), batch.scratch());
        }
    }
}
