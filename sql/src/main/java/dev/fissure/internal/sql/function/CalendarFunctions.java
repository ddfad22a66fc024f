package dev.fissure.internal.sql.function;

import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.DatePart;
import dev.fissure.internal.sql.value.SqlTypes;
import dev.fissure.internal.sql.value.TimeFormat;
import dev.fissure.internal.sql.value.ValueText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** The functions that make dates and timestamps of numbers and text, and the reverse. */
final class CalendarFunctions {
    /** Buckets of weeks start on Mondays, as this day is one. */
    private static final LocalDateTime FIRST_MONDAY = LocalDate.of(2000, 1, 3).atStartOfDay();

    private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();

    private CalendarFunctions() {}

    static void declare(Declarations all) {
        all.function("STRFTIME", "any, any", ValueType.TEXT).withState(call -> {
            Function<String, DateTimeFormatter> formats = remembering(TimeFormat::printer);
            int format = call.operand(1).kind() == ValueType.Kind.TEXT ? 1 : 0;
            return in -> formats.apply(in.text(format))
                    .format(in.timestamp(1 - format).atOffset(ZoneOffset.UTC));
        });
        for (String name : List.of("STRPTIME", "TRY_STRPTIME")) {
            all.function(name, "text, text", ValueType.TIMESTAMP).withState(call -> {
                Function<String, DateTimeFormatter> formats = remembering(TimeFormat::parser);
                return in -> {
                    LocalDateTime time = TimeFormat.parse(in.text(0), formats.apply(in.text(1)));
                    if (time == null && name.equals("STRPTIME")) {
                        throw new SqlError(
                                SqlError.Kind.BAD_VALUE,
                                "The text " + ValueText.literal(in.text(0)) + " is no time in the format "
                                        + ValueText.literal(in.text(1)) + ".");
                    }
                    return time;
                };
            });
        }
        all.function("MAKE_DATE", "integer, integer, integer", ValueType.DATE).byValue(CalendarFunctions::date);
        all.function("MAKE_TIME", "integer, integer, number", ValueType.TIME).byValue(in -> time(in, 0));
        all.function("MAKE_TIMESTAMP", "integer, integer, integer, integer, integer, number", ValueType.TIMESTAMP)
                .byValue(in -> date(in).atTime(time(in, 3)));
        all.function("TO_TIMESTAMP", "number", ValueType.TIMESTAMP)
                .byValue(in -> EPOCH.plus(micros(in, 0), ChronoUnit.MICROS));
        all.function(
                        "EPOCH_MS",
                        "any",
                        call -> SqlTypes.toCalcite(
                                SqlTypeUtil.isNumeric(call.getOperandType(0)) ? ValueType.TIMESTAMP : ValueType.BIGINT,
                                call.getTypeFactory(),
                                true))
                .byValue(in -> in.value(0) instanceof Number
                        ? EPOCH.plus(in.whole(0), ChronoUnit.MILLIS)
                        : (Object) sinceEpoch(in, 3));
        all.function("EPOCH_US", "any", ValueType.BIGINT).byValue(in -> sinceEpoch(in, 6));
        all.function("EPOCH_NS", "any", ValueType.BIGINT).byValue(in -> sinceEpoch(in, 9));
        all.function(
                        "TIME_BUCKET",
                        "any, any, any?",
                        call -> SqlTypes.toCalcite(
                                SqlTypeUtil.isDate(call.getOperandType(1)) ? ValueType.DATE : ValueType.TIMESTAMP,
                                call.getTypeFactory(),
                                true))
                .byValue(CalendarFunctions::bucket);
    }

    private static <T> Function<String, T> remembering(Function<String, T> compiler) {
        Map<String, T> last = new HashMap<>();
        return format -> {
            if (!last.containsKey(format)) {
                last.clear();
            }
            return last.computeIfAbsent(format, compiler);
        };
    }

    /** Returns the seconds of an interval, or those since 1970, rounded to some digits and without their point. */
    private static BigDecimal sinceEpoch(Operands in, int digits) {
        Duration time = switch (in.value(0)) {
            case Duration interval -> interval;
            case LocalTime clock -> Duration.ofNanos(clock.toNanoOfDay());
            default ->
                Duration.ofSeconds(
                        in.timestamp(0).toEpochSecond(ZoneOffset.UTC),
                        in.timestamp(0).get(ChronoField.NANO_OF_SECOND));
        };
        return BigDecimal.valueOf(time.toSeconds())
                .add(BigDecimal.valueOf(time.toNanosPart(), 9))
                .movePointRight(digits)
                .setScale(0, RoundingMode.HALF_UP);
    }

    private static LocalDate date(Operands in) {
        try {
            return LocalDate.of(in.clamped(0), in.clamped(1), in.clamped(2));
        } catch (DateTimeException e) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE,
                    "There is no date " + in.text(0) + "-" + in.text(1) + "-" + in.text(2) + ".",
                    e);
        }
    }

    private static LocalTime time(Operands in, int hour) {
        long micros = micros(in, hour + 2);
        try {
            return LocalTime.of(
                    in.clamped(hour),
                    in.clamped(hour + 1),
                    Math.toIntExact(micros / 1_000_000),
                    (int) (micros % 1_000_000) * 1_000);
        } catch (DateTimeException e) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE,
                    "There is no time " + in.text(hour) + ":" + in.text(hour + 1) + ":" + in.text(hour + 2) + ".",
                    e);
        }
    }

    private static long micros(Operands in, int seconds) {
        return ((BigDecimal) Casts.cast(in.value(seconds), ValueType.decimal(ValueType.LONG_DIGITS, 6)))
                .unscaledValue()
                .longValue();
    }

    /** The third operand is the time at which some bucket starts, or an interval by which all are moved. */
    private static LocalDateTime bucket(Operands in) {
        if (!(in.value(0) instanceof TemporalAmount width)
                || TimeArithmetic.units(width).signum() <= 0) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE, "time_bucket needs an interval above zero, such as INTERVAL 15 MINUTE.");
        }
        TemporalAmount shift = in.count() > 2 && in.value(2) instanceof TemporalAmount amount ? amount : Duration.ZERO;
        boolean hasOrigin = in.count() > 2 && !(in.value(2) instanceof TemporalAmount);
        LocalDateTime origin = hasOrigin ? in.timestamp(2) : FIRST_MONDAY;
        LocalDateTime time = in.timestamp(1).minus(shift);
        ChronoUnit unit = width instanceof Period ? ChronoUnit.MONTHS : ChronoUnit.MICROS;
        if (width instanceof Period) {
            origin = DatePart.MONTH.floor(origin);
            time = DatePart.MONTH.floor(time);
        }
        long units = unit.between(origin, time);
        return origin.plus(
                        units - Math.floorMod(units, TimeArithmetic.units(width).longValue()), unit)
                .plus(shift);
    }
}
