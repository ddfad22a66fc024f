package dev.fissure.internal.table.read;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.VectorBatch;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.filter.Predicate;
import java.util.SplittableRandom;

/** The same few rows from all over a table each time, from which plans guess what they will find. */
public final class Sample {
    private static final int ROWS = VectorBatch.MOST_ROWS;

    private Sample() {}

    /** Returns all rows of a small table, and else one at random from each of some equal stretches. */
    public static RowList rows(Snapshot snapshot) {
        RowList rows = new RowList();
        SplittableRandom random = new SplittableRandom(0);
        int strata = Math.min(ROWS, snapshot.rowLimit());
        rows.reserve(strata);
        for (long stratum = 0; stratum < strata; stratum++) {
            int row = (int) random.nextLong(
                    stratum * snapshot.rowLimit() / strata, (stratum + 1) * snapshot.rowLimit() / strata);
            if (snapshot.hasRow(row)) {
                rows.add(row);
            }
        }
        return rows;
    }

    /** Guesses how many rows of a table match. */
    public static double matchingRows(Snapshot snapshot, Predicate predicate) {
        if (predicate.isTrue() || snapshot.rowLimit() == 0) {
            return snapshot.rowCount();
        }
        RowList rows = rows(snapshot);
        int size = rows.size();
        int matches =
                predicate.select(new FetchedRun(snapshot, rows.array(), size, Scratch.HEAP), 0, size, new int[size], 0);
        return scale(matches, size, snapshot.rowCount());
    }

    /** Guesses a table's matches from a sample's. A sample with none shows only that they are rare. */
    public static double scale(long matches, int sampled, long rows) {
        return sampled == 0 ? rows : Math.max(0.5, (double) matches) * rows / sampled;
    }
}
