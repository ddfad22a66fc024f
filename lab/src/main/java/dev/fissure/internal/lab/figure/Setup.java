package dev.fissure.internal.lab.figure;

import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.run.Scenario;
import dev.fissure.internal.lab.workload.RangeSource;
import dev.fissure.internal.lab.workload.Selectivity;
import dev.fissure.internal.lab.workload.Updates;
import java.util.OptionalInt;

/**
 * What the user may change about an experiment.
 *
 * @param queries the length of every run, if not the experiment's own
 * @param log the workload that takes the place of the SkyServer log
 */
public record Setup(KeyWidth width, OptionalInt queries, Selectivity selectivity, Updates updates, RangeSource log) {
    public Scenario scenario(RangeSource workload) {
        return scenario(workload, workload.defaultQueries());
    }

    Scenario scenario(RangeSource workload, int defaultQueries) {
        return new Scenario(workload, queries.orElse(defaultQueries), selectivity, updates);
    }
}
