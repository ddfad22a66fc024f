package dev.fissure.benchmarks.lab;

import dev.fissure.index.Strategy;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.report.Conditions;
import dev.fissure.internal.lab.run.Heap;
import dev.fissure.internal.lab.run.Runner;
import dev.fissure.internal.lab.run.Scenario;
import dev.fissure.internal.lab.run.Script;
import dev.fissure.internal.lab.run.Settings;
import dev.fissure.internal.lab.run.Trace;
import dev.fissure.internal.lab.run.WarmUp;
import dev.fissure.internal.lab.workload.Updates;
import dev.fissure.internal.lab.workload.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The same queries with and without updates, as means over several seeds. It prints a Markdown table. */
@Command(name = "lab.UpdateCost", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class UpdateCost implements Runnable {
    private static final int QUERIES = 10_000;

    @Option(names = "--rows")
    int rows = 100_000_000;

    @Option(names = "--strategy", split = ",")
    List<String> strategies = List.of("auto", "pmdd1r:10", "dd1r");

    @Option(names = "--updates")
    Updates updates = Updates.HFLV;

    @Option(names = "--seeds")
    int seeds = 3;

    private UpdateCost() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new UpdateCost())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public void run() {
        List<Strategy> contenders = strategies.stream().map(Strategy::parse).toList();
        Dataset data = Dataset.generate(Distribution.UNIQUE, KeyWidth.BITS_32, rows, 1);
        WarmUp.run(data, contenders, updates, settings(1), () -> {});
        Conditions.of(data, settings(1)).forEach(fact -> System.out.println(fact.name() + ": " + fact.value()));
        System.out.println("\n| Workload | Strategy | No updates, ms | With, ms | Ratio |");
        System.out.println("|---|---|--:|--:|--:|");
        for (Workload workload : List.of(Workload.SEQUENTIAL, Workload.RANDOM)) {
            contenders.forEach(strategy -> compare(data, Scenario.of(workload, QUERIES), strategy));
        }
    }

    private void compare(Dataset data, Scenario scenario, Strategy strategy) {
        double plain = 0;
        double updated = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            plain += milliseconds(data, scenario, strategy, seed) / seeds;
            updated += milliseconds(data, scenario.with(updates), strategy, seed) / seeds;
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | `%s` | %,.0f | %,.0f | %.2f |%n",
                scenario.workload(),
                strategy,
                plain,
                updated,
                updated / plain);
    }

    private static double milliseconds(Dataset data, Scenario scenario, Strategy strategy, int seed) {
        Script script = new Script(data, scenario, seed);
        Heap.collect(data);
        Trace trace = Runner.run(script, strategy, settings(seed), _ -> {});
        if (trace.size() < QUERIES) {
            throw new IllegalStateException(strategy + " reached the time limit on " + scenario.label() + ".");
        }
        return trace.nanos(0, QUERIES) / 1e6;
    }

    private static Settings settings(int seed) {
        return new Settings(seed, 1, Duration.ofMinutes(1), false);
    }
}
