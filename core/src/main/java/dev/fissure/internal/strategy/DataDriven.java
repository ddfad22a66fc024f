package dev.fissure.internal.strategy;

import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.Piece;
import dev.fissure.internal.store.Sink;

/**
 * DDC, DDR, DD1C and DD1R (section 4, Figure 4). Before the crack at a bound, the bound's piece is split at its centre
 * or at random: until it is within the threshold, or just once, even if both bounds are in it (Figure 3).
 */
final class DataDriven extends CrackRule {
    /** Makes one crack that does not depend on the query. */
    interface Splitter {
        void split(CrackerColumn column, Piece piece);
    }

    private final Splitter splitter;
    private final int mostSplits;
    private final int thresholdRows;

    private DataDriven(Splitter splitter, int mostSplits, int thresholdRows) {
        this.splitter = splitter;
        this.mostSplits = mostSplits;
        this.thresholdRows = Math.max(thresholdRows, SMALL_PIECE_ROWS);
    }

    static DataDriven recursive(Splitter splitter, int thresholdRows) {
        return new DataDriven(splitter, Integer.MAX_VALUE, thresholdRows);
    }

    static DataDriven once(Splitter splitter, int thresholdRows) {
        return new DataDriven(splitter, 1, thresholdRows);
    }

    @Override
    protected void crackAndSelect(CrackerColumn column, Piece piece, Sink sink) {
        int splits = 0;
        if (sink.low() > piece.low()) {
            splits = crackAt(column, sink.low(), mostSplits);
        }
        if (sink.high() < piece.high()) {
            crackAt(column, sink.high() + 1, mostSplits - splits);
        }
        column.select(sink, piece.low(), piece.high());
    }

    /** Returns how many splits it made. */
    private int crackAt(CrackerColumn column, long bound, int allowedSplits) {
        Piece piece = column.pieceAt(bound);
        int splits = 0;
        for (; splits < allowedSplits && piece.size() > thresholdRows && piece.isDividedBy(bound); splits++) {
            splitter.split(column, piece);
            piece = column.pieceAt(bound);
        }
        if (piece.isDividedBy(bound)) {
            column.crack(piece, bound);
        }
        return splits;
    }
}
