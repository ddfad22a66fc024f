package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.Input;
import dev.fissure.internal.io.file.Limits;
import dev.fissure.internal.io.file.Wording;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into blocks of whole rows, which threads can tokenize apart. To find the ends of rows it must follow the
 * quotes, and so it is also what refuses a quote that is never closed, which the tokenizer would let pass.
 */
final class BlockSplitter {
    private static final int INCOMPLETE = -1;

    /** A block is {@code irregular} if it has padding around quotes, or a lone carriage return between them.
     * It is {@code multiline} if a cell spans lines. */
    @SuppressWarnings("ArrayRecordComponent") // A carrier of a large array, which is never compared.
    record Block(char[] text, int length, long firstLine, boolean irregular, boolean multiline) {}

    private final Characters input;
    private final Input source;
    private final String file;
    private final Dialect dialect;
    private final int blockLength;
    private char[] text;
    private int length;
    private boolean ended;
    private TextInput.@Nullable UndecodableException undecodable;

    /** The line at which {@code text} starts. */
    private long firstLine;

    private long line;
    private long lineAtCut;
    private long openQuoteLine;
    private boolean irregular;
    private boolean multiline;
    private boolean escapesQuotes;

    BlockSplitter(Input source, TextInput characters, Layout layout, int blockLength) {
        Characters table = new LineRange(characters, layout.firstLine(), layout.lastLine());
        this.dialect = layout.dialect();
        this.input = dialect.isStandard() ? table : new Respeller(table, dialect);
        this.source = source;
        this.file = source.name();
        this.firstLine = layout.firstLine();
        this.blockLength = blockLength;
        this.text = new char[blockLength];
    }

    /** Returns the next block, or null at the end. */
    @Nullable
    Block next() throws IOException {
        while (true) {
            fill();
            int end = findLastRowEnd();
            if (end > 0) {
                Block block = new Block(text, end, firstLine, irregular, multiline);
                cut(end, lineAtCut);
                return block;
            }
            if (undecodable != null) {
                throw undecodableAt(line, undecodable);
            }
            if (ended && openQuoteLine == 0) {
                return null;
            }
            if (ended || text.length > Limits.ROW_CHARACTERS) {
                throw endlessRow();
            }
            text = Arrays.copyOf(text, Math.min(text.length * 2, Limits.ROW_CHARACTERS + 4));
        }
    }

    private void fill() throws IOException {
        try {
            while (!ended && undecodable == null && text.length - length >= 2) {
                int count = input.read(text, length, text.length);
                ended = count < 0;
                length += Math.max(count, 0);
            }
        } catch (TextInput.UndecodableException fault) {
            undecodable = fault;
        }
    }

    private void cut(int end, long nextLine) {
        char[] rest = new char[ended && end == length ? 0 : Math.max(blockLength, length - end + 2)];
        System.arraycopy(text, end, rest, 0, length - end);
        text = rest;
        length -= end;
        firstLine = nextLine;
    }

    /** A carriage return at the very end may be half of a line end. */
    private int scanLimit() {
        boolean more = !ended && undecodable == null;
        return more && length > 0 && text[length - 1] == '\r' ? length - 1 : length;
    }

    /** Returns the end of the last whole row before any fault. A fault in the first row is thrown. */
    private int findLastRowEnd() throws BadFileException {
        char[] chars = text;
        char quote = dialect.quote();
        int limit = scanLimit();
        int end = 0;
        line = firstLine;
        openQuoteLine = 0;
        irregular = false;
        multiline = false;
        for (int position = 0; position < limit; position++) {
            char character = chars[position];
            if (character <= '\r') {
                if (countLineEnd(position)) {
                    end = position + 1;
                    lineAtCut = line;
                }
            } else if (character == quote && opensCell(position)) {
                position = skipQuotedCell(position, limit, end == 0);
                if (position == INCOMPLETE) {
                    return end;
                }
            }
        }
        return ended ? length : end;
    }

    private boolean countLineEnd(int position) {
        boolean ends = text[position] == '\n'
                || (text[position] == '\r' && (position + 1 == length || text[position + 1] != '\n'));
        line += ends ? 1 : 0;
        return ends;
    }

    /** A quote within a cell, as in {@code 5" disk}, is plain text. */
    private boolean opensCell(int quotePosition) {
        int before = quotePosition - 1;
        while (before >= 0 && isPadding(text[before])) {
            before--;
        }
        boolean opens = before < 0 || endsCell(text[before]);
        irregular |= opens && before != quotePosition - 1;
        return opens;
    }

    /** Returns the position of the cell's last character. */
    private int skipQuotedCell(int opening, int limit, boolean firstRow) throws BadFileException {
        char quote = dialect.quote();
        openQuoteLine = line;
        escapesQuotes = false;
        for (int position = opening + 1; position < limit; position++) {
            if (text[position] <= '\r') {
                irregular |= countLineEnd(position) && text[position] == '\r';
                multiline |= line > openQuoteLine;
            } else if (text[position] == quote) {
                escapesQuotes |= text[position - 1] == '\\';
                int after = position + 1;
                if (after < limit && text[after] == quote) {
                    position++;
                    continue;
                }
                while (after < limit && isPadding(text[after])) {
                    irregular = true;
                    after++;
                }
                if (after < limit && !endsCell(text[after])) {
                    if (firstRow) {
                        throw textAfterQuote(text[after - 1] == ' ' && text[after] == dialect.quote());
                    }
                    return INCOMPLETE;
                }
                openQuoteLine = 0;
                return after - 1;
            }
        }
        return INCOMPLETE;
    }

    private boolean endsCell(char character) {
        return character == dialect.separator() || character == '\n' || character == '\r';
    }

    private boolean isPadding(char character) {
        return character <= ' ' && !endsCell(character);
    }

    private BadFileException textAfterQuote(boolean spaced) {
        String problem = line == openQuoteLine
                ? "Text follows the closing quote of a cell. A quote within a quoted cell must be doubled."
                : "A quote opens a cell here and is not closed: the next quote, on line " + line
                        + ", has text after it.";
        String cure = spaced ? " If spaces separate the cells, set the option separator=spaces." : "";
        return new BadFileException(Wording.line(file, openQuoteLine), problem + cure + quoteCure());
    }

    private BadFileException endlessRow() {
        String limit = "the limit of " + Wording.count(Limits.ROW_CHARACTERS, "character") + " for a row and its cells";
        if (openQuoteLine == 0) {
            return new BadFileException(Wording.line(file, firstLine), "The row is longer than " + limit + ".");
        }
        return new BadFileException(
                Wording.line(file, openQuoteLine),
                "A quote opens a cell here and is not closed" + (ended ? "." : " within " + limit + ".") + quoteCure());
    }

    private String quoteCure() {
        String escape = escapesQuotes && !dialect.backslashes()
                ? " If a backslash escapes quotes, set the option escape=backslash."
                : "";
        return escape + " If quotes are plain text in this file, set the option quote=none.";
    }

    private BadFileException undecodableAt(long faultLine, IOException fault) throws IOException {
        return new BadFileException(
                Wording.line(file, faultLine), fault.getMessage() + " " + TextInput.advise(source), fault);
    }
}
