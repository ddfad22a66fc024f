package dev.fissure.internal.table.query;

import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.aggregate.Aggregation;
import dev.fissure.internal.engine.expression.Expression;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.table.column.Schema;
import dev.fissure.table.Aggregate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An aggregate as its user wrote it. Only the count of rows has no column. */
public record AggregateCall(Kind kind, @Nullable String column) implements Aggregate {
    /** What is computed. */
    public enum Kind {
        COUNT,
        SUM,
        MIN,
        MAX,
        AVERAGE
    }

    public static AggregateCall of(Kind kind, String column) {
        return new AggregateCall(kind, Objects.requireNonNull(column, "column"));
    }

    /** {@code field} gives the expression that reads a column. */
    Aggregation.Measure toMeasure(Schema schema, Function<String, Expression> field) {
        if (column == null) {
            return new Aggregation.Measure(AggregateFunction.count(), List.of(), null);
        }
        Expression argument = field.apply(column);
        ValueType type = argument.type();
        if ((kind == Kind.SUM || kind == Kind.AVERAGE) && !type.isNumber()) {
            throw new IllegalArgumentException("Column \"" + column + "\" of type "
                    + schema.columns().get(schema.indexOf(column)).type()
                    + " has no sum or average, because it does not hold numbers.");
        }
        AggregateFunction function = switch (kind) {
            case COUNT -> AggregateFunction.count();
            case SUM ->
                AggregateFunction.sum(
                        type,
                        type.isFloating() ? ValueType.DOUBLE : ValueType.decimal(ValueType.MAX_DIGITS, type.scale()));
            case AVERAGE -> AggregateFunction.average(type, ValueType.DOUBLE);
            case MIN, MAX -> AggregateFunction.extreme(type, kind == Kind.MAX);
        };
        return new Aggregation.Measure(function, List.of(argument), null);
    }

    @Override
    public String toString() {
        return kind.name().toLowerCase(Locale.ROOT) + "(" + (column == null ? "*" : column) + ")";
    }
}
