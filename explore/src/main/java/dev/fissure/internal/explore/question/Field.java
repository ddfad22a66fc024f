package dev.fissure.internal.explore.question;

import java.math.BigDecimal;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** A column, and the one place where its name and the browser's values for it become SQL. */
record Field(String name, Kind kind) {
    private static final int MAX_DIGITS = 400;

    /** Roughly in the order of what a first chart costs. */
    enum Kind {
        INTEGER,
        REAL,
        NUMBER,
        DATE,
        TIMESTAMP,
        BOOLEAN,
        TEXT;

        static Kind of(int jdbcType) {
            return switch (jdbcType) {
                case Types.INTEGER, Types.BIGINT -> INTEGER;
                case Types.REAL -> REAL;
                case Types.DOUBLE, Types.DECIMAL -> NUMBER;
                case Types.DATE -> DATE;
                case Types.TIMESTAMP -> TIMESTAMP;
                case Types.BOOLEAN -> BOOLEAN;
                default -> TEXT;
            };
        }
    }

    static String quoteName(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    static String quoteText(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    String sql() {
        return quoteName(name);
    }

    boolean isTime() {
        return kind == Kind.DATE || kind == Kind.TIMESTAMP;
    }

    boolean hasAxis() {
        return kind != Kind.TEXT && kind != Kind.BOOLEAN;
    }

    /** Returns the place of a value on this column's axis: the number itself, or seconds since 1970. */
    String position(String value) {
        return isTime() ? "epoch(" + value + ")" : value;
    }

    /** Returns the literal for the value at a place on the axis. */
    String literalAt(BigDecimal position) {
        if (!isTime()) {
            return position.toString();
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(position.longValue(), 0, ZoneOffset.UTC);
        return literal((kind == Kind.DATE ? time.toLocalDate() : time).toString());
    }

    /** Returns the literal for a value. All but text is parsed and written anew. */
    String literal(String value) {
        try {
            return switch (kind) {
                case INTEGER, REAL, NUMBER -> number(value.strip());
                case DATE -> "DATE '" + LocalDate.parse(value.strip()) + "'";
                case TIMESTAMP -> timestamp(value.strip());
                case BOOLEAN -> truth(value);
                case TEXT -> quoteText(value);
            };
        } catch (NumberFormatException | DateTimeException _) {
            String expected = isTime() ? "a date such as 2024-01-31" : "a number";
            throw new BadQuestion("A bound of " + name + " must be " + expected + ", which '" + value + "' is not.");
        }
    }

    private String truth(String text) {
        return switch (text) {
            case "true" -> "TRUE";
            case "false" -> "FALSE";
            default ->
                throw new BadQuestion("A value of " + name + " must be true or false, which '" + text + "' is not.");
        };
    }

    private static String number(String text) {
        BigDecimal number = new BigDecimal(text);
        if (number.precision() > MAX_DIGITS || Math.abs((long) number.scale()) > MAX_DIGITS) {
            throw new NumberFormatException();
        }
        return number.toString();
    }

    private static String timestamp(String text) {
        LocalDateTime time = text.contains(":")
                ? LocalDateTime.parse(text.replace(' ', 'T'))
                : LocalDate.parse(text).atStartOfDay();
        return "TIMESTAMP '"
                + time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME).replace('T', ' ') + "'";
    }
}
