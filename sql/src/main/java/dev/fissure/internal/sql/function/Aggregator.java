package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.vector.ValueType;
import java.util.List;

/** An aggregate as it is declared: what it does for arguments of any types that it takes. */
public record Aggregator(String name, ScalarFunction.Conversion conversion, Body body) {
    /** Chooses the engine's aggregate for one call. */
    public interface Body {
        AggregateFunction of(ValueType result, List<ValueType> arguments);
    }
}
