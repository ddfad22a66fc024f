package dev.fissure.internal.sql.value;

import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Converts values between types, by the same rules for CAST, for INSERT and UPDATE, and for JDBC's getters. */
public final class Casts {
    private static final int LONGEST_NUMBER = 1_000;

    private Casts() {}

    /** Returns a value as a vector of the type holds it. Intervals, bytes and lists must be of that kind already. */
    public static Object fit(Object value, ValueType type) {
        boolean suits = switch (type.kind()) {
            case DURATION -> value instanceof Duration;
            case MONTHS -> value instanceof Period;
            case BINARY -> value instanceof byte[];
            case COMPOSITE -> !(value instanceof String || value instanceof Number);
            default -> false;
        };
        Object fitted = suits ? value : cast(value, type);
        if (type.isDateOrTimestamp() || type.isInterval()) {
            try {
                Boxes.unbox(fitted, type);
            } catch (ArithmeticException e) {
                throw outOfRange(value, type);
            }
        }
        return fitted;
    }

    /** Converts a value. Lost digits round half away from zero, and a value that does not fit is an error. */
    public static Object cast(Object value, ValueType type) {
        return switch (type.kind()) {
            case BOOLEAN -> toBoolean(value, type);
            case INTEGER -> Integer.valueOf((int) toInteger(value, type, Integer.MIN_VALUE, Integer.MAX_VALUE));
            case BIGINT -> Long.valueOf(toInteger(value, type, Long.MIN_VALUE, Long.MAX_VALUE));
            case DECIMAL -> toDecimal(value, type, type.precision(), type.scale());
            case REAL, DOUBLE -> toFloating(value, type);
            case DATE ->
                value instanceof LocalDate ? value : toTimestamp(value, type).toLocalDate();
            case TIME -> toTime(value, type);
            case TIMESTAMP ->
                toTimestamp(value, type).truncatedTo(type.hasNanos() ? ChronoUnit.NANOS : ChronoUnit.MICROS);
            case TEXT -> ValueText.of(value);
            default -> throw impossible(value, type);
        };
    }

    /** Returns a number as it is, or reads one exactly from text. The type is for the message. */
    public static Number toNumber(Object value, ValueType type) {
        return switch (value) {
            case Number number -> number;
            case Boolean truth -> truth ? 1 : 0;
            case String text when text.length() <= LONGEST_NUMBER -> parseNumber(text, type);
            default -> throw impossible(value, type);
        };
    }

    /** Returns a timestamp with all its digits, the start of a date, or the timestamp that a text spells. */
    public static LocalDateTime toTimestamp(Object value) {
        return toTimestamp(value, ValueType.TIMESTAMP);
    }

    /** Returns the decimal that a finite number prints as. */
    public static BigDecimal shortestDecimal(Number number) {
        return switch (number) {
            case BigDecimal decimal -> decimal;
            case Double floating -> new BigDecimal(floating.toString());
            case Float floating -> new BigDecimal(floating.toString());
            default -> BigDecimal.valueOf(number.longValue());
        };
    }

    public static boolean isFinite(Number number) {
        return number instanceof BigDecimal || Double.isFinite(number.doubleValue());
    }

    private static Number parseNumber(String text, ValueType type) {
        String number = text.strip().toLowerCase(Locale.ROOT);
        try {
            return switch (number) {
                case "nan", "+nan", "-nan" -> Double.NaN;
                case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
                case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
                default -> {
                    BigDecimal decimal = new BigDecimal(number);
                    yield decimal.signum() == 0 && number.startsWith("-") ? Double.valueOf(-0.0) : decimal;
                }
            };
        } catch (NumberFormatException e) {
            throw impossible(text, type);
        }
    }

    private static Boolean toBoolean(Object value, ValueType type) {
        return switch (value) {
            case Boolean truth -> truth;
            case Number number -> number.doubleValue() != 0;
            case String text ->
                switch (text.strip().toLowerCase(Locale.ROOT)) {
                    case "true", "t", "yes", "y", "1" -> true;
                    case "false", "f", "no", "n", "0" -> false;
                    default -> throw impossible(value, type);
                };
            default -> throw impossible(value, type);
        };
    }

    private static long toInteger(Object value, ValueType type, long least, long greatest) {
        long result;
        if (value instanceof Integer || value instanceof Long) {
            result = ((Number) value).longValue();
        } else {
            // Above 2^53 a double is a whole number, but does not print as that number.
            Object exact = (value instanceof Double || value instanceof Float) && isFinite((Number) value)
                    ? new BigDecimal(((Number) value).doubleValue())
                    : value;
            BigDecimal whole = toDecimal(exact, type, ValueType.MAX_DIGITS, 0);
            if (whole.unscaledValue().bitLength() >= Long.SIZE) {
                throw outOfRange(value, type);
            }
            result = whole.longValue();
        }
        if (result < least || result > greatest) {
            throw outOfRange(value, type);
        }
        return result;
    }

    private static BigDecimal toDecimal(Object value, ValueType type, int precision, int scale) {
        Number number = toNumber(value, type);
        if (!isFinite(number)) {
            throw outOfRange(value, type);
        }
        BigDecimal decimal = shortestDecimal(number);
        // Sizes come first, since rounding 1e999999999 would build that power of ten.
        long wholeDigits = (long) decimal.precision() - decimal.scale();
        if (decimal.signum() == 0 || wholeDigits < -scale) {
            return BigDecimal.valueOf(0, scale);
        }
        if (wholeDigits <= precision - scale) {
            BigDecimal rounded = decimal.setScale(scale, RoundingMode.HALF_UP);
            if (rounded.precision() <= precision) {
                return rounded;
            }
        }
        throw outOfRange(value, type);
    }

    private static Number toFloating(Object value, ValueType type) {
        Number number = toNumber(value, type);
        Number result = type.kind() == ValueType.Kind.REAL
                ? (Number) Float.valueOf(number.floatValue())
                : (Number) Double.valueOf(number.doubleValue());
        if (!isFinite(result) && isFinite(number)) {
            throw outOfRange(value, type);
        }
        return result;
    }

    private static LocalDateTime toTimestamp(Object value, ValueType type) {
        return switch (value) {
            case LocalDateTime timestamp -> timestamp;
            case LocalDate date -> date.atStartOfDay();
            case String text -> TimeText.parseTimestamp(text);
            default -> throw impossible(value, type);
        };
    }

    private static LocalTime toTime(Object value, ValueType type) {
        return switch (value) {
            case LocalTime time -> time;
            case LocalDateTime timestamp -> timestamp.toLocalTime();
            case String text -> TimeText.parseTime(text);
            default -> throw impossible(value, type);
        };
    }

    private static SqlError impossible(Object value, ValueType type) {
        return new SqlError(
                SqlError.Kind.BAD_VALUE, "Cannot convert " + ValueText.literal(value) + " to " + type + ".");
    }

    static SqlError outOfRange(Object value, ValueType type) {
        return new SqlError(
                SqlError.Kind.OUT_OF_RANGE,
                "The value " + ValueText.literal(value) + " is out of range for " + type + ".");
    }
}
