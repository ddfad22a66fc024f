package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.kernel.Partition;
import dev.fissure.internal.store.Costs;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.Piece;
import dev.fissure.internal.store.Sink;
import dev.fissure.internal.strategy.Context;
import dev.fissure.internal.strategy.CrackRule;
import java.util.Arrays;

/**
 * Cracks at sampled quantiles and never at a query's bounds, so the order of the queries cannot lead it astray.
 *
 * <p>What a crack costs depends on where the piece is. One in main memory is halved, and only the query's half is
 * pursued. One that fits the last-level cache is cut into many at once, since the passes after the first are cheap. What
 * that leaves takes microseconds to scan, and is cut further only when queries keep coming back to it.
 */
final class QuantileCracking extends CrackRule {
    private static final int CACHED_BYTES = 16 << 20;

    /** The size that a large piece is cut down to, or one part in {@link #LEAST_PIECES} of a small column. */
    private static final int SCANNED_ROWS = 12 << 10;

    private static final int LEAST_PIECES = 512;

    /** A scanned piece is cut into this many. Fewer would leave pieces that are soon cut again. */
    private static final int PARTS_OF_A_SCANNED_PIECE = 32;

    /** It is cut after this many scans in the cache, which cost about as much. */
    private static final int SCANS_BEFORE_CRACK = 36;

    /** A scan from main memory costs as much as this many in the cache. */
    private static final int UNCACHED_SCAN = 3;

    private static final int FINAL_ROWS = 384;

    /** Sampled pivots make uneven pieces. One is taken to have reached a size if it is within this many times that. */
    private static final int TOLERANCE = 3;

    private static final int RECENT_PIECES = 16;

    private static final int SAMPLES_A_HALF = 128;
    private static final int SAMPLES_A_SCANNED_PIECE = 8;
    private static final int SAMPLES_A_SMALL_PIECE = 6;

    private final Context context;
    private long budget;
    private long finelyCutRows;
    private final long[] recentLows = new long[RECENT_PIECES];
    private int scans;

    QuantileCracking(Context context) {
        this.context = context;
    }

    /** Sets how many rows the next query may partition in large pieces. Past that, it scans what is left. */
    void allow(long rows) {
        budget = rows;
    }

    @Override
    protected int smallPieceRows() {
        return TOLERANCE * FINAL_ROWS;
    }

    @Override
    protected void crackAndSelect(CrackerColumn column, Piece piece, Sink sink) {
        if (!crack(column, piece)) {
            column.select(sink, piece, piece);
            return;
        }
        Piece first = column.pieceAt(Math.max(piece.low(), sink.low()));
        Piece last = column.pieceAt(Math.min(piece.high(), sink.high()));
        selectFrom(column, first, last, sink);
    }

    /** Returns false if the piece is better scanned this time. */
    private boolean crack(CrackerColumn column, Piece piece) {
        int size = piece.size();
        if (size <= TOLERANCE * scannedRows()) {
            if (piece.counter() < scansBeforeCrack()) {
                column.setCounter(piece, piece.counter() + costOfScan(piece));
                return false;
            }
            finelyCutRows += size;
            column.setCounter(piece, 0);
            cut(column, piece, Math.max(FINAL_ROWS, size / PARTS_OF_A_SCANNED_PIECE), SAMPLES_A_SMALL_PIECE);
        } else if (budget <= 0) {
            return false;
        } else if ((long) size * column.entries().entryBytes() <= CACHED_BYTES) {
            cut(column, piece, scannedRows(), SAMPLES_A_SCANNED_PIECE);
        } else {
            cut(column, piece, size / 2, SAMPLES_A_HALF);
        }
        return true;
    }

    /** Returns the size of the pieces that are scanned until queries keep coming back to them. */
    int scannedRows() {
        return Math.max(FINAL_ROWS, Math.min(SCANNED_ROWS, context.source().rowLimit() / LEAST_PIECES));
    }

    /** The more pieces have proved worth cutting, the likelier the next one is to, so the wait shortens. */
    private long scansBeforeCrack() {
        return Math.max(
                UNCACHED_SCAN,
                SCANS_BEFORE_CRACK
                        - finelyCutRows
                                * SCANS_BEFORE_CRACK
                                / (2L * context.source().rowLimit() + 1));
    }

    /** One of the last few pieces is taken to be in the cache still. */
    private int costOfScan(Piece piece) {
        for (long low : recentLows) {
            if (low == piece.low()) {
                return 1;
            }
        }
        recentLows[scans++ & (RECENT_PIECES - 1)] = piece.low();
        return UNCACHED_SCAN;
    }

    /** Cuts the piece into parts of about {@code partRows}. */
    private void cut(CrackerColumn column, Piece piece, int partRows, int samplesAPart) {
        int parts = Integer.highestOneBit(piece.size() / partRows * 3 / 2);
        long[] pivots = Quantiles.pivots(sample(column, piece, parts * samplesAPart), parts, piece.low(), piece.high());
        int[] bounds = Partition.atPivots(column.entries(), piece.start(), piece.end(), pivots);
        budget -= piece.size();
        long moved = (long) piece.size() * Partition.passes(pivots);
        context.effort().touch(moved);
        context.effort().charge(Costs.PARTITIONED_ROW * moved);
        for (int i = 0; i < pivots.length; i++) {
            column.addCrack(pivots[i], bounds[i + 1]);
        }
    }

    private long[] sample(CrackerColumn column, Piece piece, int keys) {
        long[] sample = new long[keys];
        int stride = piece.size() / keys;
        for (int i = 0; i < keys; i++) {
            sample[i] = column.entries()
                    .key(piece.start() + i * stride + context.random().nextInt(stride));
        }
        Arrays.sort(sample);
        return sample;
    }
}
