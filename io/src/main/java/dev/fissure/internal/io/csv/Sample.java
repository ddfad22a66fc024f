package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.file.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The beginning of a file, as whole lines.
 *
 * @param declaredSeparator what a first line such as {@code sep=;} says
 * @param comments the lines above the body that begin with {@code #}, the last of which may yet be the header
 */
record Sample(@Nullable Character declaredSeparator, List<Comment> comments, String body, long bodyLine) {
    private static final int USUAL_LENGTH = 1 << 16;
    private static final int FEWEST_LINES = 10;
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"'])\"?[,;\\t ]*");

    record Comment(long line, String text) {}

    /** Lines that begin with {@code given}, the option comment, are left out. Without it, those with # are kept apart. */
    static Sample read(String file, Characters input, int skip, @Nullable String given) throws IOException {
        Lines lines = new Lines(input);
        String line = lines.next();
        while (line != null && lines.count <= skip) {
            line = lines.next();
        }
        Matcher declaration = DECLARATION.matcher(line == null ? "" : line);
        Character separator = declaration.matches() ? declaration.group(1).charAt(0) : null;
        line = separator == null ? line : lines.next();

        List<Comment> comments = new ArrayList<>();
        for (long kept = 0; line != null && kept < 16 * USUAL_LENGTH; line = lines.next()) {
            Limits.checkEmptyLines(file, lines.count - skip, 0);
            if (given == null && line.startsWith("#")) {
                comments.add(new Comment(lines.count, line));
                kept += line.length();
            } else if (!line.isBlank() && (given == null || given.isEmpty() || !line.startsWith(given))) {
                break;
            }
        }
        // The full read then begins at the top, and so can tell on which line the fault is.
        long bodyLine = line == null && lines.undecodable ? 1 : lines.count;
        StringBuilder body = new StringBuilder();
        while (line != null && wantsMore(body.length(), lines.count - bodyLine)) {
            body.append(line).append('\n');
            line = lines.next();
        }
        if (!comments.isEmpty()
                && !(body.isEmpty() && lines.undecodable)
                && (body.isEmpty() || body.charAt(0) == '#')) {
            // Every line begins with #, as in a list of colours.
            StringBuilder all = new StringBuilder();
            long next = comments.getFirst().line();
            for (Comment comment : comments) {
                all.repeat('\n', (int) (comment.line() - next)).append(comment.text());
                next = comment.line();
            }
            return new Sample(
                    separator, List.of(), all.toString(), comments.getFirst().line());
        }
        return new Sample(separator, comments, body.isEmpty() && lines.undecodable ? "?" : body.toString(), bodyLine);
    }

    /** Returns whether the file may go on after the body, and so perhaps its last row. */
    boolean mayBeCutShort() {
        return body.length() >= USUAL_LENGTH;
    }

    private static boolean wantsMore(int length, long lines) {
        return length < USUAL_LENGTH || (lines < FEWEST_LINES && length < 64 * USUAL_LENGTH);
    }

    /** Gives up at a byte that it cannot decode and within an endless line, and leaves those to the full read. */
    private static final class Lines {
        private final Characters input;
        private final char[] buffer = new char[8192];
        private int position;
        private int length;
        private boolean afterReturn;
        private boolean ended;
        boolean undecodable;

        /** The number of the line that was last asked for. */
        long count;

        Lines(Characters input) {
            this.input = input;
        }

        @Nullable
        String next() throws IOException {
            count++;
            StringBuilder line = new StringBuilder();
            while (position < length || fill()) {
                char character = buffer[position++];
                boolean secondHalf = afterReturn && character == '\n';
                afterReturn = character == '\r';
                if (character != '\n' && character != '\r') {
                    line.append(character);
                    ended |= line.length() > Limits.ROW_CHARACTERS / 4;
                } else if (!secondHalf) {
                    return line.toString();
                }
            }
            return line.isEmpty() ? null : line.toString();
        }

        private boolean fill() throws IOException {
            try {
                position = 0;
                length = ended ? -1 : input.read(buffer, 0, buffer.length);
            } catch (TextInput.UndecodableException fault) {
                undecodable = true;
                length = -1;
            }
            ended = length < 0;
            return !ended;
        }
    }
}
