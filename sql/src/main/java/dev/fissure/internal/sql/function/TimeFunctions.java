package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.expression.Call.Trait;
import dev.fissure.internal.engine.vector.Boxes;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.ValueType.Kind;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.DatePart;
import dev.fissure.internal.sql.value.SqlTypes;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.jspecify.annotations.Nullable;

/** The functions of dates and timestamps. Those that take the name of a part take it first. */
public final class TimeFunctions {
    private static final long SECONDS_PER_DAY = 86_400;
    private static final long MICROS_PER_SECOND = 1_000_000;

    private TimeFunctions() {}

    static void declare(Declarations all) {
        SqlReturnTypeInference timestamp = Declarations.typeOf(ValueType.TIMESTAMP);
        SqlReturnTypeInference bigint = Declarations.typeOf(ValueType.BIGINT);
        all.function(
                        "DATE_PART",
                        "text, any",
                        call -> call.isOperandLiteral(0, false)
                                        && "epoch".equalsIgnoreCase(call.getOperandLiteralValue(0, String.class))
                                ? epochType(call)
                                : bigint.inferReturnType(call))
                .neverFails()
                .inLoop(call -> ByPeriod.loop(call, DatePart::extract, false))
                .byValue(in -> extract(part(in), in, 1));
        all.function("DATE_TRUNC", "text, any", timestamp)
                .neverFails()
                .monotone(Trait.MONOTONE_IN_SECOND)
                .inLoop(call -> ByPeriod.loop(call, DatePart::floor, true))
                .byValue(in -> part(in).floor(onSomeDay(in, 1)));
        all.standard("$DATE_CEILING").byValue(in -> part(in).ceiling(onSomeDay(in, 1)));
        all.standard("TIMESTAMPADD").byValue(in -> part(in).add(in.timestamp(2), in.whole(1)));
        all.standard("TIMESTAMPDIFF").byValue(in -> part(in).between(in.timestamp(1), in.timestamp(2)));
        all.function("DATE_DIFF", "text, any, any", bigint)
                .byValue(in -> part(in).between(part(in).floor(onSomeDay(in, 1)), part(in).floor(onSomeDay(in, 2))));
        all.alias("DATEDIFF", "DATE_DIFF");
        all.alias("DATEPART", "DATE_PART");
        all.alias("DATETRUNC", "DATE_TRUNC");
        all.function("DATE_SUB, DATESUB", "text, any, any", bigint)
                .byValue(in -> completed(part(in), onSomeDay(in, 1), onSomeDay(in, 2)));
        all.function("TODAY", "", ValueType.DATE).byValue(TimeFunctions::now);
        all.function("DATE", "any", ValueType.DATE)
                .converting((result, operands, position) -> result)
                .monotone(Trait.MONOTONE)
                .inLoop(call -> (operands, size, scratch) -> operands[0]);
        all.function("EPOCH", "any", TimeFunctions::epochType)
                .inLoop(TimeFunctions::epochLoop)
                .byValue(in -> extract(DatePart.EPOCH, in, 0));
        all.function("DAYNAME", "any", ValueType.TEXT)
                .byValue(in -> in.timestamp(0).getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        all.function("MONTHNAME", "any", ValueType.TEXT)
                .byValue(in -> in.timestamp(0).getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        all.standard("LAST_DAY").byValue(in -> in.timestamp(0).with(TemporalAdjusters.lastDayOfMonth()));
        all.function("NOW", "", ReturnTypes.TIMESTAMP).byValue(TimeFunctions::now);
        all.standard("CURRENT_TIMESTAMP, LOCALTIMESTAMP, CURRENT_DATE, CURRENT_TIME, LOCALTIME")
                .byValue(TimeFunctions::now);
        all.standard("$FRAME_OFFSET").seesNulls().byValue(in -> {
            Object offset = in.orNull(0);
            if (offset == null
                    || (offset instanceof Number number
                            ? !(number.doubleValue() >= 0)
                            : TimeArithmetic.units(offset).signum() < 0)) {
                throw new SqlError(
                        SqlError.Kind.BAD_VALUE, "The offset of a window's frame cannot be NULL or negative.");
            }
            return offset;
        });
    }

    static long ticksPerDay(ValueType type) {
        return type.kind() == Kind.DATE ? 1 : SECONDS_PER_DAY * Boxes.powerOfTen(type.precision());
    }

    /** Returns the months or microseconds in the first or the last unit that an interval's type names. */
    static BigDecimal unitOf(ValueType interval, boolean first) {
        String[] words = interval.name().split(" ", -1);
        DatePart unit = DatePart.named(words[first ? 1 : words.length - 1]);
        return BigDecimal.valueOf(
                interval.kind() == Kind.MONTHS ? (unit == DatePart.YEAR ? 12 : 1) : unit.seconds() * MICROS_PER_SECOND);
    }

    /** Counts whole units. The last day of February completes a month that began on January 31. */
    private static long completed(DatePart unit, LocalDateTime from, LocalDateTime to) {
        if (from.isAfter(to)) {
            return -completed(unit, to, from);
        }
        long count = unit.between(from, to);
        return unit.add(from, count + 1).isAfter(to) ? count : count + 1;
    }

    private static DatePart part(Operands in) {
        return DatePart.named(in.value(0));
    }

    private static LocalDateTime now(Operands in) {
        return in.call().run().get(Arguments.SLOT).startTime();
    }

    private static LocalDateTime onSomeDay(Operands in, int position) {
        return in.value(position) instanceof LocalTime time ? time.atDate(LocalDate.EPOCH) : in.timestamp(position);
    }

    private static @Nullable Loop epochLoop(Invocation call) {
        if (!call.operand(0).isDateOrTimestamp()) {
            return null;
        }
        long perDay = ticksPerDay(call.operand(0));
        long secondsPerTick = Math.max(1, SECONDS_PER_DAY / perDay);
        long ticksPerSecond = Math.max(1, perDay / SECONDS_PER_DAY);
        return (operands, size, scratch) -> {
            long[] ticks = operands[0].longs();
            long[] seconds = scratch.longs(size);
            for (int at = 0; at < size; at++) {
                seconds[at] = Math.floorDiv(ticks[at], ticksPerSecond) * secondsPerTick;
            }
            return Vector.of(call.type(), seconds, size);
        };
    }

    /** The seconds of a difference keep their fraction. */
    private static RelDataType epochType(SqlOperatorBinding call) {
        boolean isDuration =
                SqlTypes.of(call.getOperandType(call.getOperandCount() - 1)).kind() == Kind.DURATION;
        return SqlTypes.toCalcite(isDuration ? ValueType.DOUBLE : ValueType.BIGINT, call.getTypeFactory(), true);
    }

    private static Object extract(DatePart part, Operands in, int position) {
        if (in.call().type().isFloating()) {
            return TimeArithmetic.units(in.value(position)).doubleValue() / MICROS_PER_SECOND;
        }
        if (in.value(position) instanceof Period interval) {
            long months = interval.toTotalMonths();
            return switch (part) {
                case MILLENNIUM -> months / 12_000;
                case CENTURY -> months / 1_200;
                case DECADE -> months / 120;
                case YEAR -> months / 12;
                case QUARTER -> months % 12 / 3 + 1;
                case MONTH -> months % 12;
                case EPOCH -> (months / 12 * 1_461 * SECONDS_PER_DAY) / 4 + months % 12 * 30 * SECONDS_PER_DAY;
                default -> 0L;
            };
        }
        if (in.value(position) instanceof Duration interval) {
            Duration size = interval.abs();
            long amount = part == DatePart.EPOCH
                    ? size.toSeconds()
                    : part == DatePart.DAY
                            ? size.toDays()
                            : part.seconds() < SECONDS_PER_DAY
                                    ? part.extract(
                                            LocalDate.EPOCH.atStartOfDay().plus(size))
                                    : 0;
            return interval.isNegative() ? -amount : amount;
        }
        return part.extract(onSomeDay(in, position));
    }
}
