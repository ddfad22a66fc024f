package dev.fissure.internal.cli.shell;

import dev.fissure.internal.text.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The shell's own commands, with the arguments that each takes. */
enum DotCommand {
    TABLES("", 0, 0, "List the tables"),
    SCHEMA("[TABLE]", 0, 1, "Show the columns and their types"),
    OPEN("[NAME=]FILE [--OPTION=VALUE]...", 1, Integer.MAX_VALUE, "Open a file, folder or glob as a table"),
    READ("SCRIPT", 1, 1, "Run the statements in a file"),
    SAVE("FOLDER", 1, 1, "Write a snapshot of each changed table"),
    PIECES("TABLE COLUMN", 2, 2, "Draw how far a column has cracked"),
    STRATEGY("[NAME]", 0, 1, "Show or set how columns crack"),
    TIMER("[on|off]", 0, 1, "Show each statement's time"),
    FORMAT("[table|line|csv|json]", 0, 1, "Show or set how results are printed"),
    MAX_ROWS("[N|all]", 0, 1, "Show or set how many rows a table shows"),
    HELP("", 0, 1, "Show this list"),
    QUIT("", 0, 0, "Leave, as Ctrl-D does");

    private final String arguments;
    private final int least;
    private final int most;
    private final String help;

    DotCommand(String arguments, int least, int most, String help) {
        this.arguments = arguments;
        this.least = least;
        this.most = most;
        this.help = help;
    }

    static List<String> names() {
        return Arrays.stream(values()).map(DotCommand::toString).toList();
    }

    static DotCommand parse(String name) {
        for (DotCommand command : values()) {
            if (command.toString().equalsIgnoreCase(name)) {
                return command;
            }
        }
        // These are what other shells call them.
        return switch (name.toLowerCase(Locale.ROOT)) {
            case ".exit", ".q" -> QUIT;
            case ".mode" -> FORMAT;
            default ->
                throw new IllegalArgumentException("Unknown command \"" + name + "\"."
                        + Suggestions.didYouMean(name, names()) + " Type .help for the list.");
        };
    }

    void checkArguments(int count) {
        if (count < least || count > most) {
            throw new IllegalArgumentException("Write this command as: " + usage());
        }
    }

    String usage() {
        return (this + " " + arguments).strip();
    }

    String help() {
        return help;
    }

    @Override
    public String toString() {
        return "." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
