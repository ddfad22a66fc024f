package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.kernel.Buckets;
import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.kernel.Trays;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.KeySample;
import dev.fissure.internal.store.KeySource;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/**
 * The copy of one range of keys. Its rows are dealt into {@link Trays} in the cache, so the copy arrives cracked into small
 * pieces, with no further pass over memory. A trial on some of the rows comes first, and decides the room of each piece and
 * which pieces share a segment.
 */
final class RangeCopy {

    /** Neighbouring rows may be alike, which a margin of standard deviations alone does not allow for. */
    private static final int ROWS_FOR_ONE_SPARE = 256;

    private static final int LEAST_NARROWED_PIECES = 8;

    /** A tray that is not packed has two cache lines open, so half as many fit the cache. */
    private static final int MOST_PLAIN_TRAYS = Buckets.MOST / 2;

    final KeyRange range;
    final int estimate;

    private final KeySource source;
    private final Buckets buckets;
    private final long[] tried;
    private int[] firsts = {};
    private SegmentCopy[] segments = {};

    RangeCopy(KeySource source, KeyRange range, KeySample sample, int pieceRows) {
        this.source = source;
        this.range = range;
        estimate = (int) Math.min(source.rowLimit(), sample.estimate(range.low(), range.high()));
        buckets = chooseBuckets(sample.within(range), pieceRows);
        tried = new long[buckets.count()];
    }

    Trays newTrays(Trays.Drain drain) {
        return new Trays(buckets, source.width(), drain);
    }

    /** Counts the rows of a trial that has read one in {@code rowsForOneTried}. */
    synchronized void countTrial(Trays trays, int fromPiece, int toPiece, int rowsForOneTried) {
        for (int piece = fromPiece; piece < toPiece; piece++) {
            tried[piece] += (long) rowsForOneTried * trays.size(piece);
        }
    }

    /** Ends the trial, and divides the pieces into segments of about the given size. */
    void divide(int segmentRows) {
        firsts = firstPieces(Math.max(1, Math.min(tried.length, estimate / segmentRows)));
    }

    /** Allocates a further share of the segments, and returns the new ones. */
    List<SegmentCopy> allocateMore(double share, int rowsForOneTried, Workers workers) {
        int done = segments.length;
        int all = firsts.length - 1;
        SegmentCopy[] more = Arrays.copyOf(segments, (int) Math.min(all, done + Math.ceil(share * all)));
        workers.run(
                more.length - done,
                (task, worker) ->
                        more[done + task] = allocate(firsts[done + task], firsts[done + task + 1], rowsForOneTried));
        segments = more;
        return List.of(more).subList(done, more.length);
    }

    boolean isAllocated() {
        return segments.length == firsts.length - 1;
    }

    void append(Trays trays, int fromPiece, int toPiece) {
        int first = 0;
        for (SegmentCopy segment : segments) {
            int from = Math.max(0, fromPiece - first);
            int to = Math.min(segment.pieces(), toPiece - first);
            if (from < to) {
                segment.append(trays, first, from, to);
            }
            first += segment.pieces();
        }
    }

    /** To spare the cache, pieces may be twice as large as asked for. Larger ones would be cut by the first query. */
    private Buckets chooseBuckets(KeyArray sample, int pieceRows) {
        long mostPieces = (long) Buckets.MOST * estimate / Math.max(1, source.rowLimit());
        int pieces = (int) Math.max(1, Math.min(mostPieces, estimate / pieceRows));
        int plainPieces = Math.max(MOST_PLAIN_TRAYS, estimate / (2 * pieceRows));
        Buckets fine = new Buckets(sample, pieces);
        return pieces <= plainPieces || Trays.packs(fine, source.width()) ? fine : new Buckets(sample, plainPieces);
    }

    /**
     * Returns the first piece of each segment, and then the number of pieces. The outermost pieces must have room for any
     * key that is inserted later, so they get segments of their own if that lets their neighbours' keys be narrowed.
     */
    private int[] firstPieces(int count) {
        int pieces = tried.length;
        TreeSet<Integer> found = new TreeSet<>();
        for (int segment = 0; segment < count; segment++) {
            int from = pieces * segment / count;
            int to = pieces * (segment + 1) / count;
            int innerFrom = Math.max(from, 1);
            int innerTo = Math.min(to, pieces - 1);
            found.addAll(List.of(from, to));
            if (innerTo - innerFrom >= LEAST_NARROWED_PIECES && !narrows(from, to) && narrows(innerFrom, innerTo)) {
                found.addAll(List.of(innerFrom, innerTo));
            }
        }
        return found.stream().mapToInt(Integer::intValue).toArray();
    }

    private boolean narrows(int fromPiece, int toPiece) {
        return Entries.narrows(source.width(), new KeyRange(low(fromPiece), high(toPiece - 1)));
    }

    private long low(int piece) {
        return piece == 0 ? range.low() : buckets.low(piece);
    }

    private long high(int piece) {
        return piece == tried.length - 1 ? range.high() : buckets.low(piece + 1) - 1;
    }

    private SegmentCopy allocate(int fromPiece, int toPiece, int rowsForOneTried) {
        long[] lows = new long[toPiece - fromPiece];
        int[] starts = new int[lows.length + 1];
        long total = 0;
        for (int i = 0; i < lows.length; i++) {
            lows[i] = low(fromPiece + i);
            total += tried[fromPiece + i];
            starts[i + 1] = (int) Math.min(source.rowLimit(), total);
        }
        long margin = total / ROWS_FOR_ONE_SPARE + (long) (3 * Math.sqrt((double) total * rowsForOneTried));
        starts[lows.length] = (int) Math.min(source.rowLimit(), total + margin);
        return new SegmentCopy(source.width(), lows, high(toPiece - 1), starts);
    }
}
