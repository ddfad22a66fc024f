package dev.fissure.internal.table.copy;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The tree of a segment's pieces. Each is a range of positions, which a split divides between two children. The tree does
 * not say why: the bounds that each column keeps for each piece do. So a column can leave and come back, and no crack is lost.
 */
final class Pieces {
    static final int ROOT = 0;

    /** A piece's numbers lie side by side, since a search that visits it misses the cache. */
    private static final int NUMBERS = 4;

    private static final int FROM = 0;
    private static final int TO = 1;

    /** Fewer than the positions once rows are removed, which leaves a gap at the end of a leaf. */
    private static final int ROWS = 2;

    /** The first of a piece's two children, which have higher numbers than it has. A leaf has minus the number of its scans. */
    private static final int FIRST_CHILD = 3;

    private int count;
    private int[] numbers = new int[NUMBERS];

    Pieces(int size) {
        add(0, size);
    }

    int count() {
        return count;
    }

    int capacity() {
        return numbers.length / NUMBERS;
    }

    int from(int piece) {
        return numbers[NUMBERS * piece + FROM];
    }

    int to(int piece) {
        return numbers[NUMBERS * piece + TO];
    }

    int rows(int piece) {
        return numbers[NUMBERS * piece + ROWS];
    }

    boolean isLeaf(int piece) {
        return left(piece) <= 0;
    }

    int left(int piece) {
        return numbers[NUMBERS * piece + FIRST_CHILD];
    }

    int right(int piece) {
        return left(piece) + 1;
    }

    /** Counts that a query had to scan a leaf, and returns how many have. */
    int countScan(int leaf) {
        int scans = Math.min(Byte.MAX_VALUE, 1 - left(leaf));
        numbers[NUMBERS * leaf + FIRST_CHILD] = -scans;
        return scans;
    }

    /** Divides a leaf at a position. */
    void split(int leaf, int position) {
        if (count + 2 > capacity()) {
            numbers = Arrays.copyOf(numbers, NUMBERS * (count + 2 + count / 2));
        }
        numbers[NUMBERS * leaf + FIRST_CHILD] = count;
        add(from(leaf), position);
        add(position, to(leaf));
    }

    private void add(int start, int end) {
        numbers[NUMBERS * count + FROM] = start;
        numbers[NUMBERS * count + TO] = end;
        numbers[NUMBERS * count + ROWS] = end - start;
        count++;
    }

    /** Notes that a piece has lost some rows. A leaf loses its last positions. */
    void shrink(int piece, int lost) {
        numbers[NUMBERS * piece + ROWS] -= lost;
        numbers[NUMBERS * piece + TO] -= isLeaf(piece) ? lost : 0;
    }

    /** Visits the leaves under a piece that have rows, in the order of their positions. */
    void forEachLeaf(int piece, IntConsumer visitor) {
        if (!isLeaf(piece)) {
            forEachLeaf(left(piece), visitor);
            forEachLeaf(right(piece), visitor);
        } else if (rows(piece) > 0) {
            visitor.accept(piece);
        }
    }

    long memoryBytes() {
        return (long) Integer.BYTES * numbers.length;
    }
}
