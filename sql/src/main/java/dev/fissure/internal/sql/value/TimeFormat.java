package dev.fissure.internal.sql.value;

import dev.fissure.internal.sql.text.SqlError;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.time.temporal.WeekFields;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The formats of strftime and strptime, such as %Y-%m-%d. */
public final class TimeFormat {
    private static final Map<Character, String> SHORTHANDS =
            Map.of('c', "%Y-%m-%d %H:%M:%S", 'x', "%Y-%m-%d", 'F', "%Y-%m-%d", 'X', "%H:%M:%S", 'T', "%H:%M:%S");

    private static final Pattern SPACES = Pattern.compile("\\s+");

    private TimeFormat() {}

    public static DateTimeFormatter printer(String format) {
        return append(new DateTimeFormatterBuilder(), format, false).toFormatter(Locale.ENGLISH);
    }

    public static DateTimeFormatter parser(String format) {
        return append(new DateTimeFormatterBuilder().parseCaseInsensitive(), squeezed(format), true)
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    /** Returns null for a text that does not fit. Fields that the format lacks are those of 1900-01-01 00:00. */
    public static @Nullable LocalDateTime parse(String text, DateTimeFormatter parser) {
        try {
            TemporalAccessor read = parser.parse(squeezed(text));
            LocalDate date = read.query(TemporalQueries.localDate());
            if (date == null) {
                date = LocalDate.of(
                        field(read, ChronoField.YEAR, 1900),
                        field(read, ChronoField.MONTH_OF_YEAR, 1),
                        field(read, ChronoField.DAY_OF_MONTH, 1));
            }
            int hour = field(read, ChronoField.HOUR_OF_DAY, field(read, ChronoField.HOUR_OF_AMPM, 0));
            return date.atTime(
                            hour,
                            field(read, ChronoField.MINUTE_OF_HOUR, 0),
                            field(read, ChronoField.SECOND_OF_MINUTE, 0),
                            field(read, ChronoField.NANO_OF_SECOND, 0))
                    .minusSeconds(field(read, ChronoField.OFFSET_SECONDS, 0));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** A space stands for any number of them. */
    private static String squeezed(String text) {
        return SPACES.matcher(text.strip()).replaceAll(" ");
    }

    private static int field(TemporalAccessor read, ChronoField field, int absent) {
        return read.isSupported(field) ? read.get(field) : absent;
    }

    private static DateTimeFormatterBuilder append(DateTimeFormatterBuilder to, String format, boolean reading) {
        for (int at = 0; at < format.length(); at++) {
            if (format.charAt(at) != '%') {
                to.appendLiteral(format.charAt(at));
                continue;
            }
            boolean unpadded = format.startsWith("-", at + 1);
            at += unpadded ? 2 : 1;
            // A number that is read may lack its zeros, unless it touches another.
            boolean apart = !format.startsWith("%", at + 1) && (at < 3 || format.charAt(at - 3) != '%');
            specifier(to, at < format.length() ? format.charAt(at) : ' ', unpadded || (reading && apart), reading);
        }
        return to;
    }

    private static void specifier(DateTimeFormatterBuilder to, char letter, boolean unpadded, boolean reading) {
        ObjIntConsumer<TemporalField> number =
                (field, width) -> to.appendValue(field, unpadded ? 1 : width, width, SignStyle.NOT_NEGATIVE);
        switch (letter) {
            case '%' -> to.appendLiteral('%');
            case 'Y' -> to.appendValue(ChronoField.YEAR, 4, reading ? 4 : 9, SignStyle.NORMAL);
            case 'y' -> to.appendValueReduced(ChronoField.YEAR, 2, 2, 1969);
            case 'G' -> number.accept(IsoFields.WEEK_BASED_YEAR, 4);
            case 'm' -> number.accept(ChronoField.MONTH_OF_YEAR, 2);
            case 'd' -> number.accept(ChronoField.DAY_OF_MONTH, 2);
            case 'j' -> number.accept(ChronoField.DAY_OF_YEAR, 3);
            case 'H' -> number.accept(ChronoField.HOUR_OF_DAY, 2);
            case 'I' -> number.accept(ChronoField.CLOCK_HOUR_OF_AMPM, 2);
            case 'M' -> number.accept(ChronoField.MINUTE_OF_HOUR, 2);
            case 'S' -> number.accept(ChronoField.SECOND_OF_MINUTE, 2);
            case 'V' -> number.accept(IsoFields.WEEK_OF_WEEK_BASED_YEAR, 2);
            case 'U' -> number.accept(WeekFields.of(DayOfWeek.SUNDAY, 7).weekOfYear(), 2);
            case 'W' -> number.accept(WeekFields.of(DayOfWeek.MONDAY, 7).weekOfYear(), 2);
            case 'u' -> number.accept(ChronoField.DAY_OF_WEEK, 1);
            case 'w' ->
                to.appendText(
                        ChronoField.DAY_OF_WEEK,
                        names(DayOfWeek.values(), day -> Integer.toString(day.getValue() % 7)));
            case 'a', 'A' ->
                to.appendText(ChronoField.DAY_OF_WEEK, names(DayOfWeek.values(), day -> english(day, letter == 'a')));
            case 'b', 'h', 'B' ->
                to.appendText(ChronoField.MONTH_OF_YEAR, names(Month.values(), month -> english(month, letter != 'B')));
            case 'p' -> to.appendText(ChronoField.AMPM_OF_DAY, Map.of(0L, "AM", 1L, "PM"));
            case 'g', 'f', 'n' -> {
                int digits = letter == 'g' ? 3 : letter == 'f' ? 6 : 9;
                to.appendFraction(ChronoField.NANO_OF_SECOND, reading ? 1 : digits, digits, false);
            }
            case 'z' -> to.parseLenient().appendOffset("+HH:mm", "+00").parseStrict();
            default -> {
                String whole = SHORTHANDS.get(letter);
                if (whole == null) {
                    throw new SqlError(
                            SqlError.Kind.BAD_VALUE,
                            "The format of a time has no %" + letter + ". It is written as in '%Y-%m-%d %H:%M:%S'.");
                }
                append(to, whole, reading);
            }
        }
    }

    private static <T> Map<Long, String> names(T[] values, Function<T, String> name) {
        Map<Long, String> names = new HashMap<>();
        for (T value : values) {
            names.put(names.size() + 1L, name.apply(value));
        }
        return names;
    }

    private static String english(Enum<?> value, boolean shortened) {
        String name = value.name().charAt(0) + value.name().substring(1).toLowerCase(Locale.ROOT);
        return shortened ? name.substring(0, 3) : name;
    }
}
