package dev.fissure.internal.explore.question;

import java.sql.SQLException;
import java.util.Arrays;

/** The stretch of a column that its charts show at first: all of it, unless a few outliers would squeeze the rest. */
record Axis(Extent extent, double low, double high) {
    private static final int PROBE_BINS = 1024;
    private static final int MAX_PROBES = 8;
    private static final double OUTLIER_SHARE = 0.005;
    private static final int MIN_ROWS = 10;

    static Axis of(Field field, Selection all, Round round) throws SQLException {
        Extent extent = Extent.of(field, all, round);
        Axis axis = new Axis(extent, extent.least(), extent.greatest());
        for (int probe = 0; probe < MAX_PROBES && axis.low < axis.high; probe++) {
            Bins bins = Bins.covering(field, axis.low, axis.high, PROBE_BINS);
            long[] counts = Histogram.of(bins, extent, all, round).counts();
            long rows = Arrays.stream(counts).sum();
            long outliers = rows < MIN_ROWS ? 0 : (long) Math.ceil(rows * OUTLIER_SHARE);
            int from = 0;
            for (long seen = counts[from]; seen <= outliers && from < counts.length - 1; seen += counts[from]) {
                from++;
            }
            int to = counts.length - 1;
            for (long seen = counts[to]; seen <= outliers && to > from; seen += counts[to]) {
                to--;
            }
            int kept = to - from + 1;
            if (kept > counts.length / 2 || counts.length <= PROBE_BINS / 16) {
                break;
            }
            int margin = kept / 10;
            axis = new Axis(
                    extent,
                    Math.max(axis.low, bins.edge(from - margin)),
                    Math.min(axis.high, Math.nextDown(bins.edge(to + 1 + margin))));
            if (kept > PROBE_BINS / 64) {
                break;
            }
        }
        return axis;
    }

    /** Returns bins over the stretch from {@code low} up to {@code high} that a question names, or else over this one. */
    Bins bins(Field field, Message question, int most) {
        return question.has("low")
                ? Bins.covering(field, question.number("low"), Math.nextDown(question.number("high")), most)
                : Bins.covering(field, low, high, most);
    }
}
