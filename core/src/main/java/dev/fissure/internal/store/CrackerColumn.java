package dev.fissure.internal.store;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.Partition;
import dev.fissure.internal.key.KeyRange;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Entries in pieces: every key of a piece is under every key of the next. It cracks where a strategy tells it to. */
public final class CrackerColumn implements Column {
    /** The piece map may take this part of the entries' size, or {@link #LEAST_MAP_LIMIT_BYTES} if that is more. */
    private static final double MAP_SHARE = 0.09;

    private static final int LEAST_MAP_LIMIT_BYTES = 4096;
    private static final int FIRST_JOIN_ROWS = 32;
    private static final int SHORT_PIECE_ROWS = 2048;
    private static final int LEAST_GUESSED_PIECES = 32;
    private static final int ESTIMATE_SAMPLES = 32;

    private final KeyRange range;
    private final PieceMap map;
    private final Effort effort;

    /** By the lowest key of their pieces. */
    private final NavigableMap<Long, HalfCrack> halfCracks = new TreeMap<>();

    private Entries entries;

    /** Takes over the first {@code size} entries as one piece. */
    public CrackerColumn(Entries entries, int size, KeyRange range, Effort effort) {
        this.entries = entries;
        this.range = range;
        this.effort = effort;
        map = new PieceMap(range.low(), range.high(), size);
    }

    /** Takes over a saved part's arrays. */
    public static CrackerColumn restore(IndexImage.Part part, Effort effort) {
        CrackerColumn column = new CrackerColumn(part.entries(), part.rows().length, part.range(), effort);
        for (int i = 1; i < part.pieceLows().length; i++) {
            column.map.add(part.pieceLows()[i], part.pieceStarts()[i], 0);
        }
        return column;
    }

    public Entries entries() {
        return entries;
    }

    public Effort effort() {
        return effort;
    }

    /** Returns the piece for a key, or the nearest one if the key is outside the column's range. */
    public Piece pieceAt(long key) {
        return map.pieceAt(Math.max(key, range.low()));
    }

    public void setCounter(Piece piece, int counter) {
        map.setCounter(piece, counter);
    }

    /** Cracks in two: the keys under the pivot, and the others. */
    public void crack(Piece piece, long pivot) {
        effort.touch(piece.size());
        addCrack(pivot, Partition.inTwo(entries, piece.start(), piece.end(), pivot));
    }

    /** Cracks in two, and gives the sink the piece's matches in the same pass. */
    public void crackCollecting(Piece piece, long pivot, Sink sink) {
        effort.touch(piece.size());
        addCrack(pivot, Partition.collecting(entries, piece.start(), piece.end(), pivot, sink));
    }

    /** Cracks in three in one pass: the keys under {@code low}, those up to {@code high}, and those above. */
    public void crackInThree(Piece piece, long low, long high) {
        effort.touch(piece.size());
        Partition.Span middle = Partition.inThree(entries, piece.start(), piece.end(), low, high);
        addCrack(low, middle.from());
        addCrack(high + 1, middle.to());
    }

    /** Records that the keys under the pivot end at the position, for a strategy that has moved the entries itself. */
    public void addCrack(long pivot, int position) {
        Piece piece = pieceAt(pivot);
        if (piece.isDividedBy(pivot)) {
            if (!halfCracks.isEmpty()) {
                halfCracks.remove(piece.low());
            }
            map.add(pivot, position, piece.counter());
        }
    }

    /**
     * Goes on with the piece's half-done crack, or begins one at the pivot, making at most {@code swaps} swaps. Gives the
     * sink the piece's matches.
     */
    public void crackPartly(Piece piece, long pivot, int swaps, Sink sink) {
        HalfCrack crack = halfCracks.computeIfAbsent(piece.low(), low -> new HalfCrack(pivot, piece));
        crack.resume(entries, piece, swaps, sink, effort);
        if (crack.isDone()) {
            addCrack(crack.pivot(), crack.position());
        }
    }

    /** Keeps the piece map within its share of memory, by forgetting the cracks that save the least scanning. */
    public void boundPieceMap() {
        double limit = Math.max(LEAST_MAP_LIMIT_BYTES, MAP_SHARE * size() * entries.entryBytes());
        if (map.bytes() > limit) {
            halfCracks.clear();
            for (int rows = FIRST_JOIN_ROWS; map.bytes() > limit / 2; rows *= 2) {
                map.joinSmallPieces(rows);
            }
        }
    }

    @Override
    public KeyRange range() {
        return range;
    }

    @Override
    public int size() {
        return map.rows();
    }

    @Override
    public void select(Sink sink) {
        select(sink, range.low(), range.high());
    }

    /** Gives the sink its matches from the pieces that hold the keys {@code low} to {@code high}. */
    public void select(Sink sink, long low, long high) {
        Piece first = pieceAt(Math.max(low, sink.low()));
        long lastKey = Math.min(high, sink.high());
        select(sink, first, lastKey <= first.high() ? first : pieceAt(lastKey));
    }

    /** Gives the sink its matches from two end pieces, which may be the same, and all the entries between them. */
    public void select(Sink sink, Piece first, Piece last) {
        boolean takesFirst = sink.covers(first);
        boolean takesLast = sink.covers(last);
        if (!takesFirst) {
            scan(first, sink);
        }
        if (!takesLast && last.low() != first.low()) {
            scan(last, sink);
        }
        int from = takesFirst ? first.start() : first.end();
        sink.take(entries, from, Math.max(from, takesLast ? last.end() : last.start()));
    }

    private void scan(Piece piece, Sink sink) {
        effort.touch(piece.size());
        sink.filter(entries, piece.start(), piece.end());
    }

    @Override
    public void merge(PendingUpdates pending, long low, long high) {
        KeyRange merged = range.intersect(new KeyRange(low, high));
        if (pending.anyIn(merged.low(), merged.high())) {
            entries = entries.withRoom(
                    size(), pieceAt(merged.high()).end() + pending.growthIn(merged.low(), merged.high()));
            Ripple.merge(entries, map, pending, merged, halfCracks, effort);
        }
    }

    @Override
    public long estimate(long low, long high) {
        Piece first = pieceAt(low);
        if (high <= first.high()) {
            return estimate(first, low, high);
        }
        Piece last = pieceAt(high);
        return estimate(first, low, high) + (last.start() - first.end()) + estimate(last, low, high);
    }

    /** Samples, since keys may crowd anywhere in a piece's range. */
    private long estimate(Piece piece, long low, long high) {
        if (low <= piece.low() && piece.high() <= high) {
            return piece.size();
        }
        double keys = (double) Math.min(high, piece.high()) - (double) Math.max(low, piece.low()) + 1;
        double evenlySpread = piece.size() * keys / ((double) piece.high() - (double) piece.low() + 1);
        if (piece.size() <= SHORT_PIECE_ROWS) {
            // In a much larger column, even the worst guess is too little wrong to be worth reading the keys.
            return piece.size() <= size() / LEAST_GUESSED_PIECES
                    ? 1 + (long) evenlySpread
                    : entries.keys().count(piece.start(), piece.end(), low, high);
        }
        int stride = piece.size() / ESTIMATE_SAMPLES;
        long matches = 0;
        for (int sample = 0; sample < ESTIMATE_SAMPLES; sample++) {
            long key = entries.key(piece.start() + sample * stride + stride / 2);
            matches += low <= key && key <= high ? 1 : 0;
        }
        return matches > 0 ? matches * stride : 1 + (long) Math.min(stride / 2.0, evenlySpread);
    }

    @Override
    public int pieceCount() {
        return map.count();
    }

    @Override
    public List<Piece> pieces() {
        return map.between(range.low(), range.high());
    }

    @Override
    public long bytes() {
        return entries.bytes() + map.bytes();
    }

    @Override
    public IndexImage.Part save() {
        Entries copy = Entries.allocate(entries.width(), size());
        entries.copyTo(0, copy, 0, size());
        List<Piece> pieces = pieces();
        return new IndexImage.Part(
                range.low(),
                range.high(),
                copy.keys(),
                copy.rows(),
                pieces.stream().mapToLong(Piece::low).toArray(),
                pieces.stream().mapToInt(Piece::start).toArray(),
                false);
    }
}
