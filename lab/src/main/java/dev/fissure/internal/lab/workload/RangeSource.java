package dev.fissure.internal.lab.workload;

import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.lab.data.Dataset;
import java.util.List;

/** A generated workload or a log. Its {@code toString} is its name. */
public interface RangeSource {
    /** Returns how many queries a run has, unless the user says otherwise. */
    int defaultQueries();

    /** Returns the first {@code queries} ranges, or all of a log that has fewer. */
    List<KeyRange> keyRanges(Dataset data, int queries, Selectivity selectivity, long seed);
}
