package dev.fissure.internal.sql.value;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.ValueType.Kind;
import dev.fissure.internal.table.read.Fields;
import dev.fissure.table.ColumnType;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The way between the engine's types and those of Calcite, of columns and of Java's objects. */
public final class SqlTypes {
    private SqlTypes() {}

    public static ValueType of(RelDataType type) {
        SqlTypeName name = type.getSqlTypeName();
        if (SqlTypeName.INTERVAL_TYPES.contains(name)) {
            return ValueType.named(name.isYearMonth() ? Kind.MONTHS : Kind.DURATION, name.getSpaceName());
        }
        return switch (name) {
            case NULL -> ValueType.NULL;
            case BOOLEAN -> ValueType.BOOLEAN;
            case TINYINT, SMALLINT, INTEGER -> ValueType.INTEGER;
            case BIGINT -> ValueType.BIGINT;
            case DECIMAL -> ValueType.decimal(type.getPrecision(), type.getScale());
            case REAL -> ValueType.REAL;
            case FLOAT, DOUBLE -> ValueType.DOUBLE;
            case DATE -> ValueType.DATE;
            case TIME -> ValueType.TIME;
            case TIMESTAMP ->
                type.getPrecision() > ValueType.TIMESTAMP.precision() ? ValueType.TIMESTAMP_NANOS : ValueType.TIMESTAMP;
            case CHAR, VARCHAR -> ValueType.TEXT;
            case BINARY, VARBINARY -> ValueType.named(Kind.BINARY, name.getSpaceName());
            default -> ValueType.named(Kind.COMPOSITE, name.getSpaceName());
        };
    }

    public static ValueType of(ColumnType type) {
        return Fields.typeOf(type);
    }

    /** Returns the type of a literal or a parameter. A decimal's precision is rounded up, so that more share a plan. */
    public static ValueType ofValue(@Nullable Object value) {
        return switch (value) {
            case null -> ValueType.NULL;
            case Boolean truth -> ValueType.BOOLEAN;
            case Integer number -> ValueType.INTEGER;
            case Long number -> ValueType.BIGINT;
            case Float number -> ValueType.REAL;
            case Double number -> ValueType.DOUBLE;
            case BigDecimal number -> {
                int scale = Math.max(0, number.scale());
                long digits = Math.max(0, (long) number.precision() - number.scale()) + scale;
                yield digits > ValueType.MAX_DIGITS
                        ? ValueType.DOUBLE
                        : ValueType.decimal(digits <= 9 ? 9 : digits <= 18 ? 18 : ValueType.MAX_DIGITS, scale);
            }
            case LocalDate date -> ValueType.DATE;
            case LocalTime time -> ValueType.TIME;
            case LocalDateTime timestamp ->
                timestamp.get(ChronoField.NANO_OF_SECOND) % 1000 == 0 ? ValueType.TIMESTAMP : ValueType.TIMESTAMP_NANOS;
            default -> ValueType.TEXT;
        };
    }

    /** Takes a type that a statement can name. */
    public static SqlTypeName nameOf(ValueType type) {
        return type.kind() == Kind.TEXT
                ? SqlTypeName.VARCHAR
                : SqlTypeName.valueOf(type.kind().name());
    }

    /** Takes a type that a statement can name. */
    public static RelDataType toCalcite(ValueType type, RelDataTypeFactory types, boolean nullable) {
        RelDataType plain = switch (type.kind()) {
            case DECIMAL -> types.createSqlType(nameOf(type), type.precision(), type.scale());
            case TIMESTAMP -> types.createSqlType(nameOf(type), type.precision());
            default -> types.createSqlType(nameOf(type));
        };
        return types.createTypeWithNullability(plain, nullable);
    }

    /** Returns the type of a column for such values. Wide decimals narrow, and what no column can hold is text. */
    public static ColumnType toColumnType(ValueType type) {
        int most = ColumnType.MAX_DECIMAL_PRECISION;
        return switch (type.kind()) {
            case BOOLEAN -> ColumnType.BOOLEAN;
            case INTEGER, NULL -> ColumnType.INTEGER;
            case BIGINT -> ColumnType.BIGINT;
            case REAL -> ColumnType.REAL;
            case DOUBLE -> ColumnType.DOUBLE;
            case DECIMAL ->
                type.precision() > most && type.scale() == 0
                        ? ColumnType.BIGINT
                        : type.scale() > most
                                ? ColumnType.DOUBLE
                                : ColumnType.decimal(Math.min(type.precision(), most), type.scale());
            case DATE -> ColumnType.DATE;
            case TIMESTAMP -> type.hasNanos() ? ColumnType.TIMESTAMP_NANOS : ColumnType.TIMESTAMP;
            default -> ColumnType.TEXT;
        };
    }
}
