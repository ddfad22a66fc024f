package dev.fissure.internal.cli.terminal;

import org.jline.utils.WCWidth;

/** Measures and fits text by the columns it takes on a terminal: two for 星, none for a combining accent. */
public final class TextWidth {
    private TextWidth() {}

    public static int of(String text) {
        int width = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            width += of(text.codePointAt(at));
        }
        return width;
    }

    /** Returns {@code text}, or as much of it as fits {@code width} with an ellipsis. */
    public static String shorten(String text, int width) {
        if (of(text) <= width) {
            return text;
        }
        int end = 0;
        int used = of(text.codePointAt(0));
        while (used < width) {
            end = text.offsetByCodePoints(end, 1);
            used += of(text.codePointAt(end));
        }
        return text.substring(0, end) + "…";
    }

    public static String padLeft(String text, int width) {
        return padding(text, width) + text;
    }

    public static String padRight(String text, int width) {
        return text + padding(text, width);
    }

    private static String padding(String text, int width) {
        return " ".repeat(Math.max(0, width - of(text)));
    }

    private static int of(int codePoint) {
        return codePoint < 0x7F ? 1 : Math.max(0, WCWidth.wcwidth(codePoint));
    }
}
