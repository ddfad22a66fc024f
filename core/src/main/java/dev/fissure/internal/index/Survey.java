package dev.fissure.internal.index;

import dev.fissure.index.Piece;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.key.KeyType;
import dev.fissure.internal.store.Column;
import dev.fissure.internal.store.KeySample;
import dev.fissure.internal.store.KeySource;
import dev.fissure.internal.store.Parts;
import dev.fissure.internal.store.PendingUpdates;
import dev.fissure.internal.strategy.Cracker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Describes an index without changing it: estimates, pieces and memory. The caller holds at least the read lock. */
final class Survey {
    private static final int SAMPLE_KEYS = 1024;

    private final KeySource source;
    private final KeyRange allKeys;
    private final Cracker cracker;
    private final PendingUpdates pending;

    /** Readers may race to make it, and all make the same. */
    private volatile @Nullable KeySample sample;

    private volatile long @Nullable [] sortedSample;

    Survey(KeySource source, Cracker cracker, PendingUpdates pending) {
        this.source = source;
        this.cracker = cracker;
        this.pending = pending;
        allKeys = KeyRange.all(source.width());
    }

    long estimate(KeyRange range) {
        long rows = pending.growthIn(range.low(), range.high());
        Collection<? extends Column> columns = cracker.columns(range.low(), range.high());
        for (Column column : columns) {
            rows += column.estimate(range.low(), range.high());
        }
        for (KeyRange gap : gaps(range, columns)) {
            rows += sample().estimate(gap.low(), gap.high());
        }
        return Math.max(0, rows);
    }

    /** Keys that have not been copied count as one piece for each range of them, unless the strategy has its own. */
    int pieceCount() {
        Collection<? extends Column> columns = allColumns();
        int pieces = cracker.otherPieces();
        if (pieces == 0) {
            pieces = gaps(allKeys, columns).size();
        }
        for (Column column : columns) {
            pieces += column.pieceCount();
        }
        return pieces;
    }

    long bytes() {
        KeySample made = sample;
        return cracker.bytes()
                + pending.bytes()
                + (made == null ? 0 : made.bytes())
                + (sortedSample == null ? 0 : (long) Long.BYTES * SAMPLE_KEYS);
    }

    /** Returns some keys of the source in order, which must not be changed. It needs no lock. */
    long[] sortedSample() {
        long[] made = sortedSample;
        if (made == null) {
            made = sample().sorted(SAMPLE_KEYS);
            sortedSample = made;
        }
        return made;
    }

    /** The rows of the ranges that have not been copied are counted in the source, in one pass. */
    List<Piece> pieces(KeyType type) {
        TreeMap<Long, Piece> pieces = new TreeMap<>();
        for (Column column : allColumns()) {
            for (var piece : column.pieces()) {
                pieces.put(piece.low(), describe(type, piece.low(), piece.high(), piece.size()));
            }
        }
        List<KeyRange> gaps = gaps(allKeys, allColumns());
        long[] rows = GapCounts.count(source, gaps);
        for (int i = 0; i < rows.length; i++) {
            pieces.put(
                    gaps.get(i).low(),
                    describe(type, gaps.get(i).low(), gaps.get(i).high(), rows[i]));
        }
        return List.copyOf(pieces.values());
    }

    private Piece describe(KeyType type, long low, long high, long storedRows) {
        return new Description(type.toNumber(low), type.toNumber(high), (int) storedRows + pending.growthIn(low, high));
    }

    private Collection<? extends Column> allColumns() {
        return cracker.columns(allKeys.low(), allKeys.high());
    }

    private static List<KeyRange> gaps(KeyRange range, Collection<? extends Column> columns) {
        List<KeyRange> held = new ArrayList<>(columns.size());
        columns.forEach(column -> held.add(column.range()));
        return Parts.gaps(range, held);
    }

    private KeySample sample() {
        KeySample made = sample;
        if (made == null) {
            made = new KeySample(source, SAMPLE_KEYS, 1, new SplittableRandom(0));
            sample = made;
        }
        return made;
    }

    private record Description(Number low, Number high, int rows) implements Piece {}
}
