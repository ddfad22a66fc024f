package dev.fissure.internal.table.copy;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** What the last queries of a table wanted. Not thread-safe. */
final class History {
    private static final int REMEMBERED_QUERIES = 16;
    private static final int RECENT_QUERIES = 6;
    private static final int REPEATS = 2;

    /** The newest comes first. */
    private final Deque<Demand> demands = new ArrayDeque<>();

    private final int[] timesFiltered;

    History(int columns) {
        timesFiltered = new int[columns];
    }

    void add(Demand demand) {
        demand.filtered().stream()
                .forEach(column -> timesFiltered[column] = Math.min(REPEATS + 1, timesFiltered[column] + 1));
        demands.addFirst(demand);
        if (demands.size() > REMEMBERED_QUERIES) {
            demands.removeLast();
        }
    }

    /** Whether recent queries have repeatedly filtered each column that a new one does. */
    boolean repeats(Demand demand) {
        return !demand.filtered().isEmpty()
                && demand.filtered().stream()
                        .allMatch(column -> demands.stream()
                                        .limit(RECENT_QUERIES)
                                        .filter(earlier -> earlier.filtered().get(column))
                                        .count()
                                >= REPEATS);
    }

    /** Whether a column has been filtered too seldom to have had the chance of that. */
    boolean isNew(Demand demand) {
        return demand.filtered().stream().anyMatch(column -> timesFiltered[column] <= REPEATS);
    }

    /** Returns the queries that filtered one of the same columns, newest first. */
    List<Demand> relatedTo(Demand demand) {
        return demands.stream()
                .filter(earlier -> earlier.filtered().intersects(demand.filtered()))
                .toList();
    }
}
