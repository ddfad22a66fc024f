package dev.fissure.internal.cli.shell;

import java.io.File;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file, folder or glob to open, written {@code [NAME=]FILE}.
 *
 * @param name the table's name, or null to name it after the file
 */
record FileArgument(@Nullable String name, String path) {
    private static final Pattern NAMED = Pattern.compile("([^=/*?]+)=(.+)", Pattern.DOTALL);

    static FileArgument parse(String argument) {
        Matcher named = NAMED.matcher(argument);
        // Partitioned data lies in folders such as year=2020.
        if (named.matches() && !new File(argument.split("/", 2)[0]).exists()) {
            return new FileArgument(named.group(1), expandHome(named.group(2)));
        }
        return new FileArgument(null, expandHome(argument));
    }

    /** The user's shell does not see a path after {@code .open}, and may not expand one after {@code NAME=}. */
    static String expandHome(String path) {
        return path.startsWith("~/") ? home() + path.substring(1) : path;
    }

    static String home() {
        return System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    }
}
