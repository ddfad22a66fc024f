package dev.fissure.internal.strategy;

import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.Piece;
import dev.fissure.internal.store.Sink;

/**
 * Decides how a query cracks its end pieces, the at most two pieces that its bounds fall inside (section 3). The pieces
 * between them match whole, so every rule takes them as they are.
 */
public abstract class CrackRule {
    /** Scanning a piece of one vector's length is cheaper than recording a crack in it. */
    static final int SMALL_PIECE_ROWS = 16;

    /** Cracks a piece that holds one or both of the query's bounds, and gives the sink that piece's matches. */
    protected abstract void crackAndSelect(CrackerColumn column, Piece piece, Sink sink);

    /** Returns the size up to which a piece is scanned, and never cracked again. */
    protected int smallPieceRows() {
        return SMALL_PIECE_ROWS;
    }

    /** Called before a query that may crack. */
    void beginQuery(CrackerColumn column, Sink sink) {}

    /** Returns whether {@link #beginQuery} has work to do, whatever the query. */
    boolean hasOwnWork() {
        return false;
    }

    /** Called instead of {@link #beginQuery} for a query that cracks nothing, by many threads at once. */
    void passQuery() {}

    public final void select(CrackerColumn column, Sink sink) {
        Piece first = column.pieceAt(sink.low());
        selectFrom(column, first, lastPiece(column, first, sink), sink);
        column.boundPieceMap();
    }

    /** Returns whether {@link #select} would crack nothing. */
    public final boolean isSettled(CrackerColumn column, Sink sink) {
        Piece first = column.pieceAt(sink.low());
        return isSettled(first, sink) && isSettled(lastPiece(column, first, sink), sink);
    }

    /** Selects if that cracks nothing, and returns whether it did. */
    public final boolean selectIfSettled(CrackerColumn column, Sink sink) {
        Piece first = column.pieceAt(sink.low());
        Piece last = lastPiece(column, first, sink);
        boolean settled = isSettled(first, sink) && isSettled(last, sink);
        if (settled) {
            column.select(sink, first, last);
        }
        return settled;
    }

    /** Cracks two end pieces, which may be the same, and gives the sink their matches and the entries between them. */
    protected final void selectFrom(CrackerColumn column, Piece first, Piece last, Sink sink) {
        selectFrom(column, first, sink);
        if (last.low() != first.low()) {
            sink.take(column.entries(), first.end(), last.start());
            selectFrom(column, last, sink);
        }
    }

    private void selectFrom(CrackerColumn column, Piece piece, Sink sink) {
        if (isSettled(piece, sink)) {
            column.select(sink, piece, piece);
        } else {
            crackAndSelect(column, piece, sink);
        }
    }

    /** A piece of equal keys needs no test of its own: a query that reaches it covers it. */
    private boolean isSettled(Piece piece, Sink sink) {
        return piece.size() <= smallPieceRows() || sink.covers(piece);
    }

    private static Piece lastPiece(CrackerColumn column, Piece first, Sink sink) {
        return sink.high() <= first.high() ? first : column.pieceAt(sink.high());
    }
}
