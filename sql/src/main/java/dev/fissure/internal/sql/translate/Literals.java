package dev.fissure.internal.sql.translate;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.SqlTypes;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;
import org.jspecify.annotations.Nullable;

/** Reads the literals that stay in a plan. */
final class Literals {
    private Literals() {}

    /** A keyword, such as the BOTH of TRIM, becomes its name. */
    static Term.Value term(RexLiteral literal) {
        if (literal.getType().getSqlTypeName() == SqlTypeName.SYMBOL) {
            return new Term.Value(
                    ValueType.TEXT,
                    new Constant.Fixed(literal.getValue() instanceof Enum<?> flag ? flag.name() : null));
        }
        ValueType type = SqlTypes.of(literal.getType());
        return new Term.Value(
                type,
                new Constant.Fixed(literal.isNull() ? null : Casts.fit(requireNonNull(value(literal, type)), type)));
    }

    private static @Nullable Object value(RexLiteral literal, ValueType type) {
        return switch (type.kind()) {
            case TEXT -> literal.getValueAs(String.class);
            case BINARY -> literal.getValueAs(byte[].class);
            case DATE -> LocalDate.ofEpochDay(requireNonNull(literal.getValueAs(Integer.class)));
            case TIME -> String.valueOf(literal.getValueAs(TimeString.class));
            case TIMESTAMP -> String.valueOf(literal.getValueAs(TimestampString.class));
            case DURATION ->
                Duration.of(
                        requireNonNull(literal.getValueAs(BigDecimal.class))
                                .movePointRight(3)
                                .longValue(),
                        ChronoUnit.MICROS);
            case MONTHS ->
                Period.ofMonths(
                        requireNonNull(literal.getValueAs(BigDecimal.class)).intValueExact());
            default -> literal.getValue();
        };
    }
}
