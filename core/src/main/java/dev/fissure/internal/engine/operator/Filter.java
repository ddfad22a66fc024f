package dev.fissure.internal.engine.operator;

import dev.fissure.internal.engine.expression.Evaluator;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Cursor;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.flow.StepCursor;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows for which a condition is true.
 *
 * @param selectivity a guess at the share of the rows that it keeps
 */
public record Filter(Operator input, Expression condition, double selectivity) implements Operator {
    @Override
    public Source open(Run run) {
        return input.open(run).through(selectivity, cursor -> new Filtering(cursor, condition.bind(run), run));
    }

    private static final class Filtering extends StepCursor {
        private final Evaluator condition;
        private final Run run;
        private @Nullable RuntimeException failure;

        Filtering(Cursor input, Evaluator condition, Run run) {
            super(input);
            this.condition = condition;
            this.run = run;
        }

        @Override
        public @Nullable VectorBatch next() {
            while (failure == null) {
                run.checkpoint();
                VectorBatch batch = input.next();
                if (batch == null) {
                    return null;
                }
                VectorBatch kept = filterUpToFailure(batch);
                if (kept.size() > 0) {
                    return kept;
                }
            }
            throw failure;
        }

        /** The rows before one that fails go on first, since a LIMIT may need no more than those. */
        private VectorBatch filterUpToFailure(VectorBatch batch) {
            VectorBatch kept = batch.slice(0, 0);
            int sound = 0;
            for (int tried = batch.size(), failing = tried + 1; tried > sound; tried = (sound + failing) >>> 1) {
                try {
                    kept = condition.filter(batch.slice(0, tried));
                    sound = tried;
                } catch (CancellationException e) {
                    throw e;
                } catch (RuntimeException e) {
                    failure = e;
                    failing = tried;
                }
            }
            return kept;
        }
    }
}
