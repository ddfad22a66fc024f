package dev.fissure.internal.lab.run;

import dev.fissure.index.Strategy;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.workload.Updates;
import dev.fissure.internal.lab.workload.Workload;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Gets the code compiled and the heap touched, so that the order of the runs does not decide their times. */
public final class WarmUp {
    /** More than fit the L2 cache or one run of a hybrid, so that the code for large pieces runs too. */
    private static final int ROWS = 1_200_000;

    private static final int FULL_LENGTH_ROWS = 300_000;
    private static final int QUERIES = 2000;
    private static final Duration RUN_LIMIT = Duration.ofMillis(25);
    private static final Duration KERNELS = Duration.ofMillis(1500);
    private static final Duration EACH_STRATEGY = Duration.ofMillis(150);

    private WarmUp() {}

    /** Runs the strategies in turn on the first rows of {@code data}. A tiny column gets a shorter warm-up. Calls {@code tick} often. */
    public static void run(
            Dataset data, Collection<Strategy> strategies, Updates updates, Settings settings, Runnable tick) {
        Dataset head = data.head(ROWS);
        List<Script> scripts = Stream.of(Workload.RANDOM, Workload.SEQUENTIAL, Workload.MIXED)
                .map(workload -> Scenario.of(workload, Math.min(QUERIES, head.rows() / 100 + 1)))
                .map(scenario -> scenario.workload() == Workload.SEQUENTIAL ? scenario : scenario.with(updates))
                .map(scenario -> new Script(head, scenario, settings.seed()))
                .toList();
        Settings brief = new Settings(settings.seed(), settings.threads(), RUN_LIMIT, false);
        Duration length = KERNELS.plus(EACH_STRATEGY.multipliedBy(strategies.size()));
        long end = System.nanoTime() + length.toNanos() * Math.min(head.rows(), FULL_LENGTH_ROWS) / FULL_LENGTH_ROWS;
        do {
            for (Strategy strategy : strategies) {
                tick.run();
                scripts.forEach(script -> Runner.run(script, strategy, brief, _ -> {}));
            }
        } while (System.nanoTime() - end < 0);
        Heap.preTouch(data);
    }
}
