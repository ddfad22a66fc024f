package dev.fissure.internal.io.file;

import dev.fissure.internal.text.Suggestions;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Reads the names and the simple values of options, for reading and for writing alike. */
public final class OptionText {
    private OptionText() {}

    /** Returns an immutable map, in order, from names and help texts that alternate. */
    public static Map<String, String> help(String... namesAndTexts) {
        Map<String, String> help = new LinkedHashMap<>();
        for (int at = 0; at < namesAndTexts.length; at += 2) {
            help.put(namesAndTexts[at], namesAndTexts[at + 1]);
        }
        return Collections.unmodifiableMap(help);
    }

    /** Returns the known name that was meant, be it typed {@code DATE_FORMAT} or {@code dateFormat}. */
    public static String name(String typed, Collection<String> known) {
        String bare = bare(typed).equals("delimiter") ? "separator" : bare(typed);
        for (String name : known) {
            if (bare(name).equals(bare)) {
                return name;
            }
        }
        String suggestion = Suggestions.didYouMean(typed, known);
        throw new IllegalArgumentException("Unknown option " + Wording.quote(typed) + "."
                + (suggestion.isEmpty() ? " The options are " + String.join(", ", known) + "." : suggestion));
    }

    private static String bare(String name) {
        return name.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
    }

    public static boolean truth(String option, String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw unsuitable(option, value, "true or false");
        };
    }

    public static char separator(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "bar", "pipe" -> '|';
            case "space" -> ' ';
            default -> {
                if (value.length() != 1 || "\"'\r\n".contains(value)) {
                    throw unsuitable("separator", value, "one character, or comma, semicolon, tab, bar or space");
                }
                yield value.charAt(0);
            }
        };
    }

    public static String compression(String value) {
        String word = value.toLowerCase(Locale.ROOT);
        return switch (word) {
            case "snappy", "zstd", "gzip", "none" -> word;
            case "uncompressed" -> "none";
            default -> throw unsuitable("compression", value, "snappy, zstd, gzip or none");
        };
    }

    static IllegalArgumentException unsuitable(String option, String value, String expected) {
        return new IllegalArgumentException(
                "The option " + option + " cannot be " + Wording.quote(value) + ". It takes " + expected + ".");
    }
}
