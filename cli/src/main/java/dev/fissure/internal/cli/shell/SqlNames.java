package dev.fissure.internal.cli.shell;

import dev.fissure.internal.sql.DatabaseControl;
import java.util.regex.Pattern;

/** Writes names as SQL reads them. */
final class SqlNames {
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

    private SqlNames() {}

    static String quoteIfNeeded(String name) {
        return PLAIN.matcher(name).matches() && !DatabaseControl.isReserved(name) ? name : quote(name);
    }

    static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
