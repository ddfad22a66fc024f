package dev.fissure.table;

import java.util.Objects;

/**
 * The type of a column. Every column may also hold NULL, which is {@code null} in Java. Instances are immutable.
 *
 * <p>A value is stored exactly or refused, except that {@link #REAL} and {@link #DOUBLE} round to their nearest value.
 * Numeric types take any of the JDK's boxed numbers, {@code BigInteger} and {@code BigDecimal}. Text also takes an enum,
 * as its name, and a {@code UUID}. Timestamps also take an {@code OffsetDateTime}, as its instant.
 */
public final class ColumnType {
    /** The most digits that a decimal can have. */
    public static final int MAX_DECIMAL_PRECISION = 18;

    /** False and true, in that order, read as {@code Boolean}. */
    public static final ColumnType BOOLEAN = new ColumnType(Kind.BOOLEAN, 0, 0);

    /** 32-bit integers, read as {@code Integer}. */
    public static final ColumnType INTEGER = new ColumnType(Kind.INTEGER, 0, 0);

    /** 64-bit integers, read as {@code Long}. */
    public static final ColumnType BIGINT = new ColumnType(Kind.BIGINT, 0, 0);

    /** 32-bit floating-point numbers, read as {@code Float}. */
    public static final ColumnType REAL = new ColumnType(Kind.REAL, 0, 0);

    /** 64-bit floating-point numbers, read as {@code Double}. */
    public static final ColumnType DOUBLE = new ColumnType(Kind.DOUBLE, 0, 0);

    /** Days, read as {@code LocalDate}. */
    public static final ColumnType DATE = new ColumnType(Kind.DATE, 0, 0);

    /** Times to the microsecond with no zone, read as {@code LocalDateTime}. An {@code Instant} is taken at UTC. */
    public static final ColumnType TIMESTAMP = new ColumnType(Kind.TIMESTAMP, 0, 6);

    /** As {@link #TIMESTAMP}, but to the nanosecond, from September 1677 to April 2262. */
    public static final ColumnType TIMESTAMP_NANOS = new ColumnType(Kind.TIMESTAMP, 0, 9);

    /** Unicode text, ordered by code point and read as {@code String}. Each distinct value is stored once. */
    public static final ColumnType TEXT = new ColumnType(Kind.TEXT, 0, 0);

    /** A type without its precision and scale. */
    public enum Kind {
        /** See {@link ColumnType#BOOLEAN}. */
        BOOLEAN,
        /** See {@link ColumnType#INTEGER}. */
        INTEGER,
        /** See {@link ColumnType#BIGINT}. */
        BIGINT,
        /** See {@link ColumnType#REAL}. */
        REAL,
        /** See {@link ColumnType#DOUBLE}. */
        DOUBLE,
        /** See {@link ColumnType#decimal}. */
        DECIMAL,
        /** See {@link ColumnType#DATE}. */
        DATE,
        /** See {@link ColumnType#TIMESTAMP} and {@link ColumnType#TIMESTAMP_NANOS}. */
        TIMESTAMP,
        /** See {@link ColumnType#TEXT}. */
        TEXT
    }

    private final Kind kind;
    private final int precision;
    private final int scale;

    private ColumnType(Kind kind, int precision, int scale) {
        this.kind = kind;
        this.precision = precision;
        this.scale = scale;
    }

    /**
     * Returns the type of exact decimal numbers, read as {@code BigDecimal}. A {@code Double} or {@code Float} given
     * for such a column stands for the number that it prints as.
     *
     * @param precision the number of digits, from 1 to {@value #MAX_DECIMAL_PRECISION}
     * @param scale how many of them follow the point
     * @throws IllegalArgumentException if either is out of range
     */
    public static ColumnType decimal(int precision, int scale) {
        if (precision < 1 || precision > MAX_DECIMAL_PRECISION || scale < 0 || scale > precision) {
            throw new IllegalArgumentException("There is no type DECIMAL(" + precision + "," + scale
                    + "). The precision must be from 1 to " + MAX_DECIMAL_PRECISION
                    + ", and the scale from 0 to the precision.");
        }
        return new ColumnType(Kind.DECIMAL, precision, scale);
    }

    /** Returns this type without its precision and scale. */
    public Kind kind() {
        return kind;
    }

    /** Returns the number of digits of a decimal, and 0 for other types. */
    public int precision() {
        return precision;
    }

    /** Returns the digits after the point of a decimal, or of a timestamp's seconds, and 0 for other types. */
    public int scale() {
        return scale;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ColumnType type
                && kind == type.kind
                && precision == type.precision
                && scale == type.scale;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind.name(), precision, scale);
    }

    /** Returns the type as SQL writes it, such as {@code BIGINT}, {@code DECIMAL(5,2)} or {@code TIMESTAMP(9)}. */
    @Override
    public String toString() {
        if (kind == Kind.DECIMAL) {
            return "DECIMAL(" + precision + "," + scale + ")";
        }
        return equals(TIMESTAMP_NANOS) ? "TIMESTAMP(9)" : kind.name();
    }
}
