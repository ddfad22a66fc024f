package dev.fissure.internal.io.csv;

/**
 * A row whose number of cells is not that of its table.
 *
 * @param index its place among the records of its block, empty ones included
 * @param rowsBefore the rows of the table that precede it in its block
 * @param start the text of its first cell
 * @param swallows whether a cell's quotes hold a separator or a line end, so that a stray quote may be the cause
 * @param escapes whether a backslash stands before a separator
 */
record RaggedRow(
        int index,
        long line,
        int cells,
        long rowsBefore,
        String start,
        boolean afterBlank,
        boolean swallows,
        boolean escapes) {}
