package dev.fissure.internal.table.record;

import dev.fissure.internal.table.column.Values;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which column a record's component becomes, and which columns it can be read from. */
final class ComponentTypes {
    private static final Map<Class<?>, ColumnType> FIXED = Map.of(
            Boolean.class,
            ColumnType.BOOLEAN,
            Byte.class,
            ColumnType.INTEGER,
            Short.class,
            ColumnType.INTEGER,
            Integer.class,
            ColumnType.INTEGER,
            Long.class,
            ColumnType.BIGINT,
            Float.class,
            ColumnType.REAL,
            Double.class,
            ColumnType.DOUBLE,
            LocalDate.class,
            ColumnType.DATE,
            String.class,
            ColumnType.TEXT,
            UUID.class,
            ColumnType.TEXT);
    private static final Set<Class<?>> MOMENTS = Set.of(Instant.class, OffsetDateTime.class, LocalDateTime.class);

    private static final Map<Class<?>, Function<Object, Object>> FROM_EXACT = Map.of(
            Byte.class,
            value -> decimal(value).byteValueExact(),
            Short.class,
            value -> decimal(value).shortValueExact(),
            Integer.class,
            value -> value instanceof Integer ? value : decimal(value).intValueExact(),
            Long.class,
            value -> value instanceof Long ? value : decimal(value).longValueExact(),
            Double.class,
            value -> ((Number) value).doubleValue(),
            BigDecimal.class,
            ComponentTypes::decimal);
    private static final Map<Class<?>, Function<Object, Object>> FROM_REAL =
            Map.of(Float.class, value -> value, Double.class, value -> ((Number) value).doubleValue());
    private static final Map<Class<?>, Function<Object, Object>> FROM_TIMESTAMP = Map.of(
            LocalDateTime.class,
            value -> value,
            Instant.class,
            value -> ((LocalDateTime) value).toInstant(ZoneOffset.UTC),
            OffsetDateTime.class,
            value -> ((LocalDateTime) value).atOffset(ZoneOffset.UTC));
    private static final Map<Class<?>, Function<Object, Object>> FROM_TEXT =
            Map.of(String.class, value -> value, UUID.class, value -> UUID.fromString((String) value));

    private ComponentTypes() {}

    static ColumnType columnType(RecordComponent component, List<@Nullable Object> values) {
        Class<?> type = boxed(component);
        if (type == BigDecimal.class) {
            int scale = 0;
            for (Object value : values) {
                scale = value == null ? scale : Math.max(scale, ((BigDecimal) value).scale());
            }
            return ColumnType.decimal(
                    ColumnType.MAX_DECIMAL_PRECISION, Math.min(scale, ColumnType.MAX_DECIMAL_PRECISION));
        }
        if (MOMENTS.contains(type)) {
            // Microseconds reach the year 9999, which is a common stand-in for "never".
            Column nanos = new Column(component.getName(), ColumnType.TIMESTAMP_NANOS);
            boolean fits = values.stream()
                    .allMatch(value -> value == null
                            || decimal(Values.inKeyUnits(nanos, value))
                                            .toBigInteger()
                                            .bitLength()
                                    < Long.SIZE);
            return fits ? ColumnType.TIMESTAMP_NANOS : ColumnType.TIMESTAMP;
        }
        ColumnType fixed = type.isEnum() ? ColumnType.TEXT : FIXED.get(type);
        if (fixed == null) {
            throw new IllegalArgumentException(
                    describe(component)
                            + " has no column type. Use a boolean, a number, a String, an enum, a UUID, a LocalDate, a LocalDateTime, an Instant or an OffsetDateTime.");
        }
        return fixed;
    }

    /** The converter throws ArithmeticException or IllegalArgumentException for a value that does not fit. */
    static Function<Object, Object> converter(RecordComponent component, Column column) {
        Class<?> type = boxed(component);
        Function<Object, Object> converter = switch (column.type().kind()) {
            case INTEGER, BIGINT, DECIMAL -> FROM_EXACT.get(type);
            case REAL -> FROM_REAL.get(type);
            case TIMESTAMP -> FROM_TIMESTAMP.get(type);
            case TEXT -> type.isEnum() ? constants(type) : FROM_TEXT.get(type);
            case BOOLEAN, DOUBLE, DATE -> Objects.equals(FIXED.get(type), column.type()) ? Function.identity() : null;
        };
        if (converter == null) {
            throw new IllegalArgumentException(describe(component) + " cannot take the column " + column + ".");
        }
        return converter;
    }

    private static Function<Object, Object> constants(Class<?> type) {
        Map<Object, Object> byName = new HashMap<>();
        for (Object constant : type.getEnumConstants()) {
            byName.put(((Enum<?>) constant).name(), constant);
        }
        return name -> {
            Object constant = byName.get(name);
            if (constant == null) {
                throw new IllegalArgumentException("There is no such constant.");
            }
            return constant;
        };
    }

    static String describe(RecordComponent component) {
        return "The component " + component.getType().getSimpleName() + " " + component.getName() + " of "
                + component.getDeclaringRecord().getSimpleName();
    }

    private static Class<?> boxed(RecordComponent component) {
        return MethodType.methodType(component.getType()).wrap().returnType();
    }

    private static BigDecimal decimal(Object exact) {
        return exact instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(((Number) exact).longValue());
    }
}
