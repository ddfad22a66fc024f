package dev.fissure.internal.cli.shell;

import java.util.Locale;
import java.util.Map;

/** What someone types at an unfamiliar prompt to get help or to get out. */
final class BareWords {
    private static final Map<String, String> COMMANDS =
            Map.of("help", ".help", "?", ".help", "\\?", ".help", "quit", ".quit", "exit", ".quit", "\\q", ".quit");

    private BareWords() {}

    static boolean isOne(String line) {
        return COMMANDS.containsKey(word(line));
    }

    /** The command that {@code line} stands for, or else the line itself. */
    static String translate(String line) {
        return COMMANDS.getOrDefault(word(line), line);
    }

    private static String word(String line) {
        return line.strip().replaceFirst(";$", "").toLowerCase(Locale.ROOT);
    }
}
