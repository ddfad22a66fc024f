package dev.fissure.internal.sql.value;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.text.Suggestions;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The parts and units of a timestamp, with the meanings that DuckDB and PostgreSQL give them. */
@SuppressWarnings("ImmutableEnumChecker") // The units and the functions hold no state.
public enum DatePart {
    MILLENNIUM(ChronoUnit.MILLENNIA, time -> Math.ceilDiv(time.getYear(), 1000)),
    CENTURY(ChronoUnit.CENTURIES, time -> Math.ceilDiv(time.getYear(), 100)),
    DECADE(ChronoUnit.DECADES, time -> Math.floorDiv(time.getYear(), 10)),
    YEAR(ChronoUnit.YEARS, LocalDateTime::getYear),
    QUARTER(IsoFields.QUARTER_YEARS, time -> time.get(IsoFields.QUARTER_OF_YEAR)),
    MONTH(ChronoUnit.MONTHS, LocalDateTime::getMonthValue),
    WEEK(ChronoUnit.WEEKS, time -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)),
    DAY(ChronoUnit.DAYS, LocalDateTime::getDayOfMonth),
    HOUR(ChronoUnit.HOURS, LocalDateTime::getHour),
    MINUTE(ChronoUnit.MINUTES, LocalDateTime::getMinute),
    SECOND(ChronoUnit.SECONDS, time -> time.toLocalTime().toSecondOfDay() % 60),
    MILLISECOND(ChronoUnit.MILLIS, time -> nanoOfMinute(time) / 1_000_000),
    MICROSECOND(ChronoUnit.MICROS, time -> nanoOfMinute(time) / 1_000),
    NANOSECOND(ChronoUnit.NANOS, DatePart::nanoOfMinute),
    ISOYEAR(IsoFields.WEEK_BASED_YEARS, time -> time.get(IsoFields.WEEK_BASED_YEAR)),
    YEARWEEK(null, time -> 100L * time.get(IsoFields.WEEK_BASED_YEAR) + time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)),
    ERA(null, time -> time.getYear() > 0 ? 1 : 0),
    DOY(null, LocalDateTime::getDayOfYear),
    DOW(null, time -> time.getDayOfWeek().getValue() % 7),
    ISODOW(null, time -> time.getDayOfWeek().getValue()),
    EPOCH(null, time -> time.toEpochSecond(ZoneOffset.UTC));

    private static final Map<String, DatePart> BY_NAME = new HashMap<>();

    static {
        for (DatePart part : values()) {
            BY_NAME.put(part.name().toLowerCase(Locale.ROOT), part);
            BY_NAME.put(part.name().toLowerCase(Locale.ROOT) + "s", part);
        }
        alias(YEAR, "y yr yrs");
        alias(MONTH, "mon mons");
        alias(WEEK, "w weekofyear");
        alias(DAY, "d dayofmonth");
        alias(HOUR, "h hr hrs");
        alias(MINUTE, "m min mins");
        alias(SECOND, "s sec secs");
        alias(MILLISECOND, "ms msec msecs");
        alias(MICROSECOND, "us usec usecs");
        alias(DOW, "dayofweek weekday");
        alias(DOY, "dayofyear");
    }

    private static void alias(DatePart part, String names) {
        for (String name : names.split(" ", -1)) {
            BY_NAME.put(name, part);
        }
    }

    public static boolean isName(String name) {
        return BY_NAME.containsKey(name.toLowerCase(Locale.ROOT));
    }

    private final @Nullable TemporalUnit unit;
    private final ToLongFunction<LocalDateTime> field;

    DatePart(@Nullable TemporalUnit unit, ToLongFunction<LocalDateTime> field) {
        this.unit = unit;
        this.field = field;
    }

    public static DatePart named(Object name) {
        String text = name.toString();
        DatePart part = BY_NAME.get(text.toLowerCase(Locale.ROOT));
        if (part == null) {
            throw new SqlError(
                    SqlError.Kind.BAD_VALUE,
                    "Unknown part of a date " + ValueText.literal(text) + "."
                            + Suggestions.didYouMean(text, BY_NAME.keySet()));
        }
        return part;
    }

    /** Returns how long this part stays the same, up to a day, or 0 if that is under a second. */
    public long seconds() {
        return this == EPOCH
                ? 0
                : Math.min(
                        ChronoUnit.DAYS.getDuration().toSeconds(),
                        (unit == null ? ChronoUnit.DAYS : unit).getDuration().toSeconds());
    }

    public long extract(LocalDateTime time) {
        return field.applyAsLong(time);
    }

    public LocalDateTime add(LocalDateTime time, long amount) {
        return time.plus(amount, unit());
    }

    /** Returns the number of whole units from one time to another. */
    public long between(LocalDateTime from, LocalDateTime to) {
        return unit().between(from, to);
    }

    public LocalDateTime floor(LocalDateTime time) {
        LocalDate date = time.toLocalDate();
        int year = time.getYear();
        return switch (this) {
            case MILLENNIUM ->
                LocalDate.of(year - Math.floorMod(year, 1000), 1, 1).atStartOfDay();
            case CENTURY -> LocalDate.of(year - Math.floorMod(year, 100), 1, 1).atStartOfDay();
            case DECADE -> LocalDate.of(year - Math.floorMod(year, 10), 1, 1).atStartOfDay();
            case YEAR -> date.withDayOfYear(1).atStartOfDay();
            case ISOYEAR ->
                date.with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 1)
                        .with(DayOfWeek.MONDAY)
                        .atStartOfDay();
            case QUARTER -> date.with(IsoFields.DAY_OF_QUARTER, 1).atStartOfDay();
            case MONTH -> date.withDayOfMonth(1).atStartOfDay();
            case WEEK -> date.with(DayOfWeek.MONDAY).atStartOfDay();
            default -> time.truncatedTo(unit());
        };
    }

    public LocalDateTime ceiling(LocalDateTime time) {
        LocalDateTime floor = floor(time);
        return floor.equals(time) ? time : add(floor, 1);
    }

    private TemporalUnit unit() {
        if (unit == null) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, this + " is not a unit of time.");
        }
        return unit;
    }

    private static long nanoOfMinute(LocalDateTime time) {
        return time.toLocalTime().toNanoOfDay() % 60_000_000_000L;
    }
}
