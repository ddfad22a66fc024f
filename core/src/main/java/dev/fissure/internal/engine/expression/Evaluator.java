package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.vector.Positions;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;

/** An expression that is ready for the batches of one thread in one run. */
@FunctionalInterface
public interface Evaluator {
    /** Takes a batch that is not empty. The result ends with it. */
    Vector evaluate(VectorBatch batch);

    static Vector[] evaluateAll(Evaluator[] evaluators, VectorBatch batch) {
        Vector[] vectors = new Vector[evaluators.length];
        for (int at = 0; at < vectors.length; at++) {
            vectors[at] = evaluators[at].evaluate(batch);
        }
        return vectors;
    }

    /** Returns a view of the rows for which this is true, which may be none. */
    default VectorBatch filter(VectorBatch batch) {
        int[] positions = batch.scratch().ints(batch.size());
        return batch.keep(positions, Positions.ofTrue(evaluate(batch), positions));
    }
}
