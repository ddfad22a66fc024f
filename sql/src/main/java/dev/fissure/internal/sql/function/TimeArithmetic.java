package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.ValueType.Kind;
import dev.fissure.internal.sql.function.Arithmetic.Sign;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.SqlTypes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The arithmetic of dates, times and intervals. */
public final class TimeArithmetic {
    private TimeArithmetic() {}

    /** Returns the type of date + 1, date - date and date + hours, which Calcite refuses or cuts; else null. */
    public static @Nullable RelDataType resultType(
            boolean subtracts, RelDataType leftType, RelDataType rightType, RelDataTypeFactory types) {
        ValueType left = SqlTypes.of(leftType);
        ValueType right = SqlTypes.of(rightType);
        if (left.kind() == Kind.DATE && right.isInteger()) {
            return SqlTypes.toCalcite(ValueType.DATE, types, true);
        } else if (left.kind() == Kind.DATE
                && right.kind() == Kind.DURATION
                && rightType.getSqlTypeName() != SqlTypeName.INTERVAL_DAY) {
            return SqlTypes.toCalcite(ValueType.TIMESTAMP, types, true);
        } else if (!subtracts && left.kind() == Kind.DATE && right.kind() == Kind.TIME) {
            return SqlTypes.toCalcite(ValueType.TIMESTAMP, types, true);
        } else if (!subtracts || !left.isDateOrTimestamp() || !right.isDateOrTimestamp()) {
            return null;
        } else if (left.kind() == Kind.DATE && right.kind() == Kind.DATE) {
            return SqlTypes.toCalcite(ValueType.BIGINT, types, true);
        }
        return durationType(types);
    }

    static RelDataType durationType(RelDataTypeFactory types) {
        SqlIntervalQualifier dayToSecond = new SqlIntervalQualifier(
                org.apache.calcite.avatica.util.TimeUnit.DAY,
                org.apache.calcite.avatica.util.TimeUnit.SECOND,
                SqlParserPos.ZERO);
        return types.createTypeWithNullability(types.createSqlIntervalType(dayToSecond), true);
    }

    static Object apply(Sign sign, Operands in) {
        ValueType type = in.call().type();
        boolean adds = sign == Sign.PLUS;
        if (in.count() == 1) {
            return interval(units(in.value(0)).multiply(BigDecimal.valueOf(adds ? 1 : -1)), type);
        }
        Object left = in.value(0);
        Object right = in.value(1);
        if (left instanceof LocalDate date && right instanceof LocalTime time) {
            return date.atTime(time);
        }
        if (left instanceof Temporal && right instanceof Temporal) {
            Temporal end = left instanceof LocalTime time ? time : in.timestamp(0);
            Temporal start = right instanceof LocalTime time ? time : in.timestamp(1);
            return type.kind() == Kind.DURATION
                    ? Duration.between(start, end)
                    : type.kind() == Kind.MONTHS
                            ? Period.ofMonths(Math.toIntExact(ChronoUnit.MONTHS.between(start, end)))
                            : (Object) ChronoUnit.DAYS.between(start, end);
        }
        if (left instanceof Temporal) {
            TemporalAmount step = right instanceof TemporalAmount amount ? amount : Duration.ofDays(in.whole(1));
            if (left instanceof LocalTime time) {
                return step instanceof Period ? time : adds ? time.plus(step) : time.minus(step);
            }
            return adds ? in.timestamp(0).plus(step) : in.timestamp(0).minus(step);
        }
        if (units(right).signum() == 0 && sign == Sign.DIVIDE) {
            throw new SqlError(SqlError.Kind.DIVISION_BY_ZERO, "Division by zero.");
        }
        return interval(
                switch (sign) {
                    case PLUS -> units(left).add(units(right));
                    case MINUS -> units(left).subtract(units(right));
                    case TIMES -> units(left).multiply(units(right));
                    case DIVIDE -> units(left).divide(units(right), MathContext.DECIMAL128);
                    case REMAINDER -> units(left).remainder(units(right));
                },
                type);
    }

    /** Returns a number, or the microseconds or months of an interval. */
    static BigDecimal units(Object value) {
        return switch (value) {
            case Duration interval -> BigDecimal.valueOf(interval.dividedBy(ChronoUnit.MICROS.getDuration()));
            case Period interval -> BigDecimal.valueOf(interval.toTotalMonths());
            default -> (BigDecimal) Casts.cast(value, ValueType.decimal(ValueType.MAX_DIGITS, ValueType.LONG_DIGITS));
        };
    }

    static Object interval(BigDecimal units, ValueType type) {
        long whole = units.setScale(0, type.kind() == Kind.DURATION ? RoundingMode.HALF_UP : RoundingMode.DOWN)
                .longValueExact();
        return type.kind() == Kind.MONTHS ? Period.ofMonths(Math.toIntExact(whole)) : Boxes.box(whole, type);
    }

    /** Returns a loop where both operands and the result count in the same unit. */
    static @Nullable Loop loop(Sign sign, Invocation call) {
        if (call.count() != 2 || (sign != Sign.PLUS && sign != Sign.MINUS)) {
            return null;
        }
        List<ValueType> types = List.of(call.operand(0), call.operand(1), call.type());
        boolean inDays = types.stream().allMatch(type -> type.kind() == Kind.DATE || type.isInteger());
        boolean inMicros =
                types.stream().allMatch(type -> type.kind() == Kind.DURATION || type.equals(ValueType.TIMESTAMP));
        return inDays || inMicros
                ? (operands, size, scratch) -> Loop.checked(
                        call.type(),
                        Arithmetic.exact(sign, operands[0].longs(), operands[1].longs(), size, scratch),
                        size)
                : null;
    }
}
