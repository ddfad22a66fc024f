package dev.fissure.table;

import dev.fissure.internal.table.query.AggregateCall;

/**
 * A value computed over many rows, for {@link Query#aggregate} and {@link Query#groupBy}. Instances are immutable.
 *
 * <p>NULLs are skipped. Over no values, a count is 0 and every other aggregate is {@code null}.
 */
public sealed interface Aggregate permits AggregateCall {
    /** The number of rows, as a {@code Long}. */
    static Aggregate count() {
        return new AggregateCall(AggregateCall.Kind.COUNT, null);
    }

    /** The number of values in a column that are not NULL, as a {@code Long}. */
    static Aggregate count(String column) {
        return AggregateCall.of(AggregateCall.Kind.COUNT, column);
    }

    /**
     * The sum of a numeric column. For integers and decimals it is an exact {@code BigDecimal}, which cannot overflow.
     * For floating-point columns it is a {@code Double}, whose last digits may depend on the order of the rows.
     */
    static Aggregate sum(String column) {
        return AggregateCall.of(AggregateCall.Kind.SUM, column);
    }

    /** The least value of a column, of the class that its type is read as. */
    static Aggregate min(String column) {
        return AggregateCall.of(AggregateCall.Kind.MIN, column);
    }

    /** The greatest value of a column, of the class that its type is read as. */
    static Aggregate max(String column) {
        return AggregateCall.of(AggregateCall.Kind.MAX, column);
    }

    /** The mean of a numeric column, as a {@code Double}. */
    static Aggregate average(String column) {
        return AggregateCall.of(AggregateCall.Kind.AVERAGE, column);
    }
}
