package dev.fissure.internal.engine.vector;

/**
 * The type of a vector's values. Only decimals and timestamps have a precision, and only decimals a scale.
 *
 * @param name what SQL calls it, which is all that tells two kinds of interval, or of composite, apart
 */
public record ValueType(Kind kind, int precision, int scale, String name) {
    /** The most digits of a decimal in an expression. */
    public static final int MAX_DIGITS = 38;

    /** Every decimal of so many digits fits a {@code long}. */
    public static final int LONG_DIGITS = 18;

    public static final ValueType NULL = plain(Kind.NULL);
    public static final ValueType BOOLEAN = plain(Kind.BOOLEAN);
    public static final ValueType INTEGER = plain(Kind.INTEGER);
    public static final ValueType BIGINT = plain(Kind.BIGINT);
    public static final ValueType REAL = plain(Kind.REAL);
    public static final ValueType DOUBLE = plain(Kind.DOUBLE);
    public static final ValueType DATE = plain(Kind.DATE);
    public static final ValueType TIME = plain(Kind.TIME);
    public static final ValueType TEXT = plain(Kind.TEXT);
    public static final ValueType TIMESTAMP = new ValueType(Kind.TIMESTAMP, 6, 0, "TIMESTAMP");
    public static final ValueType TIMESTAMP_NANOS = new ValueType(Kind.TIMESTAMP, 9, 0, "TIMESTAMP");
    public static final ValueType ARRAY = named(Kind.COMPOSITE, "ARRAY");

    /** What a value is, and so how it is held and boxed. */
    public enum Kind {
        NULL,
        /** 0 or 1. */
        BOOLEAN,
        INTEGER,
        BIGINT,
        /** The unscaled value, or a {@code BigDecimal} where a vector has one that is too large for a long. */
        DECIMAL,
        /** A double that a float can hold exactly. */
        REAL,
        DOUBLE,
        /** Days since 1970. */
        DATE,
        /** Microseconds since midnight. */
        TIME,
        /** Microseconds or nanoseconds since 1970. */
        TIMESTAMP,
        /** An interval in microseconds. */
        DURATION,
        /** An interval in months. */
        MONTHS,
        TEXT,
        /** A {@code byte[]}. */
        BINARY,
        /** A {@code List} or {@code Map} of boxed values: an array, a multiset, a row or a map. */
        COMPOSITE
    }

    public static ValueType decimal(int precision, int scale) {
        return new ValueType(Kind.DECIMAL, precision, scale, "DECIMAL");
    }

    public static ValueType named(Kind kind, String name) {
        return new ValueType(kind, 0, 0, name);
    }

    private static ValueType plain(Kind kind) {
        return named(kind, kind.name());
    }

    public boolean hasNanos() {
        return kind == Kind.TIMESTAMP && precision == TIMESTAMP_NANOS.precision;
    }

    public boolean isInteger() {
        return kind == Kind.INTEGER || kind == Kind.BIGINT;
    }

    public boolean isExact() {
        return isInteger() || kind == Kind.DECIMAL;
    }

    public boolean isFloating() {
        return kind == Kind.REAL || kind == Kind.DOUBLE;
    }

    public boolean isNumber() {
        return isExact() || isFloating();
    }

    public boolean isInterval() {
        return kind == Kind.DURATION || kind == Kind.MONTHS;
    }

    public boolean isDateOrTimestamp() {
        return kind == Kind.DATE || kind == Kind.TIMESTAMP;
    }

    /** Returns whether every vector of this type holds plain longs or doubles, which compare as the values do. */
    public boolean isPrimitive() {
        return kind != Kind.TEXT && kind != Kind.BINARY && kind != Kind.COMPOSITE && precision <= LONG_DIGITS;
    }

    @Override
    public String toString() {
        if (kind == Kind.DECIMAL) {
            return "DECIMAL(" + precision + "," + scale + ")";
        }
        return hasNanos() ? "TIMESTAMP(9)" : name;
    }
}
