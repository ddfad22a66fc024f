package dev.fissure.internal.table.copy;

import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.read.Stretches;
import dev.fissure.internal.table.read.WideKeys;

/** Counts rows of one column by their {@link Steps}. It belongs to one thread. */
final class Tally {
    /** A piece keeps its counts only if it has this many rows for each, which bounds their memory. */
    private static final int ROWS_PER_KEPT_COUNT = 128;

    /** What an array takes beyond its counts, in counts. */
    private static final int UPKEEP = 6;

    /** Where the counts of steps begin in what a piece keeps. */
    private static final int FIRST_COUNT = 2;

    private final Steps steps;
    private final int column;
    private final int[] counts;
    private long[] keys = {};
    private int[] positions = {};
    private long rowsRead;
    private int wholePieces;

    Tally(Steps steps, int column) {
        this.steps = steps;
        this.column = column;
        counts = new int[steps.count() + 1];
    }

    /** Adds the count of each step, and then that of the NULLs. */
    void addCountsTo(long[] totals) {
        for (int step = 0; step < counts.length; step++) {
            totals[step] += counts[step];
        }
    }

    /** Returns how many rows of whole pieces it has had to read. */
    long rowsRead() {
        return rowsRead;
    }

    int wholePieces() {
        return wholePieces;
    }

    /** Counts all rows of a piece. If {@code mayKeep}, the pieces that it reads keep their counts for later. */
    void addPiece(Segment segment, int piece, Histograms.KeptCounts kept, boolean mayKeep) {
        CopiedColumn values = segment.column(column);
        int rows = segment.pieces().rows(piece);
        if (addIfOneStep(values, piece, rows)) {
            wholePieces++;
            return;
        }
        int first = steps.stepOf(values.low(piece));
        int width = steps.stepOf(values.high(piece)) - first + 1;
        int[] known = kept.of(piece);
        if (known != null) {
            counts[steps.count()] += known[0];
            for (int at = FIRST_COUNT; at < known.length; at++) {
                counts[known[1] + at - FIRST_COUNT] += known[at];
            }
            wholePieces++;
        } else if (mayKeep && rows >= ROWS_PER_KEPT_COUNT * (width + UPKEEP)) {
            int[] own = new int[FIRST_COUNT + width];
            own[0] = counts[steps.count()];
            own[1] = first;
            System.arraycopy(counts, first, own, FIRST_COUNT, width);
            addParts(segment, piece, kept, true);
            own[0] = counts[steps.count()] - own[0];
            for (int step = 0; step < width; step++) {
                own[FIRST_COUNT + step] = counts[first + step] - own[FIRST_COUNT + step];
            }
            kept.keep(piece, own, segment.pieces());
        } else {
            addParts(segment, piece, kept, mayKeep);
        }
    }

    /** Counts some rows of a piece without reading them, if its bounds allow that. */
    private boolean addIfOneStep(CopiedColumn values, int piece, int rows) {
        if (rows == 0 || values.low(piece) > values.high(piece)) {
            counts[steps.count()] += rows;
            return true;
        }
        int step = steps.stepOf(values.low(piece));
        boolean isOneStep = values.high(piece) <= steps.end(step) && !values.hasNull(piece);
        counts[step] += isOneStep ? rows : 0;
        return isOneStep;
    }

    private void addParts(Segment segment, int piece, Histograms.KeptCounts kept, boolean mayKeep) {
        Pieces pieces = segment.pieces();
        if (!pieces.isLeaf(piece)) {
            addPiece(segment, pieces.left(piece), kept, mayKeep);
            addPiece(segment, pieces.right(piece), kept, mayKeep);
            return;
        }
        CopiedColumn values = segment.column(column);
        for (int from = pieces.from(piece), size; from < pieces.to(piece); from += size) {
            size = Math.min(VectorBatch.MOST_ROWS, pieces.to(piece) - from);
            steps.tally(WideKeys.from(values.keys().array(), from, size, buffer()), size, values, piece, counts);
        }
        rowsRead += pieces.rows(piece);
    }

    /** Counts the matching rows of some stretches, each of which lies in some of a list of pieces in the order of their positions. */
    void addMatches(Segment segment, Stretches stretches, RowList edges) {
        positions =
                positions.length < stretches.rows() ? new int[Math.min(Chunks.ROWS, 2 * stretches.rows())] : positions;
        CopiedColumn values = segment.column(column);
        int matches = stretches.select(positions);
        for (int from = 0, to, edge = 0; from < matches; from = to) {
            while (segment.pieces().to(edges.array()[edge]) <= positions[from]) {
                edge++;
            }
            int piece = edges.array()[edge];
            to = firstAtLeast(
                    segment.pieces().to(piece),
                    from,
                    Math.min(
                            matches,
                            from
                                    + Math.min(
                                            VectorBatch.MOST_ROWS,
                                            segment.pieces().rows(piece))));
            if (!addIfOneStep(values, piece, to - from)) {
                steps.tally(
                        WideKeys.at(values.keys().array(), positions, from, to - from, buffer()),
                        to - from,
                        values,
                        piece,
                        counts);
            }
        }
    }

    /** A binary search with no branch to mispredict. The position at {@code from} is less than the bound. */
    private int firstAtLeast(int bound, int from, int to) {
        int below = from;
        for (int length = to - from; length > 1; length -= length >>> 1) {
            below += (length >>> 1) & ((positions[below + (length >>> 1)] - bound) >> (Integer.SIZE - 1));
        }
        return below + 1;
    }

    private long[] buffer() {
        keys = keys.length == 0 ? new long[VectorBatch.MOST_ROWS] : keys;
        return keys;
    }
}
