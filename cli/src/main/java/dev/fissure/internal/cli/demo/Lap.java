package dev.fissure.internal.cli.demo;

import dev.fissure.index.IndexStats;
import dev.fissure.index.Piece;
import dev.fissure.index.Range;
import dev.fissure.index.RangeIndex;
import dev.fissure.index.Strategy;
import dev.fissure.internal.cli.terminal.ProgressLine;
import dev.fissure.internal.cli.terminal.QueryTimes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One strategy's run through the sweep.
 *
 * @param counts the answers; fewer than the sweep has queries if time ran out
 * @param pieceRows the pieces' sizes after some of the queries, by the number of queries so far
 */
record Lap(
        String strategy, List<Long> counts, QueryTimes times, IndexStats stats, SortedMap<Integer, int[]> pieceRows) {
    static Lap run(String strategy, float[] values, List<Range> sweep, Duration limit, ProgressLine progress) {
        RangeIndex index =
                RangeIndex.builder(values).strategy(Strategy.parse(strategy)).build();
        List<Long> counts = new ArrayList<>();
        QueryTimes times = new QueryTimes();
        SortedMap<Integer, int[]> pieceRows = new TreeMap<>();
        String label = "Sweeping the sky with " + strategy;
        int nextPicture = 1;
        for (Range window : sweep) {
            long start = System.nanoTime();
            long count = index.count(window);
            times.add(System.nanoTime() - start);
            counts.add(count);
            if (counts.size() == nextPicture) {
                pieceRows.put(nextPicture, sizes(index));
                nextPicture *= 10;
            }
            progress.show(label, (double) counts.size() / sweep.size());
            if (times.total() > limit.toNanos()) {
                break;
            }
        }
        pieceRows.put(counts.size(), sizes(index));
        return new Lap(strategy, counts, times, index.stats(), pieceRows);
    }

    private static int[] sizes(RangeIndex index) {
        return index.pieces().stream().mapToInt(Piece::rows).toArray();
    }
}
