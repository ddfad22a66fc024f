package dev.fissure.internal.lab.figure;

import dev.fissure.index.Strategy;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.figure.Experiment.Contender;
import dev.fissure.internal.lab.run.Heap;
import dev.fissure.internal.lab.run.Run;
import dev.fissure.internal.lab.run.Runner;
import dev.fissure.internal.lab.run.Scenario;
import dev.fissure.internal.lab.run.Script;
import dev.fissure.internal.lab.run.Settings;
import dev.fissure.internal.lab.run.Trace;
import dev.fissure.internal.lab.run.WarmUp;
import dev.fissure.internal.lab.workload.Updates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs experiments after one warm-up. A run that several of them share is made once. */
public final class Bench {
    /** Hears of results as they come. Nothing is being timed while it is called. */
    public interface Listener {
        default void progress(String activity, double share) {}

        /** Called once for each run that is made. */
        default void traced(Script script, Strategy strategy, Trace trace) {}

        /** Called for each run of each experiment, shared or not. */
        default void ran(Experiment experiment, Run run) {}

        default void finished(Outcome outcome) {}
    }

    private record Trial(Scenario scenario, Strategy strategy) {}

    private final Dataset data;
    private final Settings settings;
    private final Listener listener;
    private final List<Trial> trials;
    private final Map<Trial, Run> runs = new HashMap<>();

    private Bench(Dataset data, List<Experiment> experiments, Settings settings, Listener listener) {
        this.data = data;
        this.settings = settings;
        this.listener = listener;
        this.trials = experiments.stream()
                .flatMap(experiment -> experiment
                        .scenarios()
                        .flatMap(scenario -> experiment.contenders().stream()
                                .map(contender -> new Trial(scenario, contender.strategy()))))
                .distinct()
                .toList();
    }

    public static List<Outcome> run(Dataset data, List<Experiment> experiments, Settings settings, Listener listener) {
        Bench bench = new Bench(data, experiments, settings, listener);
        bench.warmUp();
        List<Outcome> outcomes = new ArrayList<>();
        for (Experiment experiment : experiments) {
            outcomes.add(bench.outcome(experiment));
            listener.finished(outcomes.getLast());
        }
        return outcomes;
    }

    private void warmUp() {
        boolean updates = trials.stream().anyMatch(trial -> trial.scenario().updates() != Updates.NONE);
        List<Strategy> strategies =
                trials.stream().map(Trial::strategy).distinct().toList();
        WarmUp.run(
                data,
                strategies,
                updates ? Updates.HFLV : Updates.NONE,
                settings,
                () -> listener.progress("Warming up", 0));
    }

    private Outcome outcome(Experiment experiment) {
        List<Outcome.Result> results = new ArrayList<>();
        for (Experiment.Row row : experiment.rows()) {
            Script script = new Script(data, row.scenario(), settings.seed());
            List<Run> ofRow = new ArrayList<>();
            for (Contender contender : experiment.contenders()) {
                Run run = runs.get(new Trial(row.scenario(), contender.strategy()));
                ofRow.add(run == null ? measure(experiment, script, contender.strategy()) : run);
                listener.ran(experiment, ofRow.getLast());
            }
            results.add(new Outcome.Result(row, Shape.of(script), ofRow));
        }
        return new Outcome(experiment, results);
    }

    private Run measure(Experiment experiment, Script script, Strategy strategy) {
        Scenario scenario = script.scenario();
        String place = experiment.place().isEmpty() ? "" : experiment.place() + ": ";
        String activity = place + strategy + " on " + scenario.label();
        listener.progress(activity, (double) runs.size() / trials.size());
        Heap.collect(data);
        Trace trace = Runner.run(
                script,
                strategy,
                settings,
                share -> listener.progress(activity, (runs.size() + share) / trials.size()));
        listener.traced(script, strategy, trace);
        Run run = Run.of(scenario, strategy, trace);
        runs.put(new Trial(scenario, strategy), run);
        return run;
    }
}
