package dev.fissure.internal.sql.validate;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.value.SqlTypes;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Calcite's types, narrowed to ours: text has no length and no padding, and a timestamp has 6 or 9 digits. */
final class Types extends SqlTypeFactoryImpl {
    private static final Rules RULES = new Rules();

    Types() {
        super(RULES);
    }

    @Override
    public Charset getDefaultCharset() {
        return StandardCharsets.UTF_8;
    }

    @Override
    public RelDataType createSqlType(SqlTypeName name) {
        return switch (name) {
            case CHAR -> super.createSqlType(SqlTypeName.VARCHAR);
            case FLOAT -> super.createSqlType(SqlTypeName.DOUBLE);
            case TINYINT, SMALLINT -> super.createSqlType(SqlTypeName.INTEGER);
            case TIMESTAMP -> createSqlType(name, ValueType.TIMESTAMP.precision());
            default -> super.createSqlType(name);
        };
    }

    @Override
    public RelDataType createSqlType(SqlTypeName name, int precision) {
        return switch (name) {
            case CHAR, VARCHAR -> super.createSqlType(SqlTypeName.VARCHAR, RelDataType.PRECISION_NOT_SPECIFIED);
            case TIMESTAMP ->
                super.createSqlType(
                        name,
                        (precision > ValueType.TIMESTAMP.precision() ? ValueType.TIMESTAMP_NANOS : ValueType.TIMESTAMP)
                                .precision());
            default -> super.createSqlType(name, precision);
        };
    }

    /** A decimal that meets a REAL is rounded to REAL, as it is in a comparison. */
    @Override
    public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
        RelDataType common = super.leastRestrictive(types, rule);
        boolean widened = common != null
                && common.getSqlTypeName() == SqlTypeName.DOUBLE
                && types.stream().noneMatch(type -> type.getSqlTypeName() == SqlTypeName.DOUBLE)
                && types.stream().anyMatch(type -> type.getSqlTypeName() == SqlTypeName.REAL);
        return common != null && widened ? SqlTypes.toCalcite(ValueType.REAL, this, common.isNullable()) : common;
    }

    /** The limits of types, and the types of results. */
    private static final class Rules extends RelDataTypeSystemImpl {
        private static final int INTERVAL_DIGITS = 9;
        private static final int TIME_DIGITS = 3;

        @Override
        public int getMaxPrecision(SqlTypeName name) {
            return switch (name) {
                case DECIMAL -> ValueType.MAX_DIGITS;
                case TIMESTAMP -> ValueType.TIMESTAMP_NANOS.precision();
                default -> super.getMaxPrecision(name);
            };
        }

        @Override
        public int getMaxScale(SqlTypeName name) {
            return name == SqlTypeName.DECIMAL ? ValueType.MAX_DIGITS : super.getMaxScale(name);
        }

        @Override
        public int getDefaultPrecision(SqlTypeName name) {
            if (SqlTypeName.INTERVAL_TYPES.contains(name)) {
                return INTERVAL_DIGITS;
            }
            return name == SqlTypeName.TIME ? TIME_DIGITS : super.getDefaultPrecision(name);
        }

        @Override
        public RoundingMode roundingMode() {
            return RoundingMode.HALF_UP;
        }

        @Override
        public boolean shouldConvertRaggedUnionTypesToVarying() {
            return true;
        }

        @Override
        public RelDataType deriveSumType(RelDataTypeFactory types, RelDataType argument) {
            ValueType sum = switch (argument.getSqlTypeName()) {
                case INTEGER -> ValueType.BIGINT;
                case BIGINT -> ValueType.decimal(ValueType.MAX_DIGITS, 0);
                case DECIMAL -> ValueType.decimal(ValueType.MAX_DIGITS, argument.getScale());
                case REAL -> ValueType.DOUBLE;
                default -> null;
            };
            return sum == null ? argument : SqlTypes.toCalcite(sum, types, argument.isNullable());
        }

        @Override
        public RelDataType deriveAvgAggType(RelDataTypeFactory types, RelDataType argument) {
            return SqlTypeUtil.isNumeric(argument) ? SqlTypes.toCalcite(ValueType.DOUBLE, types, true) : argument;
        }

        @Override
        public RelDataType deriveCovarType(RelDataTypeFactory types, RelDataType first, RelDataType second) {
            return SqlTypes.toCalcite(ValueType.DOUBLE, types, true);
        }

        @Override
        public @Nullable RelDataType deriveDecimalDivideType(
                RelDataTypeFactory types, RelDataType dividend, RelDataType divisor) {
            boolean decimal = SqlTypeUtil.isExactNumeric(dividend)
                    && SqlTypeUtil.isExactNumeric(divisor)
                    && (SqlTypeUtil.isDecimal(dividend) || SqlTypeUtil.isDecimal(divisor));
            return decimal ? SqlTypes.toCalcite(ValueType.DOUBLE, types, false) : null;
        }
    }
}
