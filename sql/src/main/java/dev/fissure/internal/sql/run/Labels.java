package dev.fissure.internal.sql.run;

import dev.fissure.internal.sql.text.SqlText;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column without an alias is labelled with its own text. That text holds literals, which differ between the
 * statements that share a plan, so the plan names the column by a marker for its tokens.
 */
public final class Labels {
    private static final char MARK = '\uFDD0'; // Unicode keeps this code point for a program's own use.
    private static final Pattern MARKER = Pattern.compile(MARK + "(\\d{1,9})-(\\d{1,9})" + MARK);
    private static final Pattern LINE_BREAK = Pattern.compile("\\s*\\R\\s*");

    private Labels() {}

    public static String marker(int firstToken, int lastToken) {
        return MARK + (firstToken + "-" + lastToken) + MARK;
    }

    public static boolean isMarker(String name) {
        return name.indexOf(MARK) >= 0;
    }

    /** Replaces the markers in a name or a message with the text that they stand for. */
    public static String resolve(String marked, SqlText text) {
        if (marked.indexOf(MARK) < 0) {
            return marked;
        }
        return MARKER.matcher(marked).replaceAll(marker -> {
            int first = Integer.parseInt(marker.group(1));
            int last = Math.max(first, Integer.parseInt(marker.group(2)));
            return Matcher.quoteReplacement(
                    LINE_BREAK.matcher(text.source(first, last)).replaceAll(" "));
        });
    }
}
