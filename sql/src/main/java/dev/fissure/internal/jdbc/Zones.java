package dev.fissure.internal.jdbc;

import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Converts JDBC's old date classes, which are points in time, by the clock of a calendar's zone. With no calendar they
 * keep the fields that they print. They count as {@link Calendar} does, which differs from {@code java.time} in the zones
 * before 1900 and in the days before 1582.
 */
@SuppressWarnings("JavaUtilDate") // JDBC's interfaces need these classes.
final class Zones {
    private Zones() {}

    static @Nullable Date toDate(@Nullable LocalDate date, @Nullable Calendar calendar) {
        if (date == null) {
            return null;
        }
        return calendar == null ? Date.valueOf(date) : new Date(millis(date.atStartOfDay(), calendar));
    }

    static @Nullable Time toTime(@Nullable LocalTime time, @Nullable Calendar calendar) {
        if (time == null) {
            return null;
        }
        return calendar == null ? Time.valueOf(time) : new Time(millis(LocalDate.EPOCH.atTime(time), calendar));
    }

    static @Nullable Timestamp toTimestamp(@Nullable LocalDateTime time, @Nullable Calendar calendar) {
        if (time == null) {
            return null;
        }
        if (calendar == null) {
            return Timestamp.valueOf(time);
        }
        Timestamp timestamp = new Timestamp(millis(time, calendar));
        timestamp.setNanos(time.get(ChronoField.NANO_OF_SECOND));
        return timestamp;
    }

    static @Nullable Object fromDate(@Nullable Date date, @Nullable Calendar calendar) {
        return date == null || calendar == null
                ? date
                : local(date.getTime(), calendar).toLocalDate();
    }

    static @Nullable Object fromTime(@Nullable Time time, @Nullable Calendar calendar) {
        return time == null || calendar == null
                ? time
                : local(time.getTime(), calendar).toLocalTime();
    }

    static @Nullable Object fromTimestamp(@Nullable Timestamp time, @Nullable Calendar calendar) {
        return time == null || calendar == null
                ? time
                : local(time.getTime(), calendar).withNano(time.getNanos());
    }

    private static long millis(LocalDateTime time, Calendar calendar) {
        Calendar clock = gregorian(calendar);
        clock.set(Calendar.ERA, time.getYear() > 0 ? GregorianCalendar.AD : GregorianCalendar.BC);
        clock.set(
                time.get(ChronoField.YEAR_OF_ERA),
                time.getMonthValue() - 1,
                time.getDayOfMonth(),
                time.getHour(),
                time.getMinute(),
                time.getSecond());
        return clock.getTimeInMillis() + time.get(ChronoField.MILLI_OF_SECOND);
    }

    private static LocalDateTime local(long millis, Calendar calendar) {
        Calendar clock = gregorian(calendar);
        clock.setTimeInMillis(millis);
        int year = clock.get(Calendar.ERA) == GregorianCalendar.AD
                ? clock.get(Calendar.YEAR)
                : 1 - clock.get(Calendar.YEAR);
        // A Julian 29 February that we lack becomes 1 March.
        return LocalDate.of(year, clock.get(Calendar.MONTH) + 1, 1)
                .plusDays(clock.get(Calendar.DAY_OF_MONTH) - 1L)
                .atTime(clock.get(Calendar.HOUR_OF_DAY), clock.get(Calendar.MINUTE), clock.get(Calendar.SECOND))
                .with(ChronoField.MILLI_OF_SECOND, clock.get(Calendar.MILLISECOND));
    }

    /** Returns a cleared calendar, and leaves the caller's as it is. That one may count Buddhist or imperial years. */
    private static Calendar gregorian(Calendar calendar) {
        GregorianCalendar clock = new GregorianCalendar(calendar.getTimeZone(), Locale.ROOT);
        if (calendar instanceof GregorianCalendar given) {
            clock.setGregorianChange(given.getGregorianChange());
        }
        clock.clear();
        return clock;
    }
}
