package dev.fissure.internal.table.copy;

import dev.fissure.internal.table.column.ColumnData;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The least and the greatest value of a piece in two columns. */
public record Outline(Object left, Object right, Object bottom, Object top) {
    /** The outlines of one copy, and how many queries it has served. */
    record Drawing(long queries, List<Outline> outlines) {}

    /**
     * Outlines about {@code most} pieces or fewer. Segments of unsorted rows all cover the same ground, so one is left out if its
     * middle lies in one that is drawn.
     */
    static Drawing of(Copy copy, int x, int y, int most) {
        List<Segment> apart = new ArrayList<>();
        for (Segment segment : copy.built()) {
            if (hasValues(segment, Pieces.ROOT, x)
                    && hasValues(segment, Pieces.ROOT, y)
                    && apart.stream()
                            .noneMatch(drawn -> holdsMiddle(drawn, segment, x) && holdsMiddle(drawn, segment, y))) {
                apart.add(segment);
            }
        }
        List<Outline> outlines = new ArrayList<>();
        ColumnData across = copy.snapshot().column(x);
        ColumnData up = copy.snapshot().column(y);
        for (Segment segment : apart) {
            for (int piece : largest(segment.pieces(), most / apart.size())) {
                if (hasValues(segment, piece, x) && hasValues(segment, piece, y)) {
                    outlines.add(new Outline(
                            across.toObject(segment.column(x).low(piece)),
                                    across.toObject(segment.column(x).high(piece)),
                            up.toObject(segment.column(y).low(piece)),
                                    up.toObject(segment.column(y).high(piece))));
                }
            }
        }
        return new Drawing(outlines.isEmpty() ? -1 : copy.queries.sum(), outlines);
    }

    /** Returns pieces that cover a segment, found by opening the tree a level at a time. */
    private static List<Integer> largest(Pieces pieces, int most) {
        List<Integer> found = new ArrayList<>();
        Deque<Integer> open = new ArrayDeque<>(List.of(Pieces.ROOT));
        while (!open.isEmpty()) {
            int piece = open.removeFirst();
            if (pieces.isLeaf(piece) || found.size() + open.size() + 1 >= most) {
                found.add(piece);
            } else {
                open.addAll(List.of(pieces.left(piece), pieces.right(piece)));
            }
        }
        return found;
    }

    private static boolean hasValues(Segment segment, int piece, int column) {
        return segment.holds(column)
                && segment.pieces().rows(piece) > 0
                && segment.column(column).low(piece) <= segment.column(column).high(piece);
    }

    private static boolean holdsMiddle(Segment drawn, Segment other, int column) {
        long middle =
                other.column(column).low(Pieces.ROOT) / 2 + other.column(column).high(Pieces.ROOT) / 2;
        return drawn.column(column).low(Pieces.ROOT) <= middle + 1
                && middle - 1 <= drawn.column(column).high(Pieces.ROOT);
    }
}
