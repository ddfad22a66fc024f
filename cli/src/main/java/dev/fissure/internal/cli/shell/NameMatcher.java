package dev.fissure.internal.cli.shell;

import java.util.Map;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.impl.CompletionMatcherImpl;

/** Lets the first letters of a name find it although it starts with a quote. */
final class NameMatcher extends CompletionMatcherImpl {
    @Override
    public void compile(
            Map<LineReader.Option, Boolean> options,
            boolean prefix,
            CompletingParsedLine line,
            boolean caseInsensitive,
            int errors,
            String originalGroupName) {
        super.compile(options, prefix, line, caseInsensitive, errors, originalGroupName);
        matchers.addFirst(simpleMatcher(candidate -> startsWith(candidate, line.word())));
    }

    static boolean startsWith(String candidate, String typed) {
        int start = candidate.startsWith("\"") && !typed.startsWith("\"") ? 1 : 0;
        return candidate.regionMatches(true, start, typed, 0, typed.length());
    }
}
