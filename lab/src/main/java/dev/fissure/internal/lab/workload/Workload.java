package dev.fissure.internal.lab.workload;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.lab.data.Dataset;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** The generated workloads: those of Figure 7, their mixture, and a stand-in for the SkyServer log. */
public enum Workload implements RangeSource {
    RANDOM,
    SKEW,
    SEQ_RANDOM,
    SEQ_ZOOM_IN,
    PERIODIC,
    ZOOM_IN,
    SEQUENTIAL,
    ZOOM_OUT_ALT,
    ZOOM_IN_ALT,
    SEQ_REVERSE,
    ZOOM_OUT,
    SEQ_ZOOM_OUT,
    SKEW_ZOOM_OUT_ALT,
    MIXED,
    /** Not the paper's: scans of one small area after another, as in the SkyServer log. */
    SWEEP;

    /** Returns non-empty ranges inside {@code [0, rows)}, ten rows wide where the pattern leaves the width open. */
    public Ranges generate(int rows, int queries, long seed) {
        return generate(rows, queries, Selectivity.TEN_ROWS, seed);
    }

    /** Returns non-empty ranges inside {@code [0, rows)}. The same arguments give the same ranges. */
    public Ranges generate(int rows, int queries, Selectivity selectivity, long seed) {
        if (rows < 1 || queries < 1) {
            throw new IllegalArgumentException("A workload needs at least one row and one query.");
        }
        // Split, so that ranges are independent of data and pivots drawn from the same seed.
        Patterns patterns = new Patterns(rows, queries, selectivity, new SplittableRandom(seed).split());
        Patterns.Pattern pattern = patterns.of(this);
        int[] lows = new int[queries];
        int[] highs = new int[queries];
        for (int query = 0; query < queries; query++) {
            Patterns.Span span = pattern.at(query);
            lows[query] = Math.clamp(span.low(), 0, rows - 1);
            highs[query] = Math.clamp(span.high(), lows[query] + 1, rows);
        }
        return new Ranges(lows, highs);
    }

    @Override
    public int defaultQueries() {
        return this == SWEEP ? 160_000 : 10_000;
    }

    @Override
    public List<KeyRange> keyRanges(Dataset data, int queries, Selectivity selectivity, long seed) {
        return generate(data.rows(), queries, selectivity, seed).on(data);
    }

    /** Returns the name that the command line takes, such as {@code zoom-in-alt}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
