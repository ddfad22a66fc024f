package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One value for all rows of a run. It is asked for only when a row needs it. */
public final class Constant extends Expression {
    private final Function<Run, @Nullable Object> value;

    /** The function gives a value of the type's own class, or null. */
    public Constant(ValueType type, Function<Run, @Nullable Object> value) {
        super(type, List.of(), false);
        this.value = value;
    }

    @Override
    protected Evaluator evaluator(Run run, Evaluator[] operands) {
        return batch -> Vector.repeat(type(), value.apply(run), batch.size(), batch.scratch());
    }

    @Override
    protected @Nullable Object identity(Run run, List<?> fields) {
        try {
            return Optional.ofNullable(value.apply(run));
        } catch (RuntimeException forARowToReport) {
            return null;
        }
    }
}
