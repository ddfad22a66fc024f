package dev.fissure.internal.lab.workload;

import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The formulas of Figure 7, in which N is {@code rows}, Q {@code queries}, S {@code width} and J {@code jump}.
 *
 * <p>The paper prints no J or W. The constants here follow its authors' experiments, at N = 10^8 and Q = 10^4.
 */
final class Patterns {
    /** The bounds {@code [low, high)} of one query. */
    record Span(long low, long high) {}

    /** Gives the bounds of each query. Patterns that keep a position must be asked in order. */
    interface Pattern {
        Span at(int query);
    }

    private static final int SEQUENTIAL_JUMP = 20;
    private static final int ALTERNATING_JUMP = 50;
    private static final int ZOOM_JUMP = 100;
    private static final int STEPS_PER_PERIOD = 100;
    private static final int SWEEP_AREAS = 80;

    private final int rows;
    private final int queries;
    private final int width;
    private final boolean randomWidth;
    private final SplittableRandom random;

    Patterns(int rows, int queries, Selectivity selectivity, SplittableRandom random) {
        this.rows = rows;
        this.queries = queries;
        this.width = selectivity.width(rows);
        this.randomWidth = selectivity instanceof Selectivity.Random;
        this.random = random;
    }

    Pattern of(Workload workload) {
        return switch (workload) {
            case RANDOM -> _ -> startingAt(below(rows - width));
            case SKEW -> skew();
            case SEQ_RANDOM -> seqRandom();
            case SEQ_ZOOM_IN -> seqZoomIn(false);
            case PERIODIC -> query -> startingAt(query * (rows / STEPS_PER_PERIOD + 1L) % Math.max(1, rows - width));
            case ZOOM_IN -> zoomIn();
            case SEQUENTIAL -> sequential(false);
            case ZOOM_OUT_ALT -> zoomOutAlt(0.5);
            case ZOOM_IN_ALT -> zoomInAlt();
            case SEQ_REVERSE -> reversed(sequential(true));
            case ZOOM_OUT -> reversed(zoomIn());
            case SEQ_ZOOM_OUT -> reversed(seqZoomIn(true));
            case SKEW_ZOOM_OUT_ALT -> zoomOutAlt(0.9);
            case MIXED -> new Mixed();
            case SWEEP -> new Sweep();
        };
    }

    private Pattern skew() {
        long border = rows * 4L / 5;
        return query ->
                startingAt(query < queries * 0.8 ? below(border - width) : border + below(rows - border - width));
    }

    /**
     * With {@code atTop} the sweep ends at the top of the column instead of starting at its bottom. Its reverse needs
     * that: from just above the bottom, it would crack off most of the column at once, and be easy, unlike in Figure 17.
     */
    private Pattern sequential(boolean atTop) {
        double jump = jump(SEQUENTIAL_JUMP, rows - width);
        long start = atTop ? rows - width - (long) ((queries - 1) * jump) : 0;
        return query -> startingAt(start + (long) (query * jump));
    }

    private Pattern seqRandom() {
        double jump = jump(SEQUENTIAL_JUMP, rows);
        return query -> endingAnywhere((long) (query * jump));
    }

    private Pattern zoomIn() {
        long half = rows / 6;
        double jump = jump(ZOOM_JUMP, half);
        return query -> shrunk(rows / 2 - half, rows / 2 + half, (long) (query * jump));
    }

    private Pattern seqZoomIn(boolean atTop) {
        int steps = stretch();
        double jump = jump(ZOOM_JUMP, rows / 2);
        long window = (long) (2 * steps * jump);
        long start = atTop ? rows - Math.ceilDiv(queries, steps) * window : 0;
        return query -> {
            long left = start + query / steps * window;
            return shrunk(left, left + window, (long) (query % steps * jump));
        };
    }

    private Pattern zoomOutAlt(double centreShare) {
        // A wide range that started at the paper's M would have no room to move.
        long centre = (long) (centreShare * (width > rows / 100 ? rows - width : rows));
        double jump = jump(ALTERNATING_JUMP, Math.min(centre, rows - width - centre));
        return query -> startingAt(centre + (query % 2 == 0 ? 1 : -1) * (long) (query * jump));
    }

    private Pattern zoomInAlt() {
        double jump = jump(ALTERNATING_JUMP, (rows - width) / 2);
        return query -> startingAt(query % 2 == 0 ? (long) (query * jump) : rows - width - (long) (query * jump));
    }

    private Pattern reversed(Pattern pattern) {
        return query -> pattern.at(queries - 1 - query);
    }

    /**
     * Returns the paper's jump, or a smaller one if the queries would cross more than a tenth of their room: these
     * patterns are hard because they leave most of the column uncracked. It is under 1 only if nothing else fits.
     */
    private double jump(int paperJump, long room) {
        double widest = (double) room / queries;
        return widest < 1 ? widest : Math.clamp((long) (widest / 10), 1, paperJump);
    }

    /** Returns the length of one of a workload's phases: the paper's 1,000 queries, or a tenth of a shorter run. */
    private int stretch() {
        return Math.min(1000, Math.ceilDiv(queries, 10));
    }

    private Span startingAt(long start) {
        long low = Math.clamp(start, 0, rows - width);
        return randomWidth ? endingAnywhere(low) : new Span(low, low + width);
    }

    private Span endingAnywhere(long low) {
        return new Span(low, low + 1 + below(rows - low));
    }

    private static Span shrunk(long low, long high, long margin) {
        return new Span(low + margin, high - margin);
    }

    private long below(long bound) {
        return random.nextLong(Math.max(1, bound));
    }

    /** Turns to another workload after each stretch. One that is picked again goes on where it stopped. */
    private final class Mixed implements Pattern {
        private final List<Pattern> patterns = EnumSet.range(Workload.RANDOM, Workload.SKEW_ZOOM_OUT_ALT).stream()
                .map(Patterns.this::of)
                .toList();
        private final int[] asked = new int[patterns.size()];
        private int current = random.nextInt(patterns.size());

        @Override
        public Span at(int query) {
            if (query % stretch() == 0) {
                current = (current + 1 + random.nextInt(patterns.size() - 1)) % patterns.size();
            }
            return patterns.get(current).at(asked[current]++);
        }
    }

    /** Scans a few percent of the column, upwards or downwards and for a random time, then moves somewhere else. */
    private final class Sweep implements Pattern {
        private int remaining;
        private double position;
        private double step;

        @Override
        public Span at(int query) {
            if (remaining == 0) {
                remaining = 1 + (int) (random.nextExponential() * queries / SWEEP_AREAS);
                double start = random.nextDouble();
                double end = Math.clamp(start + random.nextDouble(-0.05, 0.1), 0, 1);
                position = start * rows;
                step = (end - start) * rows / remaining;
            }
            remaining--;
            position += step;
            return startingAt((long) position);
        }
    }
}
