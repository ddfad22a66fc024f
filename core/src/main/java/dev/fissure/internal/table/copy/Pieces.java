package dev.fissure.internal.table.copy;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The tree of a segment's pieces. Each is a range of positions, which a split divides between two children. The tree does
 * not say why: the bounds that each column keeps for each piece do. So a column can leave and come back, and no crack is lost.
 */
final class Pieces {
    static final int ROOT = 0;

    private int count = 1;
    private int[] from = new int[1];
    private int[] to = new int[1];
    /** Fewer than the positions once rows are removed, which leaves a gap at the end of a leaf. */
    private int[] rows = new int[1];
    /** The first of a piece's two children, or 0 for a leaf. A child has a higher number than its parent. */
    private int[] firstChild = new int[1];

    private byte[] scans = new byte[1];

    Pieces(int size) {
        to[ROOT] = size;
        rows[ROOT] = size;
    }

    int count() {
        return count;
    }

    int capacity() {
        return from.length;
    }

    int from(int piece) {
        return from[piece];
    }

    int to(int piece) {
        return to[piece];
    }

    int rows(int piece) {
        return rows[piece];
    }

    boolean isLeaf(int piece) {
        return firstChild[piece] == 0;
    }

    int left(int piece) {
        return firstChild[piece];
    }

    int right(int piece) {
        return firstChild[piece] + 1;
    }

    /** Counts that a query had to scan a leaf, and returns how many have. */
    int countScan(int leaf) {
        scans[leaf] = (byte) Math.min(Byte.MAX_VALUE, scans[leaf] + 1);
        return scans[leaf];
    }

    /** Divides a leaf at a position. */
    void split(int leaf, int position) {
        if (count + 2 > from.length) {
            int capacity = count + 2 + count / 2;
            from = Arrays.copyOf(from, capacity);
            to = Arrays.copyOf(to, capacity);
            rows = Arrays.copyOf(rows, capacity);
            firstChild = Arrays.copyOf(firstChild, capacity);
            scans = Arrays.copyOf(scans, capacity);
        }
        firstChild[leaf] = count;
        add(from[leaf], position);
        add(position, to[leaf]);
    }

    private void add(int start, int end) {
        from[count] = start;
        to[count] = end;
        rows[count++] = end - start;
    }

    /** Notes that a piece has lost a row. A leaf loses its last position. */
    void shrink(int piece) {
        rows[piece]--;
        to[piece] -= isLeaf(piece) ? 1 : 0;
    }

    /** Visits the leaves under a piece that have rows, in the order of their positions. */
    void forEachLeaf(int piece, IntConsumer visitor) {
        if (!isLeaf(piece)) {
            forEachLeaf(left(piece), visitor);
            forEachLeaf(right(piece), visitor);
        } else if (rows[piece] > 0) {
            visitor.accept(piece);
        }
    }

    long memoryBytes() {
        return (4L * Integer.BYTES + 1) * from.length;
    }
}
