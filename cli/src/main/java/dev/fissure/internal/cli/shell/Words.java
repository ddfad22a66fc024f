package dev.fissure.internal.cli.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts one of the shell's commands into words. Quotes keep spaces, as in SQL: a doubled quote stands for itself. */
final class Words {
    private static final Pattern QUOTED = Pattern.compile("'((?:[^']++|'')*+)'|\"((?:[^\"]++|\"\")*+)\"");

    /** A quote opens only at a word's start or after "=", so that o'brien.csv is a word as it stands. */
    private static final Pattern WORD = Pattern.compile("([^\\s'\"=]*=)?(?:" + QUOTED + ")(?=\\s|$)|\\S+");

    private Words() {}

    /** A semicolon at the end, which fingers add by habit, is dropped unless it is an option's whole value. */
    static List<String> of(String command) {
        List<String> words = new ArrayList<>();
        Matcher word = WORD.matcher(command.strip().replaceFirst("(?<!=);$", ""));
        while (word.find()) {
            String prefix = word.group(1) == null ? "" : word.group(1);
            if (word.group(2) != null) {
                words.add(prefix + word.group(2).replace("''", "'"));
            } else if (word.group(3) != null) {
                words.add(prefix + word.group(3).replace("\"\"", "\""));
            } else {
                words.add(word.group());
            }
        }
        return words;
    }
}
