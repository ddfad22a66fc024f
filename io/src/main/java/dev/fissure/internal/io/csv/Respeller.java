package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.file.Limits;
import dev.fissure.internal.io.file.ReadSettings;
import java.io.IOException;

/**
 * Turns backslashes, runs of spaces and comment lines into the standard CSV that the tokenizer knows. Line ends stay where
 * they are, and a misplaced quote stays for the splitter to refuse.
 */
final class Respeller implements Characters {
    private enum State {
        LINE_START,
        COMMENT,
        BETWEEN_CELLS,
        BARE,
        QUOTED,
        AFTER_QUOTE
    }

    private final Characters source;
    private final Dialect dialect;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder out = new StringBuilder();
    /** A bare cell waits here, since an escape in it makes it need quotes. So does what may begin a comment. */
    private final StringBuilder cell = new StringBuilder();

    private State state = State.LINE_START;
    private boolean afterBackslash;
    private boolean needsQuotes;
    private boolean owesSeparator;
    private boolean ended;
    private int sent;

    Respeller(Characters source, Dialect dialect) {
        this.source = source;
        this.dialect = dialect;
    }

    static String respell(String text, Dialect dialect) {
        Respeller respeller = new Respeller((target, from, to) -> -1, dialect);
        for (int at = 0; at < text.length(); at++) {
            respeller.take(text.charAt(at));
        }
        respeller.finish();
        return respeller.out.toString();
    }

    @Override
    public int read(char[] target, int from, int to) throws IOException {
        while (sent == out.length()) {
            if (ended) {
                return -1;
            }
            out.setLength(0);
            sent = 0;
            int count = source.read(buffer, 0, buffer.length);
            for (int at = 0; at < count; at++) {
                take(buffer[at]);
            }
            if (count < 0 || cell.length() > Limits.ROW_CHARACTERS) {
                finish();
            }
            ended = count < 0;
        }
        int count = Math.min(to - from, out.length() - sent);
        out.getChars(sent, sent + count, target, from);
        sent += count;
        return count;
    }

    private void finish() {
        if (state == State.LINE_START) {
            startRow();
        }
        if (afterBackslash && state == State.BARE) {
            cell.append('\\');
        }
        afterBackslash = false;
        endCell();
    }

    private void take(char next) {
        switch (state) {
            case LINE_START -> takeAtLineStart(next);
            case COMMENT -> {
                if (endsLine(next)) {
                    // The space keeps a carriage return above and a line feed here from becoming one line end.
                    out.append(' ');
                    endLine(next);
                }
            }
            case BETWEEN_CELLS -> takeBetweenCells(next);
            case BARE -> takeBare(next);
            case QUOTED -> takeQuoted(next);
            case AFTER_QUOTE -> {
                state = next == dialect.quote() ? State.QUOTED : State.BARE;
                if (state == State.QUOTED) {
                    out.append(next);
                } else {
                    takeBare(next);
                }
            }
        }
    }

    private void takeAtLineStart(char next) {
        String mark = dialect.comment();
        if (mark.isEmpty() || next != mark.charAt(cell.length())) {
            startRow();
            take(next);
        } else if (cell.append(next).length() == mark.length()) {
            cell.setLength(0);
            state = State.COMMENT;
        }
    }

    private void startRow() {
        state = cell.isEmpty() ? State.BETWEEN_CELLS : State.BARE;
    }

    private void takeBetweenCells(char next) {
        if (endsLine(next)) {
            endLine(next);
            return;
        }
        if (isSpace(next) && next != dialect.separator()) {
            if (dialect.separator() != ReadSettings.SPACES) {
                out.append(next);
            }
            return;
        }
        if (owesSeparator) {
            out.append(ReadSettings.SPACES);
            owesSeparator = false;
        }
        state = next == dialect.quote() ? State.QUOTED : State.BARE;
        if (state == State.QUOTED) {
            out.append(next);
        } else {
            takeBare(next);
        }
    }

    private void takeBare(char next) {
        if (afterBackslash) {
            afterBackslash = false;
            takeEscapedBare(next);
        } else if (next == '\\' && dialect.backslashes()) {
            afterBackslash = true;
        } else if (endsLine(next)) {
            endCell();
            endLine(next);
        } else if (separates(next)) {
            endCell();
            owesSeparator = dialect.separator() == ReadSettings.SPACES;
            if (!owesSeparator) {
                out.append(next);
            }
            state = State.BETWEEN_CELLS;
        } else {
            cell.append(next);
        }
    }

    private void takeEscapedBare(char next) {
        if (next == '\r') {
            cell.append('\\');
            takeBare(next);
            return;
        }
        // Only dumps that quote nothing write line ends and tabs as letters. Elsewhere C:\new is a path.
        int letter = dialect.quote() == ReadSettings.NO_QUOTE ? "nrt".indexOf(next) : -1;
        boolean escape = letter >= 0 || isEscapable(next);
        needsQuotes |= escape;
        cell.append(escape ? "" : "\\").append(letter >= 0 ? "\n\r\t".charAt(letter) : next);
    }

    private void takeQuoted(char next) {
        if (afterBackslash) {
            afterBackslash = false;
            if (next == dialect.quote()) {
                out.append(next);
            } else if (!isEscapable(next)) {
                out.append('\\');
            }
            out.append(next);
        } else if (next == '\\' && dialect.backslashes()) {
            afterBackslash = true;
        } else {
            out.append(next);
            state = next == dialect.quote() ? State.AFTER_QUOTE : state;
        }
    }

    private void endCell() {
        if (needsQuotes) {
            String quote = String.valueOf(dialect.quote());
            out.append(quote)
                    .append(cell.toString().replace(quote, quote + quote))
                    .append(quote);
        } else {
            out.append(cell);
        }
        cell.setLength(0);
        needsQuotes = false;
    }

    private void endLine(char next) {
        out.append(next);
        owesSeparator = false;
        state = State.LINE_START;
    }

    private boolean isEscapable(char next) {
        return next == '\\' || next == dialect.quote() || separates(next) || next == '\n';
    }

    private boolean separates(char next) {
        return dialect.separator() == ReadSettings.SPACES ? isSpace(next) : next == dialect.separator();
    }

    private static boolean isSpace(char next) {
        return next == ' ' || next == '\t';
    }

    private static boolean endsLine(char next) {
        return next == '\n' || next == '\r';
    }
}
