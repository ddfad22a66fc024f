package dev.fissure.internal.engine.join;

import dev.fissure.internal.engine.flow.Operator;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.flow.Source;
import dev.fissure.internal.engine.flow.StepCursor;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A left join with one more field, which says whether its right side failed. All left rows then come without a match, and
 * it is for their reader to find out whether the failure concerns them.
 */
public record Tentative(Join join) implements Operator {
    @Override
    public Source open(Run run) {
        try {
            return flagged(join.open(run), UnaryOperator.identity(), false);
        } catch (RuntimeException forTheRowsToReport) {
            run.checkpoint();
            return flagged(join.left().input().open(run), rows -> join.alone(rows, true), true);
        }
    }

    private static Source flagged(Source source, UnaryOperator<VectorBatch> complete, boolean failed) {
        return source.through(1, cursor -> new StepCursor(cursor) {
            @Override
            public @Nullable VectorBatch next() {
                VectorBatch rows = input.next();
                if (rows == null) {
                    return null;
                }
                Vector flag = Vector.repeat(ValueType.BOOLEAN, failed, rows.size(), rows.scratch());
                return VectorBatch.beside(complete.apply(rows), VectorBatch.of(rows.size(), rows.scratch(), flag));
            }
        });
    }
}
