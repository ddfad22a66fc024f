package dev.fissure.internal.table.column;

import dev.fissure.internal.key.FloatKeys;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.UUID;

/** Converts between the Java objects that users hold and the keys that columns store. */
public final class Values {
    private static final int MAX_INT_PRECISION = 9;
    private static final long SECONDS_PER_DAY = 86_400;
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final int LONGEST_QUOTE = 60;

    private Values() {}

    public static KeyType keyType(ColumnType type) {
        return switch (type.kind()) {
            case BOOLEAN, INTEGER, DATE, TEXT -> KeyType.INT;
            case BIGINT, TIMESTAMP -> KeyType.LONG;
            case REAL -> KeyType.FLOAT;
            case DOUBLE -> KeyType.DOUBLE;
            case DECIMAL -> type.precision() <= MAX_INT_PRECISION ? KeyType.INT : KeyType.LONG;
        };
    }

    /** Returns one key for all that compare as equal, which matters for the zeros and the NaNs. */
    public static long canonicalKey(KeyType type, long key) {
        if (!type.isFloating()) {
            return key;
        }
        double value = type.toDouble(key);
        if (value != 0 && !Double.isNaN(value)) {
            return key;
        }
        double canonical = value == 0 ? 0.0 : Double.NaN;
        return type == KeyType.FLOAT ? FloatKeys.ofFloat((float) canonical) : FloatKeys.ofDouble(canonical);
    }

    static Object toObject(ColumnType type, long key, Dictionary dictionary) {
        return switch (type.kind()) {
            case BOOLEAN -> key != 0;
            case INTEGER, BIGINT, REAL, DOUBLE -> keyType(type).toNumber(key);
            case DECIMAL -> BigDecimal.valueOf(key, type.scale());
            case DATE -> LocalDate.ofEpochDay(key);
            case TIMESTAMP -> {
                long perSecond = powerOfTen(type.scale());
                int nanos = (int) (Math.floorMod(key, perSecond) * powerOfTen(9 - type.scale()));
                yield LocalDateTime.ofEpochSecond(Math.floorDiv(key, perSecond), nanos, ZoneOffset.UTC);
            }
            case TEXT -> dictionary.text((int) key);
        };
    }

    /** Throws unless the column can store the value. */
    public static void check(Column column, Object value) {
        if (column.type().kind() == ColumnType.Kind.TEXT) {
            toText(column, value);
        } else {
            toKey(column, value);
        }
    }

    /** Returns the key that stores a value in a column of any type but text. */
    static long toKey(Column column, Object value) {
        ColumnType type = column.type();
        Number number = inKeyUnits(column, value);
        KeyType keyType = keyType(type);
        if (keyType.isFloating()) {
            long key = keyType == KeyType.FLOAT
                    ? FloatKeys.ofFloat(number.floatValue())
                    : FloatKeys.ofDouble(number.doubleValue());
            if (Double.isInfinite(keyType.toDouble(key)) && isFinite(number)) {
                throw refuse(column, value, "it is out of range");
            }
            return key;
        }
        KeyRange storable = storableKeys(type);
        KeyRange equal = keyType.range(number, true, number, true);
        if (!equal.isEmpty() && storable.contains(equal.low())) {
            return equal.low();
        }
        if (keyType.range(number, true, storable.high(), true).isEmpty()
                || keyType.range(storable.low(), true, number, true).isEmpty()) {
            throw refuse(column, value, "it is out of range");
        }
        throw refuse(
                column,
                value,
                type.equals(ColumnType.TIMESTAMP)
                        ? "it is finer than a microsecond. Truncate it, or use TIMESTAMP_NANOS"
                        : "it would have to be rounded");
    }

    /** Returns the keys that stand for a value of a type that is not floating-point. */
    static KeyRange storableKeys(ColumnType type) {
        if (type.kind() == ColumnType.Kind.DECIMAL) {
            long largest = powerOfTen(type.precision()) - 1;
            return new KeyRange(-largest, largest);
        }
        return KeyRange.all(keyType(type).width());
    }

    /** Returns a value or bound as an exact number of the column's units, for any type but text. */
    public static Number inKeyUnits(Column column, Object value) {
        ColumnType type = column.type();
        return switch (type.kind()) {
            case BOOLEAN -> {
                if (value instanceof Boolean truth) {
                    yield truth ? 1 : 0;
                }
                throw wrongClass(column, value, "a Boolean");
            }
            case INTEGER, BIGINT, REAL, DOUBLE -> toNumber(column, value);
            case DECIMAL -> unscaled(toNumber(column, value), type.scale());
            case DATE -> value instanceof LocalDate date ? (Number) date.toEpochDay() : days(toInstant(column, value));
            case TIMESTAMP -> ticks(toInstant(column, value), type.scale());
            case TEXT -> throw new IllegalStateException("Text has no units");
        };
    }

    /** Returns a value or bound of a text column as UTF-8. */
    public static byte[] toUtf8(Column column, Object value) {
        return toText(column, value).getBytes(StandardCharsets.UTF_8);
    }

    private static String toText(Column column, Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (!(value instanceof CharSequence || value instanceof UUID)) {
            throw wrongClass(column, value, "a String");
        }
        String text = value.toString();
        for (int at = 0; at < text.length(); at++) {
            // Encoding would silently turn half of a surrogate pair into a question mark.
            if (Character.isSurrogate(text.charAt(at)) && !Character.isSupplementaryCodePoint(text.codePointAt(at++))) {
                throw refuse(column, value, "it has half of a surrogate pair, so it is not Unicode text");
            }
        }
        return text;
    }

    private static Number toNumber(Column column, Object value) {
        if (value instanceof Integer
                || value instanceof Long
                || value instanceof Double
                || value instanceof Float
                || value instanceof BigDecimal
                || value instanceof BigInteger
                || value instanceof Short
                || value instanceof Byte) {
            return (Number) value;
        }
        throw wrongClass(column, value, "a number");
    }

    private static Number unscaled(Number number, int scale) {
        if (!isFinite(number)) {
            return number;
        }
        BigDecimal decimal = number instanceof BigDecimal exact ? exact : new BigDecimal(number.toString());
        // A number this large is beyond every key already, and its exponent could overflow.
        BigDecimal units = decimal.scale() < -Long.SIZE ? decimal : decimal.scaleByPowerOfTen(scale);
        // The usual case needs no further decimal arithmetic.
        boolean whole = units.scale() == 0 && units.precision() <= ColumnType.MAX_DECIMAL_PRECISION;
        return whole ? (Number) units.longValue() : units;
    }

    private static boolean isFinite(Number number) {
        return !(number instanceof Double || number instanceof Float) || Double.isFinite(number.doubleValue());
    }

    private static Instant toInstant(Column column, Object value) {
        if (value instanceof LocalDateTime time) {
            return time.toInstant(ZoneOffset.UTC);
        }
        if (value instanceof LocalDate date) {
            return date.atStartOfDay().toInstant(ZoneOffset.UTC);
        }
        if (value instanceof Instant instant) {
            return instant;
        }
        if (value instanceof OffsetDateTime time) {
            return time.toInstant();
        }
        throw wrongClass(column, value, "a LocalDate, LocalDateTime or Instant");
    }

    /** Every moment after midnight compares with whole days as noon does. */
    private static BigDecimal days(Instant instant) {
        BigDecimal day = BigDecimal.valueOf(Math.floorDiv(instant.getEpochSecond(), SECONDS_PER_DAY));
        boolean midnight = instant.getEpochSecond() % SECONDS_PER_DAY == 0 && instant.getNano() == 0;
        return midnight ? day : day.add(HALF);
    }

    private static Number ticks(Instant instant, int scale) {
        long seconds = instant.getEpochSecond();
        int nanos = instant.getNano();
        long nanosPerTick = powerOfTen(9 - scale);
        if (nanos % nanosPerTick == 0 && seconds == (int) seconds) {
            return seconds * powerOfTen(scale) + nanos / nanosPerTick;
        }
        return BigDecimal.valueOf(seconds).add(BigDecimal.valueOf(nanos, 9)).scaleByPowerOfTen(scale);
    }

    private static long powerOfTen(int exponent) {
        long power = 1;
        for (int digit = 0; digit < exponent; digit++) {
            power *= 10;
        }
        return power;
    }

    /** Throws unless a row has one value for each column. */
    public static void checkRowLength(String table, int columns, int values) {
        if (values != columns) {
            throw new IllegalArgumentException("A row of table " + table + " needs " + columns
                    + (columns == 1 ? " value" : " values") + ", but has " + values + ".");
        }
    }

    private static IllegalArgumentException wrongClass(Column column, Object value, String expected) {
        return refuse(
                column,
                value,
                "expected " + expected + ", but found " + value.getClass().getTypeName());
    }

    static IllegalArgumentException refuse(Column column, Object value, String reason) {
        String text = value.toString();
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return new IllegalArgumentException("Column \"" + column.name() + "\" of type " + column.type()
                + " cannot take " + (value instanceof CharSequence ? '"' + shown + '"' : shown) + ": " + reason + ".");
    }
}
