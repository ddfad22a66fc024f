package dev.fissure.internal.lab.figure;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.run.Script;
import dev.fissure.internal.lab.workload.Workload;
import java.util.ArrayList;
import java.util.List;

/** A picture of a workload: evenly spaced ranges from its first {@code queries}. */
public record Shape(int queries, List<Bar> bars) {
    private static final int MOST_BARS = 400;

    /** The shares of the column, in key order, at which a range starts and ends. */
    public record Bar(double low, double high) {}

    static Shape of(Script script) {
        // A sample of a hundred periods would show only its own interference with them.
        boolean periodic = script.scenario().workload() == Workload.PERIODIC;
        int queries = periodic ? Math.min(MOST_BARS, script.queries()) : script.queries();
        // Odd, so that both sides of an alternating workload appear.
        int stride = Math.ceilDiv(queries, MOST_BARS) | 1;
        Dataset data = script.data();
        double rows = data.rows();
        List<Bar> bars = new ArrayList<>();
        for (long query = 0; query < queries; query += stride) {
            KeyRange range = script.range((int) query);
            int below = data.rowsBelow(range.low());
            bars.add(new Bar(below / rows, (below + data.count(range)) / rows));
        }
        return new Shape(queries, List.copyOf(bars));
    }
}
