package dev.fissure.internal.io.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Where a file's table is and how it is written.
 *
 * @param firstLine the line of the header, or of the first row if there is none
 * @param dataLine the first line that may hold a row
 * @param lastLine the last line that may hold a row
 * @param names the header's cells as written, and an empty one for each column without a name
 * @param requiredCells the cells that every row must have; those after them are in columns that look unused
 * @param usualCells the cells that most rows have, with empty ones at their end
 * @param startsTyped whether rows begin with a number or a date, so that a line that begins with words is none
 */
record Layout(
        Dialect dialect,
        long firstLine,
        long dataLine,
        long lastLine,
        boolean hasHeader,
        List<String> names,
        int requiredCells,
        int usualCells,
        boolean startsTyped,
        Quoting quoting) {
    /** Returns the layout with columns that have no name added, up to a number of cells. */
    Layout widenedTo(int cells) {
        List<String> wider = new ArrayList<>(names);
        wider.addAll(Collections.nCopies(Math.max(0, cells - names.size()), ""));
        return new Layout(
                dialect,
                firstLine,
                dataLine,
                lastLine,
                hasHeader,
                wider,
                Math.max(requiredCells, cells > names.size() ? cells : 0),
                usualCells,
                startsTyped,
                quoting);
    }

    /** What the quotes of a file mean. */
    enum Quoting {
        /** Every cell has them, so {@code ""} is as empty as a cell can be. */
        EVERYWHERE,
        /** The header has none and some data has none, so quotes around a number say that it is text. */
        MARKS_TEXT,
        OTHER
    }
}
