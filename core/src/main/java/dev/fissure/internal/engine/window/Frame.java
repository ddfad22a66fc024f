package dev.fissure.internal.engine.window;

import dev.fissure.internal.engine.sort.SortKey;
import dev.fissure.internal.engine.vector.Vector;

/**
 * The rows of its partition that a window function sees from one row.
 *
 * @param byRows whether it is ROWS and not RANGE
 */
public record Frame(boolean byRows, Edge lower, Edge upper, Exclusion exclusion) {
    /** The rows around the current one that a frame leaves out. */
    public enum Exclusion {
        NONE,
        CURRENT_ROW,
        GROUP,
        TIES
    }

    /**
     * One end of a frame.
     *
     * @param direction -1 for PRECEDING, 0 for CURRENT ROW, 1 for FOLLOWING
     * @param field the field with the offset of ROWS, or with the value at which a RANGE ends; -1 if there is none
     * @param keyField for a RANGE with an offset, the field with the sort key in the type of that value
     */
    public record Edge(int direction, int field, int keyField) {
        boolean isUnbounded() {
            return direction != 0 && field < 0;
        }
    }

    /** Up to three stretches of rows, in order: stretch {@code s} is from {@code cuts[2s]} up to {@code cuts[2s + 1]}. */
    public static int[] newCuts() {
        return new int[6];
    }

    /** Writes the stretches of a row's frame, any of which may be empty. */
    public void cut(Partitions partitions, int row, int[] cuts) {
        int start = position(lower, partitions, row, false);
        int end = Math.max(start, position(upper, partitions, row, true));
        int gapStart = exclusion == Exclusion.NONE
                ? end
                : exclusion == Exclusion.CURRENT_ROW ? row : partitions.firstPeer(row);
        int gapEnd = exclusion == Exclusion.NONE
                ? end
                : exclusion == Exclusion.CURRENT_ROW ? row + 1 : partitions.peersEnd(row);
        cuts[0] = start;
        cuts[1] = Math.max(start, Math.min(end, gapStart));
        cuts[2] = row;
        cuts[3] = exclusion == Exclusion.TIES && start <= row && row < end ? row + 1 : row;
        cuts[4] = Math.min(end, Math.max(start, gapEnd));
        cuts[5] = end;
    }

    private int position(Edge edge, Partitions partitions, int row, boolean after) {
        if (edge.isUnbounded()) {
            return edge.direction < 0 ? partitions.start(row) : partitions.end(row);
        }
        if (byRows) {
            long distance = edge.direction == 0
                    ? 0
                    : Math.min(partitions.vector(edge.field).longs()[row], partitions.size());
            long moved = row + edge.direction * distance + (after ? 1 : 0);
            return (int) Math.max(partitions.start(row), Math.min(partitions.end(row), moved));
        }
        if (edge.direction == 0 || partitions.vector(edge.keyField).isNull(row)) {
            return after ? partitions.peersEnd(row) : partitions.firstPeer(row);
        }
        return search(edge, partitions, row, after);
    }

    /** Finds the first row that is sorted after the edge's value, or if not {@code after}, that is not before it. */
    private static int search(Edge edge, Partitions partitions, int row, boolean after) {
        SortKey sorting = partitions.firstOrderKey();
        Vector keys = partitions.vector(edge.keyField);
        Vector targets = partitions.vector(edge.field);
        int low = partitions.start(row);
        int high = partitions.end(row);
        while (low < high) {
            int middle = (low + high) >>> 1;
            int side = keys.isNull(middle)
                    ? (sorting.nullsFirst() ? -1 : 1)
                    : sorting.descending() ? targets.compare(row, keys, middle) : keys.compare(middle, targets, row);
            if (side < 0 || (side == 0 && after)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
