package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.ValueType;
import java.util.List;

/** A field of the batch. */
public final class Field extends Expression {
    public Field(ValueType type, int field) {
        super(type, field);
    }

    @Override
    public boolean isMonotone() {
        return true;
    }

    @Override
    protected Evaluator evaluator(Run run, Evaluator[] operands) {
        int field = soleField();
        return batch -> batch.vector(field);
    }

    @Override
    protected Object identity(Run run, List<?> fields) {
        return fields.get(soleField());
    }
}
