package dev.fissure.internal.sql.plan;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.run.Comparison.Relation;
import dev.fissure.internal.sql.run.Constant;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.DatePart;
import dev.fissure.table.Filter;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A function that names the period in which a time lies: its year, its date, or its start. A comparison of such a function
 * is a range of times.
 *
 * @param isNumber whether a period is named by the number of its year, and not by its start
 */
record Periods(DatePart unit, boolean isNumber) {
    /** Returns null if a term is no such function of its last operand. */
    static @Nullable Periods of(Term term) {
        if (term.operands().isEmpty() || !term.operands().getLast().type().isDateOrTimestamp()) {
            return null;
        }
        if (term.calls("CAST") && term.type().kind() == ValueType.Kind.DATE) {
            return new Periods(DatePart.DAY, false);
        }
        if (!(term.operands().getFirst() instanceof Term.Value value
                && value.constant() instanceof Constant.Fixed(String name))) {
            return null;
        }
        DatePart part = Stream.of(
                        DatePart.YEAR,
                        DatePart.QUARTER,
                        DatePart.MONTH,
                        DatePart.WEEK,
                        DatePart.DAY,
                        DatePart.HOUR,
                        DatePart.MINUTE)
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
        boolean isYear = term.calls("DATE_PART") && part == DatePart.YEAR;
        return part != null && (isYear || term.calls("DATE_TRUNC")) ? new Periods(part, isYear) : null;
    }

    /** Returns null for a bound that is beyond the calendar. */
    @Nullable
    Filter filter(String column, Relation relation, List<@Nullable Object> bounds) {
        Object first = bounds.getFirst();
        try {
            return switch (relation) {
                case LESS_THAN -> Filter.lessThan(column, start(first, true));
                case AT_MOST -> Filter.lessThan(column, start(first, false));
                case GREATER_THAN -> Filter.atLeast(column, start(first, false));
                case AT_LEAST -> Filter.atLeast(column, start(first, true));
                case BETWEEN -> between(column, first, bounds.getLast());
                case IN ->
                    Filter.anyOf(bounds.stream()
                            .map(bound -> between(column, bound, bound))
                            .toList());
                case NOT_DISTINCT ->
                    first == null
                            ? Filter.isNull(column)
                            : Filter.isNotNull(column).and(between(column, first, first));
            };
        } catch (DateTimeException e) {
            return null;
        }
    }

    private Filter between(String column, @Nullable Object low, @Nullable Object high) {
        return Filter.atLeast(column, start(low, true)).and(Filter.lessThan(column, start(high, false)));
    }

    /** Returns the start of the first period whose name is above a bound, or equal to it if that is {@code included}. */
    private @Nullable LocalDateTime start(@Nullable Object bound, boolean included) {
        if (bound == null) {
            return null;
        }
        if (!isNumber) {
            LocalDateTime time = Casts.toTimestamp(bound);
            return included ? unit.ceiling(time) : unit.add(unit.floor(time), 1);
        }
        KeyRange years = KeyType.INT.range((Number) bound, included, null, true);
        return LocalDate.of(years.isEmpty() ? Integer.MAX_VALUE : (int) years.low(), 1, 1)
                .atStartOfDay();
    }
}
