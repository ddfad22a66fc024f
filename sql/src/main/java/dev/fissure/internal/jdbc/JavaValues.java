package dev.fissure.internal.jdbc;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.Failures;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Converts between the objects of JDBC's callers and our values. A point in time is taken at UTC. */
final class JavaValues {
    private static final Map<Class<?>, Function<Object, Object>> READERS = Map.ofEntries(
            Map.entry(String.class, ValueText::of),
            Map.entry(Boolean.class, value -> Casts.cast(value, ValueType.BOOLEAN)),
            Map.entry(Byte.class, value -> new BigDecimal(integer(value)).byteValueExact()),
            Map.entry(Short.class, value -> new BigDecimal(integer(value)).shortValueExact()),
            Map.entry(Integer.class, JavaValues::integer),
            Map.entry(Long.class, value -> Casts.cast(value, ValueType.BIGINT)),
            Map.entry(Float.class, value -> Casts.cast(value, ValueType.REAL)),
            Map.entry(Double.class, value -> Casts.cast(value, ValueType.DOUBLE)),
            Map.entry(BigDecimal.class, JavaValues::decimal),
            Map.entry(BigInteger.class, value -> whole(value).toBigInteger()),
            Map.entry(LocalDate.class, value -> Casts.cast(value, ValueType.DATE)),
            Map.entry(LocalTime.class, value -> Casts.cast(value, ValueType.TIME)),
            Map.entry(LocalDateTime.class, Casts::toTimestamp),
            Map.entry(Instant.class, value -> Casts.toTimestamp(value).toInstant(ZoneOffset.UTC)),
            Map.entry(OffsetDateTime.class, value -> Casts.toTimestamp(value).atOffset(ZoneOffset.UTC)),
            Map.entry(Date.class, value -> Date.valueOf((LocalDate) Casts.cast(value, ValueType.DATE))),
            Map.entry(Time.class, value -> Time.valueOf((LocalTime) Casts.cast(value, ValueType.TIME))),
            Map.entry(Timestamp.class, value -> Timestamp.valueOf(Casts.toTimestamp(value))),
            Map.entry(UUID.class, value -> UUID.fromString(value.toString())));

    private static final Set<Class<?>> OWN_CLASSES = Set.of(
            Integer.class,
            Long.class,
            Double.class,
            Float.class,
            String.class,
            Boolean.class,
            LocalDate.class,
            LocalDateTime.class,
            LocalTime.class);

    private JavaValues() {}

    static @Nullable Object fromUser(@Nullable Object given) throws SQLException {
        if (given == null || OWN_CLASSES.contains(given.getClass())) {
            return given;
        }
        return switch (given) {
            case BigDecimal number -> number;
            case Byte number -> Integer.valueOf(number.intValue());
            case Short number -> Integer.valueOf(number.intValue());
            case BigInteger number -> new BigDecimal(number);
            case Character character -> character.toString();
            case CharSequence text -> text.toString();
            case UUID id -> id.toString();
            case Enum<?> constant -> constant.name();
            case Timestamp timestamp -> timestamp.toLocalDateTime();
            case Date date -> date.toLocalDate();
            case Time time -> time.toLocalTime();
            case java.util.Date date -> Timestamp.from(date.toInstant()).toLocalDateTime();
            case Instant instant -> LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
            case OffsetDateTime time -> fromUser(time.toInstant());
            case ZonedDateTime time -> fromUser(time.toInstant());
            case Calendar calendar -> Zones.fromTimestamp(new Timestamp(calendar.getTimeInMillis()), calendar);
            default -> throw Errors.unsupported("parameters of " + given.getClass());
        };
    }

    /** Converts a parameter to one of {@link Types}. */
    static @Nullable Object toType(@Nullable Object given, int type) throws SQLException {
        Object value = fromUser(given);
        Class<?> target = switch (type) {
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.NCHAR, Types.NVARCHAR -> String.class;
            case Types.BIT, Types.BOOLEAN -> Boolean.class;
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> Integer.class;
            case Types.BIGINT -> Long.class;
            case Types.REAL -> Float.class;
            case Types.FLOAT, Types.DOUBLE -> Double.class;
            case Types.DECIMAL, Types.NUMERIC -> BigDecimal.class;
            case Types.DATE -> LocalDate.class;
            case Types.TIME -> LocalTime.class;
            case Types.TIMESTAMP -> LocalDateTime.class;
            default -> Object.class;
        };
        return toUser(value, target);
    }

    /** Returns a value as the class that JDBC names for its type. */
    static @Nullable Object toStandard(@Nullable Object value) {
        return switch (value) {
            case LocalDate date -> Date.valueOf(date);
            case LocalTime time -> Time.valueOf(time);
            case LocalDateTime timestamp -> Timestamp.valueOf(timestamp);
            case null, default -> value;
        };
    }

    static <T> @Nullable T toUser(@Nullable Object value, Class<T> type) throws SQLException {
        if (value == null || type.isInstance(value)) {
            return type.cast(value);
        }
        Function<Object, Object> reader = READERS.get(type);
        if (reader == null) {
            throw new SQLDataException(
                    "Cannot read " + ValueText.literal(value) + " as a " + type.getName() + ".", "22000");
        }
        return type.cast(Failures.translate("", () -> reader.apply(value)));
    }

    private static Integer integer(Object value) {
        return (Integer) Casts.cast(value, ValueType.INTEGER);
    }

    private static BigDecimal whole(Object value) {
        return (BigDecimal) Casts.cast(value, ValueType.decimal(ValueType.MAX_DIGITS, 0));
    }

    private static BigDecimal decimal(Object value) {
        Number number = Casts.toNumber(value, ValueType.decimal(ValueType.MAX_DIGITS, 0));
        return Casts.isFinite(number) ? Casts.shortestDecimal(number) : whole(number);
    }
}
