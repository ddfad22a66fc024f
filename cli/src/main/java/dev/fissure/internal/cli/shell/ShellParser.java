package dev.fissure.internal.cli.shell;

import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when Enter ends the input, and which word Tab completes. */
final class ShellParser implements Parser {
    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && !InputSplitter.isComplete(line) && !BareWords.isOne(line)) {
            throw new EOFError(-1, -1, "The statement has no semicolon yet.");
        }
        int start = wordStart(line, cursor);
        return new Word(line, cursor, line.substring(start, cursor));
    }

    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    private static int wordStart(String line, int cursor) {
        String before = line.substring(0, cursor);
        if (before.chars().filter(character -> character == '"').count() % 2 == 1) {
            return before.lastIndexOf('"');
        }
        boolean dotCommand = before.stripLeading().startsWith(".");
        int start = cursor;
        while (start > 0 && isWordPart(line.charAt(start - 1), dotCommand)) {
            start--;
        }
        return start;
    }

    private static boolean isWordPart(char character, boolean dotCommand) {
        return dotCommand ? !Character.isWhitespace(character) : Character.isUnicodeIdentifierPart(character);
    }

    /** The part of a word that lies before the cursor. Completions bring their own quotes. */
    private record Word(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return wordCursor();
        }

        @Override
        public int rawWordLength() {
            return wordCursor();
        }

        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }
    }
}
