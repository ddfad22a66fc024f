package dev.fissure.internal.io.csv;

import dev.fissure.internal.io.cell.Cell;
import dev.fissure.internal.io.file.BadFileException;
import dev.fissure.internal.io.file.ReadSettings;
import dev.fissure.internal.io.file.ReadSettings.Ragged;
import dev.fissure.internal.io.file.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Judges the ragged rows of one pass over a file, in order, and counts those that it lets go. Unless an option says
 * otherwise, these are only comments and the notes below the table.
 */
final class RaggedRows {
    private static final int MOST_NOTES = 40;
    private static final Pattern NO_VALUE =
            Pattern.compile("(?s)[^\\p{L}\\p{N}].*|.*:.*|\\d+ (rows?|records?)|\\S+\\s+\\S+\\s+\\S.*");

    private final String file;
    private final Layout layout;
    private final ReadSettings settings;
    /** Lines that are notes if no row follows them. */
    private final List<RaggedRow> notes = new ArrayList<>();

    private @Nullable RaggedRow first;
    private long count;
    private long rows;
    private boolean afterBlank;

    RaggedRows(String file, Layout layout, ReadSettings settings) {
        this.file = file;
        this.layout = layout;
        this.settings = settings;
    }

    void judge(BlockParser<?> block) throws BadFileException {
        long judged = 0;
        for (RaggedRow row : block.ragged()) {
            if (settings.ragged() != Ragged.REFUSE || (settings.comment() == null && isComment(row))) {
                first = count++ == 0 ? row : first;
                continue;
            }
            takeRows(row.rowsBefore() - judged);
            judged = row.rowsBefore();
            boolean setApart = row.afterBlank() || (row.index() == 0 && afterBlank) || !notes.isEmpty();
            notes.add(row);
            if (!isNote(row, setApart) || notes.size() > MOST_NOTES) {
                throw refuse(notes.getFirst());
            }
        }
        takeRows(block.rows() - judged);
        afterBlank = block.endsBlank();
    }

    private void takeRows(long more) throws BadFileException {
        if (more > 0 && !notes.isEmpty()) {
            throw refuse(notes.getFirst());
        }
        rows += more;
    }

    /** A row that begins with #3 or #f00 is more likely a row than a comment. */
    private static boolean isComment(RaggedRow row) {
        return row.start().matches("(?s)#+(\\s.*|[-=].*|\\p{L}+:?\\s.*)?");
    }

    /** Returns whether a line cannot be a row that was cut short. */
    private boolean isNote(RaggedRow row, boolean setApart) {
        boolean words = new Cell(settings.dateFormat(), settings.missing()).scan(row.start()) == Cell.Kind.TEXT;
        boolean prose = row.cells() == 1 && NO_VALUE.matcher(row.start()).matches();
        return words
                && !row.swallows()
                && (rows > 0
                        ? prose || setApart || layout.startsTyped()
                        : prose && row.start().startsWith("("));
    }

    void warn() {
        if (first != null) {
            String fate = switch (settings.ragged()) {
                case PAD -> "are short of cells are padded with NULLs";
                case SKIP -> "do not fit the table are skipped";
                case REFUSE -> "begin with # and do not fit the table are skipped as comments";
            };
            settings.warn(
                    Wording.line(file, first.line()),
                    "Lines that " + fate + ": " + Wording.count(count, "line") + ", of which this is the first."
                            + (settings.ragged() == Ragged.REFUSE
                                    ? " To skip all that begin so, set the option comment=#."
                                    : ""));
        }
        if (!notes.isEmpty()) {
            settings.warn(
                    Wording.line(file, notes.getFirst().line()),
                    "The table ends above this line, with " + Wording.count(notes.size(), "line")
                            + " below it skipped, from "
                            + Wording.quote(notes.getFirst().start())
                            + " on. To keep such lines as rows, set the option ragged=pad.");
        }
    }

    private BadFileException refuse(RaggedRow row) {
        int columns = layout.names().size();
        StringBuilder cure = new StringBuilder();
        if (row.start().startsWith("#")) {
            cure.append(" If it is a comment, set the option comment=#.");
        }
        if (row.swallows()) {
            cure.append(" If its quotes are plain text, set the option quote=none.");
        }
        if (row.cells() > columns && row.escapes() && !layout.dialect().backslashes()) {
            cure.append(" If a backslash escapes the separator, set the option escape=backslash.");
        } else if (row.cells() > columns && columns == 1) {
            cure.append(" If the file has a single column, set the option separator=none.");
        } else if (row.cells() == columns + 1 && rows == 0 && layout.hasHeader()) {
            cure.append(" If each row begins with its name, set the option row-names=true.");
        } else if (row.cells() > columns) {
            cure.append(" A cell that holds the separator needs quotes around it.");
        }
        if (rows == 0) {
            cure.append(" If the table was mistaken, see the options separator and skip.");
        }
        return new BadFileException(
                Wording.line(file, row.line()),
                "The row has " + Wording.count(row.cells(), "cell") + ", but "
                        + (layout.hasHeader() ? "the header" : "the first row") + " on line " + layout.firstLine()
                        + " has " + (row.cells() < columns ? layout.requiredCells() : columns) + "." + cure
                        + " To keep such rows, set the option ragged=pad, and to leave them out, ragged=skip.");
    }
}
