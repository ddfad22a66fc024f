package dev.fissure.internal.lab.run;

import dev.fissure.index.Strategy;
import java.util.ArrayList;
import java.util.List;

/**
 * What is kept of a trace. All totals cover the answered queries only.
 *
 * @param curve the run in spans of queries that are equally wide on a logarithmic axis; each power of two ends one
 */
public record Run(
        Scenario scenario,
        Strategy strategy,
        int answered,
        long firstNanos,
        long slowestNanos,
        long totalNanos,
        long touched,
        int pieces,
        List<Point> curve) {
    private static final double SPANS_PER_DOUBLING = 4;

    /** The means over a span of queries, and the time from the start of the run to the span's end. */
    public record Point(int queries, double meanNanos, double meanTouched, long cumulativeNanos) {}

    public static Run of(Scenario scenario, Strategy strategy, Trace trace) {
        int answered = trace.size();
        long slowest = 0;
        for (int query = 0; query < answered; query++) {
            slowest = Math.max(slowest, trace.nanos(query, query + 1));
        }
        return new Run(
                scenario,
                strategy,
                answered,
                trace.nanos(0, 1),
                slowest,
                trace.nanos(0, answered),
                trace.touched(0, answered),
                trace.pieces(),
                curve(trace));
    }

    /** Whether the time limit ended the run. */
    public boolean cutOff() {
        return answered < scenario.queries();
    }

    private static List<Point> curve(Trace trace) {
        List<Point> points = new ArrayList<>();
        int from = 0;
        for (int step = 0; from < trace.size(); step++) {
            int to = (int) Math.min(trace.size(), Math.round(Math.pow(2, step / SPANS_PER_DOUBLING)));
            if (to > from) {
                double queries = to - from;
                points.add(new Point(
                        to, trace.nanos(from, to) / queries, trace.touched(from, to) / queries, trace.nanos(0, to)));
                from = to;
            }
        }
        return List.copyOf(points);
    }
}
