package dev.fissure.internal.table.copy;

import dev.fissure.internal.table.filter.ColumnPredicate;
import dev.fissure.internal.table.filter.Conjunction;
import dev.fissure.internal.table.filter.Predicate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One query's way down one segment's tree. It finds the pieces that lie inside the query and the leaves that the query
 * cuts, and cracks those leaves that have been scanned often enough to have paid for it.
 */
final class Search {
    /** A leaf that so many queries have cut is likely to be cut again. */
    private static final int SCANS_BEFORE_SPLIT = 2;

    /** A query that must scan more than this share of a segment was not served by its first cuts. */
    private static final int WASTEFUL_SHARE = 16;

    private final Segment segment;
    private final Pieces pieces;
    private final PieceTest test;
    private final Tuning tuning;
    private final @Nullable Allowance allowance;
    private final Visitor visitor;
    private long cutRows;
    private long movedRows;

    /** Is told of pieces, in the order of their positions. */
    interface Visitor {
        /** With {@link Conjunction#TRUE} left to check, the piece need not be a leaf. */
        void visit(int piece, Predicate remainder);
    }

    /** Without an allowance it changes nothing. */
    Search(Segment segment, PieceTest test, Tuning tuning, @Nullable Allowance allowance, Visitor visitor) {
        this.segment = segment;
        this.pieces = segment.pieces();
        this.test = test;
        this.tuning = tuning;
        this.allowance = allowance;
        this.visitor = visitor;
    }

    /** Returns the number of rows that it moved. */
    long run(int columns) {
        descend(Pieces.ROOT, test.allParts(), columns);
        if (allowance != null && cutRows > pieces.rows(Pieces.ROOT) / WASTEFUL_SHARE) {
            segment.countWaste(cutRows);
        }
        return movedRows;
    }

    private void descend(int piece, long parts, int columns) {
        long open = pieces.rows(piece) == 0 ? PieceTest.NONE : test.open(segment, piece, parts);
        if (open == 0) {
            visitor.visit(piece, Conjunction.TRUE);
        } else if (open != PieceTest.NONE && (!pieces.isLeaf(piece) || crack(piece, open, columns))) {
            descend(pieces.left(piece), open, columns);
            descend(pieces.right(piece), open, columns);
        } else if (open != PieceTest.NONE) {
            cutRows += pieces.rows(piece);
            visitor.visit(piece, test.remainder(open));
        }
    }

    /** The column is chosen at random and the pivot from a sample, so no order of queries can lead the cracks astray. */
    private boolean crack(int leaf, long open, int columns) {
        int rows = pieces.rows(leaf);
        if (allowance == null
                || rows <= tuning.leastSplitRows()
                || pieces.countScan(leaf) < SCANS_BEFORE_SPLIT
                || !allowance.take((long) rows * (1 + columns))) {
            return false;
        }
        movedRows += rows;
        List<ColumnPredicate> cutting = test.cutting(segment, leaf, open);
        ColumnPredicate chosen = cutting.get(segment.choose(cutting.size()));
        CopiedColumn column = segment.column(chosen.column());
        boolean cutsValues = chosen.keys().overlaps(column.low(leaf), column.high(leaf))
                && !chosen.keys().covers(column.low(leaf), column.high(leaf));
        if (cutsValues ? segment.splitAtMedian(leaf, chosen.column()) : segment.splitOffNulls(leaf, chosen.column())) {
            return true;
        }
        // The rows that made its bounds so wide have been removed.
        column.measure(pieces, leaf);
        return false;
    }
}
