package dev.fissure.internal.sql.value;

import dev.fissure.internal.sql.text.Excerpt;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The one text of each value, the same in every locale and time zone. */
public final class ValueText {
    private static final int LONGEST_PLAIN_SCALE = 100;

    private ValueText() {}

    public static String of(Object value) {
        return switch (value) {
            case String text -> text;
            case BigDecimal decimal ->
                Math.abs((long) decimal.scale()) > LONGEST_PLAIN_SCALE ? decimal.toString() : decimal.toPlainString();
            case Double number -> floating(number.toString(), number);
            case Float number -> floating(number.toString(), number);
            case LocalDateTime timestamp -> TimeText.format(timestamp);
            case LocalTime time -> TimeText.format(time);
            case Duration interval -> duration(interval);
            case Period interval -> interval.toTotalMonths() + " months";
            case byte[] bytes -> HexFormat.of().formatHex(bytes);
            case List<?> elements -> list(elements);
            case Map<?, ?> entries ->
                entries.entrySet().stream()
                        .map(entry -> orNull(entry.getKey()) + "=" + orNull(entry.getValue()))
                        .collect(Collectors.joining(", ", "{", "}"));
            default -> value.toString();
        };
    }

    /** Returns a value as a statement would write it, cut short if it is long. */
    public static String literal(@Nullable Object value) {
        return switch (value) {
            case null -> "NULL";
            case String text -> "'" + Excerpt.shorten(text).replace("'", "''") + "'";
            case LocalDate date -> "DATE '" + date + "'";
            case LocalDateTime timestamp -> "TIMESTAMP '" + of(timestamp) + "'";
            default -> Excerpt.shorten(of(value));
        };
    }

    /** Java gives the shortest digits, but turns to exponents at ten million, which is too soon for a count. */
    private static String floating(String shortest, double value) {
        double size = Math.abs(value);
        if (shortest.indexOf('E') < 0 || size < 1e-4 || size >= 1e16) {
            return shortest;
        }
        BigDecimal digits = new BigDecimal(shortest).stripTrailingZeros();
        return digits.setScale(Math.max(1, digits.scale())).toPlainString();
    }

    /** Each part has its own sign, so that the text reads back as the same interval. */
    private static String duration(Duration interval) {
        LocalTime rest = LocalTime.MIDNIGHT.plus(interval.abs());
        long count = interval.abs().toDays();
        String sign = interval.isNegative() ? "-" : "";
        String days = count == 0 ? "" : sign + count + (count == 1 ? " day " : " days ");
        return days + (rest.equals(LocalTime.MIDNIGHT) ? "" : sign) + TimeText.format(rest);
    }

    private static String orNull(@Nullable Object value) {
        return value == null ? "null" : of(value);
    }

    private static String list(List<?> elements) {
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (Object element : elements) {
            text.add(element == null ? "NULL" : of(element));
        }
        return text.toString();
    }
}
