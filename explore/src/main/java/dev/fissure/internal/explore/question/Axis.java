package dev.fissure.internal.explore.question;

import java.sql.SQLException;
import java.util.Arrays;

/**
 * The stretch of a column that its charts show at first: all of it, unless a few outliers would squeeze the rest.
 *
 * @param whole the histogram of all rows over that stretch
 */
record Axis(Extent extent, double low, double high, Histogram whole) {
    static final int BINS = 80;

    private static final int MAX_TRIMS = 8;
    private static final double OUTLIER_SHARE = 0.005;
    private static final int MIN_ROWS = 10;

    /** Rows that fill fewer bins than this are too coarsely seen to place the axis by. */
    private static final int RESOLVED_BINS = 8;

    static Axis of(Field field, Selection all, Round round) throws SQLException {
        Extent extent = Extent.of(field, all, round);
        double low = extent.least();
        double high = extent.greatest();
        // One count in fine bins usually serves for every trim.
        Bins fineBins = Bins.covering(field, low, high, Histogram.MAX_GROUPS);
        Histogram fine = extent.finite() ? Histogram.of(fineBins, extent, all, round) : null;
        boolean placed = false;
        for (int trims = 0; ; trims++) {
            Bins bins = Bins.covering(field, low, high, BINS);
            Histogram merged = fine == null ? null : fine.merged(fineBins, bins);
            Histogram histogram = merged != null ? merged : Histogram.of(bins, extent, all, round);
            long[] counts = histogram.counts();
            long rows = Arrays.stream(counts).sum();
            long outliers = (long) Math.ceil(rows * OUTLIER_SHARE);
            int from = 0;
            for (long seen = counts[from]; seen <= outliers && from < counts.length - 1; seen += counts[from]) {
                from++;
            }
            int to = counts.length - 1;
            for (long seen = counts[to]; seen <= outliers && to > from; seen += counts[to]) {
                to--;
            }
            int kept = to - from + 1;
            boolean finest = Bins.covering(field, low, high, 4 * BINS).step() == bins.step();
            if (placed || finest || trims == MAX_TRIMS || rows < MIN_ROWS || kept > counts.length / 2) {
                return new Axis(extent, low, high, histogram);
            }
            int margin = kept / 10;
            low = Math.max(low, bins.edge(from - margin));
            high = Math.min(high, Math.nextDown(bins.edge(to + 1 + margin)));
            placed = kept >= RESOLVED_BINS;
            if (kept <= 2) {
                // Far outliers would take many more trims. The ends of the rows that are left get there at once.
                Extent rest =
                        Extent.of(field, Bins.covering(field, low, high, BINS).within(all), round);
                low = rest.least();
                high = rest.greatest();
            }
        }
    }

    /** Returns bins over the stretch from {@code low} up to {@code high} that a question names, or else over this one. */
    Bins bins(Field field, Message question, int most) {
        return question.has("low")
                ? Bins.covering(field, question.number("low"), Math.nextDown(question.number("high")), most)
                : Bins.covering(field, low, high, most);
    }
}
