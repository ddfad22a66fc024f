package dev.fissure.internal.table.copy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** How much the queries of one copy have lately cared for each column. Thread-safe. */
final class Interest {
    private static final double KEPT_PER_QUERY = 0.995;
    private static final double WEIGHT_OF_ARRANGING = 0.5;

    /** Building a column's index costs about so many scans. */
    private static final int SCANS_PER_INDEX = 8;

    private final double[] weights;

    /** How many scans' worth of rows the copy has lately read for narrow ranges, which an index would have spared. */
    private final double[] standIns;

    private final long[] lastWanted;
    private long queries;

    Interest(int columns) {
        weights = new double[columns];
        standIns = new double[columns];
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

    /** Takes -1 for a query that no index would have served. Among many such, a few narrow ones are soon forgotten. */
    synchronized void countStandIn(int column, double scans) {
        if (column >= 0) {
            standIns[column] += scans;
        } else {
            Arrays.setAll(standIns, each -> standIns[each] * KEPT_PER_QUERY);
        }
    }

    synchronized boolean mayStandIn(int column) {
        return standIns[column] < SCANS_PER_INDEX;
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
