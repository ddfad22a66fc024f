package dev.fissure.internal.cli.shell;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts lines of text into statements at the semicolons outside quotes and comments. A line that starts with a dot where
 * a statement could start is a command of the shell.
 */
final class InputSplitter {
    private static final char NONE = 0;

    private final StringBuilder statement = new StringBuilder();
    private int lineNumber;
    private int statementLine;
    private char quote = NONE;
    private boolean backslashEscapes;
    private boolean inBlockComment;

    /** All that {@code text} holds; its last statement needs no semicolon. */
    static List<Input> split(String text) {
        InputSplitter splitter = new InputSplitter();
        List<Input> inputs = new ArrayList<>();
        text.lines().forEach(line -> inputs.addAll(splitter.add(line)));
        inputs.addAll(splitter.finish());
        return inputs;
    }

    /** Whether {@code text} ends between statements. */
    static boolean isComplete(String text) {
        InputSplitter splitter = new InputSplitter();
        text.lines().forEach(splitter::add);
        return splitter.isBetweenStatements();
    }

    /** Takes the next line, without its line break, and returns what it completes. */
    List<Input> add(String line) {
        lineNumber++;
        List<Input> inputs = new ArrayList<>();
        int at = 0;
        while (at < line.length()) {
            if (isBetweenStatements() && line.charAt(at) == '.') {
                inputs.add(new Input(line.substring(at).strip(), lineNumber, true));
                break;
            }
            if (quote == NONE && !inBlockComment && line.charAt(at) == ';') {
                inputs.addAll(takeStatement());
                at++;
            } else {
                at = advance(line, at);
            }
        }
        if (!statement.isEmpty()) {
            statement.append('\n');
        }
        return inputs;
    }

    /** Returns the statement that the end of the text completes, if any. */
    List<Input> finish() {
        if (inBlockComment && statement.isEmpty()) {
            // An unclosed comment may have swallowed statements. The parser will say that it is unclosed.
            statement.append("/*");
        }
        return takeStatement();
    }

    private boolean isBetweenStatements() {
        return statement.isEmpty() && !inBlockComment;
    }

    private List<Input> takeStatement() {
        String text = statement.toString().strip();
        statement.setLength(0);
        return text.isEmpty() ? List.of() : List.of(new Input(text, statementLine, false));
    }

    /** Consumes the character at {@code at}, with any that belong to it, and returns where the next starts. */
    private int advance(String line, int at) {
        char character = line.charAt(at);
        if (isBetweenStatements()) {
            statementLine = lineNumber;
        }
        int end = at + 1;
        boolean isCode = false;
        if (inBlockComment) {
            inBlockComment = !line.startsWith("*/", at);
            end = inBlockComment ? end : at + 2;
        } else if (quote != NONE) {
            if (backslashEscapes && character == '\\') {
                end = Math.min(at + 2, line.length());
            } else if (character == quote && end < line.length() && line.charAt(end) == quote) {
                end++;
            } else if (character == quote) {
                quote = NONE;
            }
        } else if (line.startsWith("--", at)) {
            end = line.length();
        } else if (line.startsWith("/*", at)) {
            inBlockComment = true;
            end = at + 2;
        } else {
            isCode = !Character.isWhitespace(character);
            if (character == '\'' || character == '"') {
                quote = character;
                backslashEscapes = character == '\'' && followsEscapePrefix(line, at);
            }
        }
        // Comments and space before a statement are dropped, so that its first line is the line of its first word.
        if (isCode || !statement.isEmpty()) {
            statement.append(line, at, end);
        }
        return end;
    }

    /** Whether the quote at {@code at} opens a string such as {@code E'it\'s'}. */
    private static boolean followsEscapePrefix(String line, int at) {
        return at > 0
                && Character.toUpperCase(line.charAt(at - 1)) == 'E'
                && (at == 1 || !Character.isUnicodeIdentifierPart(line.charAt(at - 2)));
    }
}
