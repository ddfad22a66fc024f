package dev.fissure.internal.lab.run;

import dev.fissure.internal.lab.workload.QueryLog;
import dev.fissure.internal.lab.workload.RangeSource;
import dev.fissure.internal.lab.workload.Selectivity;
import dev.fissure.internal.lab.workload.Updates;

/** What a strategy is asked to do. */
public record Scenario(RangeSource workload, int queries, Selectivity selectivity, Updates updates) {
    public Scenario {
        if (workload instanceof QueryLog log) {
            queries = Math.min(queries, log.defaultQueries());
        }
    }

    /** Ranges of ten rows and no updates, as in most of the paper. */
    public static Scenario of(RangeSource workload, int queries) {
        return new Scenario(workload, queries, Selectivity.TEN_ROWS, Updates.NONE);
    }

    public Scenario with(Selectivity other) {
        return new Scenario(workload, queries, other, updates);
    }

    public Scenario with(Updates other) {
        return new Scenario(workload, queries, selectivity, other);
    }

    /** Returns the workload's name, with whatever differs from the paper's defaults. */
    public String label() {
        String width = switch (selectivity) {
            case Selectivity.Rows rows -> rows.equals(Selectivity.TEN_ROWS) ? "" : ", width " + rows;
            case Selectivity.Percent percent -> ", " + percent;
            case Selectivity.Random _ -> ", any width";
        };
        return workload + (workload instanceof QueryLog ? "" : width) + (updates == Updates.NONE ? "" : ", " + updates);
    }
}
