package dev.fissure.internal.lab.workload;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.lab.data.Dataset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Ranges that someone really asked, in their order. */
public final class QueryLog implements RangeSource {
    private final String name;
    private final int size;
    private final boolean scaled;
    private final Function<Dataset, List<KeyRange>> ranges;

    private QueryLog(String name, int size, boolean scaled, Function<Dataset, List<KeyRange>> ranges) {
        if (size == 0) {
            throw new IllegalArgumentException("There are no ranges in " + name + ".");
        }
        this.name = name;
        this.size = size;
        this.scaled = scaled;
        this.ranges = ranges;
    }

    /** A log to replay as it is, over the column that it was meant for. */
    public static QueryLog exact(String name, List<KeyRange> ranges) {
        return new QueryLog(name, ranges.size(), false, _ -> ranges);
    }

    /**
     * A log of ranges {@code [low, high)} to stretch over a generated column, so that its least finite bound falls on
     * the first row in key order and its greatest on the last. A range that is not empty keeps at least one row.
     */
    public static QueryLog scaled(String name, double[] lows, double[] highs) {
        return new QueryLog(
                name, lows.length, true, data -> scale(lows, highs, data.rows()).on(data));
    }

    static Ranges scale(double[] lows, double[] highs, int rows) {
        DoubleSummaryStatistics bounds = DoubleStream.concat(Arrays.stream(lows), Arrays.stream(highs))
                .filter(Double::isFinite)
                .summaryStatistics();
        Ranges ranks = new Ranges(new int[lows.length], new int[lows.length]);
        for (int query = 0; query < lows.length; query++) {
            if (Double.compare(lows[query], highs[query]) < 0) {
                int low = Math.min(rank(lows[query], bounds, rows), rows - 1);
                ranks.lows()[query] = low;
                ranks.highs()[query] = Math.max(rank(highs[query], bounds, rows), low + 1);
            }
        }
        return ranks;
    }

    private static int rank(double bound, DoubleSummaryStatistics bounds, int rows) {
        if (!Double.isFinite(bound)) {
            return bound < 0 ? 0 : rows;
        }
        // Halved, because the distance between two doubles can overflow.
        double span = bounds.getMax() / 2 - bounds.getMin() / 2;
        return span == 0 ? rows / 2 : (int) Math.round((bound / 2 - bounds.getMin() / 2) / span * rows);
    }

    /** Says where these ranges come from and how they meet the column, as a sentence. */
    public String provenance() {
        return "The ranges of " + name
                + (scaled ? " are scaled onto the generated column." : " are replayed as they are.");
    }

    @Override
    public int defaultQueries() {
        return size;
    }

    @Override
    public List<KeyRange> keyRanges(Dataset data, int queries, Selectivity selectivity, long seed) {
        return ranges.apply(data).subList(0, Math.min(queries, size));
    }

    @Override
    public String toString() {
        return name;
    }
}
