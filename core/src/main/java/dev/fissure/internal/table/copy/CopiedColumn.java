package dev.fissure.internal.table.copy;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.ColumnData;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column's keys in a segment, with the bounds of each piece. A NULL is stored as a key that no row of the segment has,
 * so moving keys moves the NULLs with them, and their bitmap is derived.
 */
final class CopiedColumn {
    private final KeyArray keys;
    private final long nullKey;
    private final long @Nullable [] nulls;
    /** The least and the greatest key of each piece, which cross if all its rows are NULL. A removal leaves them as they are. */
    private long[] bounds = {};

    private final BitSet piecesWithNulls = new BitSet();

    /**
     * Copies the rows from {@code first} on to their positions.
     *
     * @param positions for each row its position, or {@code size} for one that is left out
     */
    CopiedColumn(ColumnData data, int first, int[] positions, int size, Pieces pieces) {
        int end = first + positions.length;
        keys = KeyArray.allocate(data.keyType().width(), size + 1);
        boolean hasNulls =
                IntStream.range(Chunks.chunkOf(first), Chunks.count(end)).anyMatch(chunk -> data.nulls(chunk) != null);
        nullKey = hasNulls ? absentKey(data, first, end) : 0;
        nulls = hasNulls ? new long[size / Long.SIZE + 1] : null;
        Chunks.forEachStretch(first, end, (chunk, from, to) -> {
            int offset = Chunks.firstRow(chunk) - first;
            if (keys.array() instanceof long[] longs) {
                scatter((long[]) data.keys(chunk).array(), from, to, positions, offset, longs);
            } else {
                scatter((int[]) data.keys(chunk).array(), from, to, positions, offset, (int[]) keys.array());
            }
            long[] marks = data.nulls(chunk);
            for (int row = Chunks.nextMarked(marks, from, to); row < to; row = Chunks.nextMarked(marks, row + 1, to)) {
                keys.set(positions[offset + row], nullKey);
                Chunks.mark(requireNonNull(nulls), positions[offset + row]);
            }
        });
        for (int piece = pieces.count() - 1; piece >= 0; piece--) {
            measure(pieces, piece);
        }
    }

    private static void scatter(long[] source, int from, int to, int[] positions, int offset, long[] target) {
        for (int at = from; at < to; at++) {
            target[positions[offset + at]] = source[at];
        }
    }

    private static void scatter(int[] source, int from, int to, int[] positions, int offset, int[] target) {
        for (int at = from; at < to; at++) {
            target[positions[offset + at]] = source[at];
        }
    }

    private static long absentKey(ColumnData data, int first, int end) {
        KeyWidth width = data.keyType().width();
        SplittableRandom random = new SplittableRandom(0);
        for (long key = width.minKey(); ; key = random.nextLong(width.minKey(), width.maxKey())) {
            long candidate = key;
            int[] found = {0};
            Chunks.forEachStretch(
                    first,
                    end,
                    (chunk, from, to) -> found[0] += data.keys(chunk).count(from, to, candidate, candidate));
            if (found[0] == 0) {
                return key;
            }
        }
    }

    KeyArray keys() {
        return keys;
    }

    long @Nullable [] nulls() {
        return nulls;
    }

    long nullKey() {
        return nullKey;
    }

    long low(int piece) {
        return bounds[2 * piece];
    }

    long high(int piece) {
        return bounds[2 * piece + 1];
    }

    /** Returns the least or the greatest key of each of some pieces, and 0 for one that has only NULLs. */
    long[] bounds(int[] pieces, boolean greatest) {
        long[] some = new long[pieces.length];
        for (int at = 0; at < some.length; at++) {
            int piece = pieces[at];
            some[at] = low(piece) > high(piece) ? 0 : greatest ? high(piece) : low(piece);
        }
        return some;
    }

    /** Returns a bit for each of some pieces, which is set if it has only NULLs. */
    long[] allNull(int[] pieces) {
        long[] marks = new long[pieces.length / Long.SIZE + 1];
        for (int at = 0; at < pieces.length; at++) {
            marks[at >>> 6] |= (low(pieces[at]) > high(pieces[at]) ? 1L : 0) << at;
        }
        return marks;
    }

    boolean hasNull(int piece) {
        return nulls != null && piecesWithNulls.get(piece);
    }

    /** Whether a piece may have a row with the value that a row has in the table. */
    boolean mayHold(int piece, ColumnData data, int row) {
        return data.isNull(row) ? hasNull(piece) : low(piece) <= data.key(row) && data.key(row) <= high(piece);
    }

    /** Exchanges the keys at pairs of positions of one leaf. */
    void swap(int leaf, int[] ones, int[] others, int count) {
        swap(keys, ones, others, count);
        for (int pair = 0, pairs = hasNull(leaf) ? count : 0; nulls != null && pair < pairs; pair++) {
            if (Chunks.isMarked(nulls, ones[pair]) != Chunks.isMarked(nulls, others[pair])) {
                nulls[ones[pair] >>> 6] ^= 1L << ones[pair];
                nulls[others[pair] >>> 6] ^= 1L << others[pair];
            }
        }
    }

    static void swap(KeyArray array, int[] ones, int[] others, int count) {
        if (array.array() instanceof long[] longs) {
            for (int pair = 0; pair < count; pair++) {
                long key = longs[ones[pair]];
                longs[ones[pair]] = longs[others[pair]];
                longs[others[pair]] = key;
            }
        } else if (array.array() instanceof int[] ints) {
            for (int pair = 0; pair < count; pair++) {
                int key = ints[ones[pair]];
                ints[ones[pair]] = ints[others[pair]];
                ints[others[pair]] = key;
            }
        }
    }

    /** Finds the bounds of a leaf from its keys, or those of another piece from its children's. */
    void measure(Pieces pieces, int piece) {
        bounds = bounds.length < 2 * pieces.count() ? Arrays.copyOf(bounds, 2 * pieces.capacity()) : bounds;
        if (!pieces.isLeaf(piece)) {
            int left = pieces.left(piece);
            int right = pieces.right(piece);
            setBounds(piece, Math.min(low(left), low(right)), Math.max(high(left), high(right)));
            piecesWithNulls.set(piece, hasNull(left) || hasNull(right));
            return;
        }
        int from = pieces.from(piece);
        int to = pieces.to(piece);
        if (keys.array() instanceof long[] longs) {
            measure(piece, longs, from, to);
        } else {
            measure(piece, (int[]) keys.array(), from, to);
        }
        piecesWithNulls.set(piece, Chunks.nextMarked(nulls, from, to) < to);
    }

    /** The bounds seldom move, so a branch is cheaper than a minimum and a maximum. */
    private void measure(int leaf, long[] longs, int from, int to) {
        long low = Long.MAX_VALUE;
        long high = Long.MIN_VALUE;
        for (int at = from; at < to; at++) {
            long key = longs[at];
            if ((key < low || key > high) && (key != nullKey || nulls == null)) {
                low = Math.min(low, key);
                high = Math.max(high, key);
            }
        }
        setBounds(leaf, low, high);
    }

    private void measure(int leaf, int[] ints, int from, int to) {
        long low = Long.MAX_VALUE;
        long high = Long.MIN_VALUE;
        for (int at = from; at < to; at++) {
            int key = ints[at];
            if ((key < low || key > high) && (key != nullKey || nulls == null)) {
                low = Math.min(low, key);
                high = Math.max(high, key);
            }
        }
        setBounds(leaf, low, high);
    }

    private void setBounds(int piece, long low, long high) {
        bounds[2 * piece] = low;
        bounds[2 * piece + 1] = high;
    }

    long memoryBytes() {
        return (long) keys.length() * keys.width().bytes()
                + Long.BYTES * ((long) bounds.length + (nulls == null ? 0 : nulls.length));
    }
}
