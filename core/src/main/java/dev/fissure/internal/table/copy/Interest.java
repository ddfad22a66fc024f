package dev.fissure.internal.table.copy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** How much the queries of one copy have lately cared for each column. Thread-safe. */
final class Interest {
    private static final double KEPT_PER_QUERY = 0.995;
    private static final double WEIGHT_OF_ARRANGING = 0.5;

    private final double[] weights;
    private final long[] lastWanted;
    private long queries;

    Interest(int columns) {
        weights = new double[columns];
        lastWanted = new long[columns];
    }

    synchronized void note(Demand demand) {
        queries++;
        for (int column = 0; column < weights.length; column++) {
            weights[column] = weights[column] * KEPT_PER_QUERY
                    + (demand.filtered().get(column) ? 1 : demand.arranged().get(column) ? WEIGHT_OF_ARRANGING : 0);
            lastWanted[column] = demand.all().get(column) ? queries : lastWanted[column];
        }
    }

    /** Returns how many queries have passed since one wanted a column. */
    synchronized long idleness(int column) {
        return queries - lastWanted[column];
    }

    /** Returns the column to cut at each level. Each cut halves the rows along the edges of that column's filters, and goes where that saves most. */
    synchronized List<Integer> cuts(BitSet columns, int levels) {
        List<Integer> cuts = new ArrayList<>();
        while (cuts.size() < levels) {
            cuts.add(columns.stream()
                    .boxed()
                    .max(Comparator.comparingDouble(
                            column -> weights[column] / (1 << Collections.frequency(cuts, column))))
                    .orElseThrow());
        }
        return cuts;
    }
}
