package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.ValueType;
import java.util.List;

/** One place where a function is called, in one run. */
public record Invocation(ValueType type, List<Expression> operands, Run run) {
    ValueType operand(int position) {
        return operands.get(position).type();
    }

    int count() {
        return operands.size();
    }
}
