package dev.fissure.internal.sql.run;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.ValueText;
import dev.fissure.table.Filter;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A test of a value against constants. Calcite never sees the constants, so it can neither round them to another type
 * nor simplify by rules that are not ours. A table runs the test as a {@link Filter}; elsewhere the engine does.
 */
public record Comparison(Relation relation, List<Constant> bounds) {
    private static final int BOUNDS_SHOWN = 20;

    /** How the value must relate to the bounds. */
    public enum Relation {
        LESS_THAN("<"),
        AT_MOST("<="),
        GREATER_THAN(">"),
        AT_LEAST(">="),
        BETWEEN("BETWEEN"),
        IN("IN"),
        NOT_DISTINCT("IS NOT DISTINCT FROM");

        private final String symbol;

        Relation(String symbol) {
            this.symbol = symbol;
        }

        /** Returns the table's filter for a column and bounds that suit it. */
        public Filter toFilter(String column, List<@Nullable Object> bounds) {
            Object first = bounds.getFirst();
            return switch (this) {
                case LESS_THAN -> Filter.lessThan(column, first);
                case AT_MOST -> Filter.atMost(column, first);
                case GREATER_THAN -> Filter.greaterThan(column, first);
                case AT_LEAST -> Filter.atLeast(column, first);
                case BETWEEN -> Filter.between(column, first, bounds.get(1));
                case IN -> Filter.in(column, bounds);
                case NOT_DISTINCT ->
                    first == null
                            ? Filter.isNull(column)
                            : Filter.isNotNull(column).and(Filter.equal(column, first));
            };
        }

        /** Returns the relation that holds with the two sides exchanged. */
        public Relation mirrored() {
            return switch (this) {
                case LESS_THAN -> GREATER_THAN;
                case AT_MOST -> AT_LEAST;
                case GREATER_THAN -> LESS_THAN;
                case AT_LEAST -> AT_MOST;
                case BETWEEN, IN, NOT_DISTINCT -> this;
            };
        }
    }

    /** Returns the bounds as values that can be compared with the type. Nothing is rounded. */
    public List<@Nullable Object> values(ValueType type, Arguments arguments) {
        List<@Nullable Object> values = new ArrayList<>(bounds.size());
        for (Constant bound : bounds) {
            values.add(bound.convert(arguments, value -> comparable(value, type)));
        }
        return values;
    }

    /** Returns one bound as a value that can be compared with the type. */
    public static Object comparable(Object bound, ValueType type) {
        Object value = bound instanceof String text ? parse(text, type) : bound;
        boolean suits = switch (type.kind()) {
            case INTEGER, BIGINT, DECIMAL, REAL, DOUBLE -> value instanceof Number;
            case DATE, TIMESTAMP -> value instanceof LocalDate || value instanceof LocalDateTime;
            case TIME -> value instanceof LocalTime;
            case BOOLEAN -> value instanceof Boolean;
            case TEXT -> value instanceof String;
            case BINARY -> value instanceof byte[];
            case NULL -> true;
            case DURATION -> value instanceof Duration;
            case MONTHS -> value instanceof Period;
            case COMPOSITE -> false;
        };
        if (!suits) {
            throw new SqlError(
                    SqlError.Kind.INVALID, "Cannot compare " + type + " with " + ValueText.literal(bound) + ".");
        }
        if (type.kind() == ValueType.Kind.DECIMAL && Casts.isFinite((Number) value)) {
            // The double 1.1 means the decimal 1.1 here, as it does when it is inserted.
            return value instanceof BigDecimal ? value : Casts.shortestDecimal((Number) value);
        }
        return value;
    }

    private static Object parse(String text, ValueType type) {
        return switch (type.kind()) {
            case INTEGER, BIGINT, DECIMAL, REAL, DOUBLE -> Casts.toNumber(text, type);
            case DATE, TIMESTAMP -> Casts.toTimestamp(text);
            case TIME, BOOLEAN -> Casts.cast(text, type);
            default -> text;
        };
    }

    /** Returns the test as SQL, without its left side. A long list is cut short. */
    public String describe(Arguments arguments) {
        return format(bound -> bound.describe(arguments), BOUNDS_SHOWN);
    }

    /** Calcite tells expressions apart by this text. */
    @Override
    public String toString() {
        return format(Constant::toString, bounds.size());
    }

    private String format(Function<Constant, String> printer, int most) {
        boolean list = relation == Relation.IN && bounds.size() > 1;
        StringJoiner text = list
                ? new StringJoiner(", ", "IN (", bounds.size() > most ? ", ...)" : ")")
                : new StringJoiner(" AND ", relation == Relation.IN ? "= " : relation.symbol + " ", "");
        bounds.stream().limit(most).map(printer).forEach(text::add);
        return text.toString();
    }
}
