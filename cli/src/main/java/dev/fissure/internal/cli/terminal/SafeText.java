package dev.fissure.internal.cli.terminal;

import java.util.HexFormat;
import java.util.stream.Collectors;

/** Spells out the characters that a terminal would obey rather than show. */
public final class SafeText {
    private SafeText() {}

    /** Returns {@code text} on one line, with each control character as an escape such as {@code \n} or {@code \x1B}. */
    public static String of(String text) {
        int first = 0;
        while (first < text.length() && !isControl(text.charAt(first))) {
            first++;
        }
        if (first == text.length()) {
            return text;
        }
        StringBuilder safe = new StringBuilder(text.length() + 16).append(text, 0, first);
        for (int at = first; at < text.length(); at++) {
            char character = text.charAt(at);
            if (isControl(character)) {
                safe.append(escape(character));
            } else {
                safe.append(character);
            }
        }
        return safe.toString();
    }

    /** As {@link #of}, for a message whose line breaks are meant. */
    public static String lines(String message) {
        return message.lines().map(SafeText::of).collect(Collectors.joining("\n"));
    }

    /** Whether {@code character} is a C0 or C1 control, breaks the line, or reorders the text after it. */
    public static boolean isControl(char character) {
        return Character.isISOControl(character)
                || (character >= 0x2028 && character <= 0x202E)
                || (character >= 0x2066 && character <= 0x2069);
    }

    private static String escape(char character) {
        HexFormat hex = HexFormat.of().withUpperCase();
        return switch (character) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default ->
                character <= 0xFF ? "\\x" + hex.toHexDigits((byte) character) : "\\u" + hex.toHexDigits(character);
        };
    }
}
