package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.kernel.BucketSort;
import dev.fissure.internal.kernel.Buckets;
import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.Scratch;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.KeySample;
import dev.fissure.internal.store.KeySource;
import java.util.Arrays;
import java.util.List;

/**
 * The copy of one range of keys. Each batch of its rows is sorted into {@link Buckets} while it is in the cache, so the
 * copy arrives cracked into small pieces, with no further pass over memory. A trial on some of the rows comes first, and
 * decides the room of each piece and which pieces share a segment.
 */
final class RangeCopy {
    private static final int MOST_PIECES = 4096;

    /** Enough that a piece gets some cache lines of each batch. */
    private static final int BATCH_ROWS_A_PIECE = 48;

    /** Neighbouring rows may be alike, which a margin of standard deviations alone does not allow for. */
    private static final int ROWS_FOR_ONE_SPARE = 256;

    final KeyRange range;
    final int estimate;

    private final KeySource source;
    private final Buckets buckets;
    private final long[] tried;
    private SegmentCopy[] segments = {};

    RangeCopy(KeySource source, KeyRange range, KeySample sample, int pieceRows) {
        this.source = source;
        this.range = range;
        estimate = (int) Math.min(source.rowLimit(), sample.estimate(range.low(), range.high()));
        long mostPieces = (long) MOST_PIECES * estimate / Math.max(1, source.rowLimit());
        int pieces = (int) Math.min(mostPieces, estimate / pieceRows);
        buckets = new Buckets(sample.within(range), Math.max(1, pieces));
        tried = new long[buckets.count()];
    }

    BucketSort newBatch() {
        int rows = Math.min(estimate, Math.max(4 * Scratch.SCAN_ROWS, BATCH_ROWS_A_PIECE * buckets.count()));
        return new BucketSort(buckets, source.width(), rows + Scratch.SCAN_ROWS);
    }

    synchronized void countTrial(BucketSort batch, int rowsForOneTried) {
        for (int piece = 0; piece < tried.length; piece++) {
            tried[piece] += (long) rowsForOneTried * batch.counts()[piece];
        }
    }

    /** Ends the trial, and allocates segments of about the given size. */
    void allocate(int segmentRows, int rowsForOneTried, Workers workers) {
        int count = Math.max(1, Math.min(tried.length, estimate / segmentRows));
        SegmentCopy[] made = new SegmentCopy[count];
        workers.run(
                count,
                (task, worker) -> made[task] =
                        allocate(tried.length * task / count, tried.length * (task + 1) / count, rowsForOneTried));
        segments = made;
    }

    List<SegmentCopy> segments() {
        return List.of(segments);
    }

    void append(BucketSort batch) {
        Entries sorted = batch.sort();
        int from = 0;
        int piece = 0;
        for (SegmentCopy segment : segments) {
            from = segment.append(sorted, from, Arrays.copyOfRange(batch.counts(), piece, piece + segment.pieces()));
            piece += segment.pieces();
        }
    }

    private SegmentCopy allocate(int fromPiece, int toPiece, int rowsForOneTried) {
        long[] lows = new long[toPiece - fromPiece];
        int[] starts = new int[lows.length + 1];
        long total = 0;
        for (int i = 0; i < lows.length; i++) {
            lows[i] = fromPiece + i == 0 ? range.low() : buckets.low(fromPiece + i);
            total += tried[fromPiece + i];
            starts[i + 1] = (int) Math.min(source.rowLimit(), total);
        }
        long margin = total / ROWS_FOR_ONE_SPARE + (long) (3 * Math.sqrt((double) total * rowsForOneTried));
        starts[lows.length] = (int) Math.min(source.rowLimit(), total + margin);
        long high = toPiece == tried.length ? range.high() : buckets.low(toPiece) - 1;
        return new SegmentCopy(source.width(), lows, high, starts);
    }
}
