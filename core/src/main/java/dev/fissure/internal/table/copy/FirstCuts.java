package dev.fissure.internal.table.copy;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.table.column.Chunks;
import dev.fissure.internal.table.column.ColumnData;
import dev.fissure.internal.table.column.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Deals a range of rows into up to 256 pieces in one pass, as the top levels of a k-d tree. Each level cuts one column, at
 * the medians of a sample, so the pieces are even whatever the data and the queries are. Cracking these levels one at a time
 * would move every value eight times.
 */
final class FirstCuts {
    static final int MOST_LEVELS = 8;
    private static final int SAMPLES_PER_PIECE = 16;
    private static final int BLOCK_ROWS = 1024;

    /** The rows are dealt in shares, few enough that two threads seldom write to one cache line of a piece. */
    private static final int SHARES = 16;

    private final List<ColumnData> columns;
    /** For each level, the place of its column among those. */
    private final int[] levels;

    private final Coarse[] coarse;
    /** Numbered as a heap, from 1. A coarse key above its pivot goes right. */
    private final int[] pivots = new int[1 << MOST_LEVELS];

    /**
     * Maps a column's keys to ints of the same order, whose differences cannot overflow. Keys that lie very close may become
     * equal, which costs nothing: a cut need not be exact, since the bounds of the pieces are measured afterwards.
     */
    private record Coarse(long low, long high, int shift) {
        private static final int BITS = 30;
        private static final int OUTLIER_SHARE = 512;

        static Coarse of(long[] sample) {
            Arrays.sort(sample);
            long low = sample[sample.length / OUTLIER_SHARE];
            long high = sample[sample.length - 1 - sample.length / OUTLIER_SHARE];
            return new Coarse(low, high, Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(high - low) - BITS));
        }

        int of(long key) {
            return (int) ((Math.min(high, Math.max(low, key)) - low) >>> shift);
        }

        void convert(Object keys, int from, int size, int[] results) {
            if (keys instanceof long[] longs) {
                for (int at = 0; at < size; at++) {
                    results[at] = of(longs[from + at]);
                }
            } else if (keys instanceof int[] ints) {
                for (int at = 0; at < size; at++) {
                    results[at] = of(ints[from + at]);
                }
            }
        }
    }

    FirstCuts(List<ColumnData> cuts, int first, int end, SplittableRandom random) {
        columns = cuts.stream().distinct().toList();
        levels = cuts.stream().mapToInt(columns::indexOf).toArray();
        coarse = new Coarse[columns.size()];
        int[] rows = random.ints((long) SAMPLES_PER_PIECE << levels.length, first, end)
                .toArray();
        long[][] sample = new long[columns.size()][rows.length];
        for (int column = 0; column < sample.length; column++) {
            columns.get(column).gatherKeys(rows, rows.length, sample[column]);
            coarse[column] = Coarse.of(sample[column].clone());
        }
        choosePivots(1, sample, IntStream.range(0, rows.length).toArray());
    }

    private void choosePivots(int node, long[][] sample, int[] members) {
        if (node >= 1 << levels.length || members.length == 0) {
            return;
        }
        int column = levels[Integer.SIZE - 1 - Integer.numberOfLeadingZeros(node)];
        IntUnaryOperator key = member -> coarse[column].of(sample[column][member]);
        int pivot = (int) median(IntStream.of(members).map(key).asLongStream().toArray());
        pivots[node] = pivot;
        choosePivots(
                2 * node,
                sample,
                IntStream.of(members)
                        .filter(member -> key.applyAsInt(member) <= pivot)
                        .toArray());
        choosePivots(
                2 * node + 1,
                sample,
                IntStream.of(members)
                        .filter(member -> key.applyAsInt(member) > pivot)
                        .toArray());
    }

    /** Returns the greatest key of the lower side. A median that is the greatest key goes to the upper side, with all its equals. */
    static long median(long[] sample) {
        Arrays.sort(sample);
        long median = sample[(sample.length - 1) / 2];
        return median == sample[sample.length - 1] && median > sample[0] ? median - 1 : median;
    }

    /** Each row's position, or the number of live rows for a deleted one; the row at each position; and the pieces. */
    @SuppressWarnings("ArrayRecordComponent") // It is only handed over.
    record Dealt(int[] positions, int[] rows, Pieces pieces) {}

    /** Each share of the rows is counted and placed by itself, so the result is the same on any number of threads. */
    Dealt deal(Snapshot snapshot, int first, int end, Workers workers) {
        int leaves = 1 << levels.length;
        int[] positions = new int[end - first];
        int[][] next = new int[SHARES][leaves + 1];
        IntUnaryOperator startOf = share -> (int) ((long) positions.length * share / SHARES);
        workers.run(
                SHARES,
                (share, worker) -> findLeaves(
                        snapshot,
                        first + startOf.applyAsInt(share),
                        first + startOf.applyAsInt(share + 1),
                        next[share],
                        positions,
                        first));
        int[] starts = new int[leaves + 1];
        for (int leaf = 0, position = 0; leaf <= leaves; leaf++) {
            starts[leaf] = position;
            for (int[] ofShare : next) {
                int count = ofShare[leaf];
                ofShare[leaf] = position;
                position += count;
            }
        }
        int live = starts[leaves];
        Pieces pieces = new Pieces(live);
        divide(pieces, Pieces.ROOT, starts, 0, leaves);
        int[] rows = new int[live + 1];
        workers.run(
                SHARES,
                (share, worker) -> place(
                        positions, startOf.applyAsInt(share), startOf.applyAsInt(share + 1), next[share], first, rows));
        return new Dealt(positions, rows, pieces);
    }

    /** Counts the rows of each leaf, and after them the deleted ones. The leaf of the row {@code origin} is written first. */
    private void findLeaves(Snapshot snapshot, int fromRow, int toRow, int[] counts, int[] leafOfRow, int origin) {
        int[][] keys = new int[columns.size()][BLOCK_ROWS];
        int[] nodes = new int[BLOCK_ROWS];
        Chunks.forEachStretch(fromRow, toRow, (chunk, start, end) -> {
            long[] deleted = snapshot.deleted().bitmap(chunk);
            for (int from = start; from < end; from += BLOCK_ROWS) {
                int size = Math.min(BLOCK_ROWS, end - from);
                Arrays.fill(nodes, 1);
                for (int column = 0; column < keys.length; column++) {
                    coarse[column].convert(columns.get(column).keys(chunk).array(), from, size, keys[column]);
                }
                for (int level = 0; level < levels.length; level += 2) {
                    if (level + 1 < levels.length) {
                        descend(keys[levels[level]], keys[levels[level + 1]], size, pivots, nodes);
                    } else {
                        descend(keys[levels[level]], size, pivots, nodes);
                    }
                }
                for (int row = Chunks.nextMarked(deleted, from, from + size);
                        row < from + size;
                        row = Chunks.nextMarked(deleted, row + 1, from + size)) {
                    nodes[row - from] = 2 << levels.length;
                }
                count(nodes, size, counts, leafOfRow, Chunks.firstRow(chunk) + from - origin);
            }
        });
    }

    /** It takes the sign of a difference, since a branch here would be mispredicted half of the time. */
    private static int child(int[] pivots, int node, int key) {
        return 2 * node + ((pivots[node] - key) >>> (Integer.SIZE - 1));
    }

    private static void descend(int[] keys, int size, int[] pivots, int[] nodes) {
        for (int at = 0; at < size; at++) {
            nodes[at] = child(pivots, nodes[at], keys[at]);
        }
    }

    private static void descend(int[] keys, int[] nextKeys, int size, int[] pivots, int[] nodes) {
        for (int at = 0; at < size; at++) {
            nodes[at] = child(pivots, child(pivots, nodes[at], keys[at]), nextKeys[at]);
        }
    }

    private static void count(int[] nodes, int size, int[] counts, int[] leafOfRow, int offset) {
        for (int at = 0; at < size; at++) {
            int leaf = nodes[at] - (counts.length - 1);
            counts[leaf]++;
            leafOfRow[offset + at] = leaf;
        }
    }

    /** Turns each row's leaf into its position. */
    private static void place(int[] positions, int from, int to, int[] next, int first, int[] rows) {
        for (int at = from; at < to; at++) {
            int position = Math.min(rows.length - 1, next[positions[at]]++);
            positions[at] = position;
            rows[position] = first + at;
        }
    }

    private static void divide(Pieces pieces, int piece, int[] starts, int firstLeaf, int endLeaf) {
        int middle = (firstLeaf + endLeaf) / 2;
        if (middle == firstLeaf) {
            return;
        }
        if (starts[middle] == starts[firstLeaf]) {
            divide(pieces, piece, starts, middle, endLeaf);
        } else if (starts[middle] == starts[endLeaf]) {
            divide(pieces, piece, starts, firstLeaf, middle);
        } else {
            pieces.split(piece, starts[middle]);
            divide(pieces, pieces.left(piece), starts, firstLeaf, middle);
            divide(pieces, pieces.right(piece), starts, middle, endLeaf);
        }
    }
}
