package dev.fissure.internal.cli.shell;

import java.util.Locale;

/** How a session shows its results. Flags set these first, and the shell's commands change them. */
final class Settings {
    static final long TERMINAL_ROWS = 40;
    static final long PIPE_ROWS = 1000;

    Format format = Format.TABLE;
    long maxRows;
    boolean timer;

    /** The terminal's columns. */
    int width;

    /** Whether someone is typing, who wants to hear what each statement did. */
    boolean interactive;

    static long parseMaxRows(String text) {
        if (text.equalsIgnoreCase("all")) {
            return Long.MAX_VALUE;
        }
        if (!text.matches("[1-9][0-9]{0,17}")) {
            throw new IllegalArgumentException("The row limit must be a positive number or all, not \"" + text + "\".");
        }
        return Long.parseLong(text);
    }

    static boolean parseSwitch(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "on" -> true;
            case "off" -> false;
            default -> throw new IllegalArgumentException("Expected on or off, not \"" + text + "\".");
        };
    }
}
