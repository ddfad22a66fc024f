package dev.fissure.internal.io.file;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The parts of messages that all formats word alike. */
public final class Wording {
    private static final int LONGEST_QUOTE = 60;

    private Wording() {}

    public static String quote(String text) {
        return '"' + printable(text, LONGEST_QUOTE) + '"';
    }

    /** Returns text from a file, cut short and with nothing that a terminal would obey. */
    public static String printable(String text, int longest) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(longest).forEach(character -> {
            if (Character.isISOControl(character) || Character.getType(character) == Character.FORMAT) {
                shown.append(String.format(Locale.ROOT, "\\u%04X", character));
            } else {
                shown.appendCodePoint(character);
            }
        });
        return text.codePointCount(0, text.length()) > longest ? shown + "..." : shown.toString();
    }

    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    public static String line(String file, long line) {
        return file + ", line " + line;
    }

    public static String column(String file, String column) {
        return file + ", column " + quote(column);
    }

    /** Returns the text of a value of any column type. */
    public static String value(Object value) {
        return switch (value) {
            case BigDecimal decimal -> decimal.toPlainString();
            case LocalDateTime time -> time.toLocalDate() + " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time);
            default -> value.toString();
        };
    }
}
