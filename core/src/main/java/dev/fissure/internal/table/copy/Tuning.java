package dev.fissure.internal.table.copy;

/**
 * The sizes at which copies work. Tests lower them to reach with few rows what only large tables would.
 *
 * @param leastRows a smaller table is scanned about as fast as a copy is planned
 * @param segmentRows the most rows of a segment; its arrays of longs then just fit 16 MiB, and so whole regions of the heap
 * @param firstPieceRows the size of the pieces into which a segment is first dealt
 * @param leastSplitRows a piece of at most so many rows is scanned rather than split
 */
public record Tuning(int leastRows, int segmentRows, int firstPieceRows, int leastSplitRows) {
    public static final Tuning DEFAULT = new Tuning(1 << 18, (1 << 21) - 64, 1 << 12, 1 << 9);

    private static final int LEAST_SEGMENTS = 4;

    /** Returns the size of segments for a table, which leaves several threads one each. */
    int segmentRowsFor(int tableRows) {
        int rows = segmentRows;
        while (rows > tableRows / LEAST_SEGMENTS && rows > 2 * firstPieceRows) {
            rows /= 2;
        }
        return rows;
    }
}
