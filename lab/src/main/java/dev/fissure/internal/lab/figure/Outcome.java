package dev.fissure.internal.lab.figure;

import dev.fissure.internal.lab.run.Run;
import java.util.List;

/** A finished experiment, with one result for each of its rows. */
public record Outcome(Experiment experiment, List<Result> results) {
    /** The runs of one row, in the order of the contenders. */
    public record Result(Experiment.Row row, Shape shape, List<Run> runs) {}

    public boolean anyCutOff() {
        return results.stream().flatMap(result -> result.runs().stream()).anyMatch(Run::cutOff);
    }
}
