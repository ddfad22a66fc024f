package dev.fissure.internal.engine.operator;

import dev.fissure.internal.engine.expression.Evaluator;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.flow.StepCursor;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes each row from expressions, none of which is computed before a later operator asks for it. */
public record Project(Operator input, List<Expression> fields) implements Operator {
    @Override
    public Source open(Run run) {
        return input.open(run).through(1, cursor -> new StepCursor(cursor) {
            private final Evaluator[] evaluators = Expression.bindAll(fields, run);

            @Override
            public @Nullable VectorBatch next() {
                VectorBatch batch = input.next();
                if (batch == null) {
                    return null;
                }
                VectorBatch projected = new Projected(batch, evaluators);
                for (int field = 0; field < evaluators.length; field++) {
                    // A row has one random number, however often a join repeats the row.
                    if (fields.get(field).isVolatile()) {
                        projected.vector(field);
                    }
                }
                return projected;
            }
        });
    }

    private static final class Projected extends VectorBatch {
        private final VectorBatch input;
        private final Evaluator[] fields;

        Projected(VectorBatch input, Evaluator[] fields) {
            super(fields.length, input.size(), input.scratch());
            this.input = input;
            this.fields = fields;
        }

        @Override
        protected Vector compute(int field) {
            return fields[field].evaluate(input);
        }

        @Override
        protected VectorBatch narrow(int[] positions, int count, Scratch target) {
            return new Projected(input.select(positions, count, target), fields);
        }
    }
}
