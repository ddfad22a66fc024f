package dev.fissure.internal.io.file;

import dev.fissure.internal.table.column.Chunks;

/** The largest input that is read. docs/files.md states each of these. */
public final class Limits {
    public static final int ROWS = Chunks.MAX_ROWS;
    public static final int COLUMNS = 100_000;
    public static final int ROW_CHARACTERS = 32_000_000;

    public static final int EMPTY_LINES = 10_000_000;

    private static final int EMPTY_LINES_PER_ROW = 10;

    private Limits() {}

    /** A few kilobytes of gzip can hold line ends for minutes of reading. */
    public static void checkEmptyLines(String file, long lines, long rows) throws BadFileException {
        if (lines > EMPTY_LINES + EMPTY_LINES_PER_ROW * rows) {
            throw new BadFileException(
                    file, "It has more than the limit of " + Wording.count(EMPTY_LINES, "empty line") + ".");
        }
    }

    public static void checkRows(String file, long rows) throws BadFileException {
        if (rows > ROWS) {
            throw new BadFileException(file, "It has more than the limit of " + Wording.count(ROWS, "row") + ".");
        }
    }

    public static void checkColumns(String file, long columns) throws BadFileException {
        if (columns > COLUMNS) {
            throw new BadFileException(file, "It has more than the limit of " + Wording.count(COLUMNS, "column") + ".");
        }
    }
}
