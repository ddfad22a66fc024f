package dev.fissure.benchmarks.index;

import dev.fissure.benchmarks.race.Indexed;
import dev.fissure.benchmarks.race.JdkSort;
import dev.fissure.benchmarks.race.Lap;
import dev.fissure.benchmarks.race.Queries;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.workload.Workload;
import java.util.List;
import java.util.Locale;

/** {@code auto} beside the fastest of the paper's strategies on each workload, once each. The argument is the rows. */
public final class Rivals {
    /** Each run stops once it cannot win, so those that usually win come first. */
    private static final List<String> STRATEGIES = List.of(
            "dd1r",
            "mdd1r",
            "ddr",
            "crack",
            "flip-coin",
            "fifty-fifty",
            "monitor:5",
            "by-size:4096",
            "naive:2",
            "pmdd1r:10",
            "dd1c",
            "ddc",
            "aicc",
            "aicc1r",
            "aics",
            "aics1r");

    private Rivals() {}

    public static void main(String[] args) {
        int rows = args.length > 0 ? Integer.parseInt(args[0]) : 100_000_000;
        int[] values = Distribution.UNIQUE.ints(rows, Inputs.SEED);
        JdkSort sorted = new JdkSort(values);
        for (String strategy : List.of("auto", "auto", "auto", "dd1r", "mdd1r", "crack")) {
            Lap.run(new Indexed(values, strategy, 2, 0), Inputs.queries(Workload.RANDOM, rows, Inputs.QUERIES));
        }
        System.out.println(Inputs.describeRun(rows)
                + "\n\n| Workload | `auto`, ms | Best of the paper | Its time, ms |\n|---|--:|---|--:|");
        for (Workload workload : Inputs.paperWorkloads()) {
            Queries queries = Inputs.queries(workload, rows, Inputs.QUERIES);
            Lap reference = Lap.run(sorted, queries);
            Lap auto = Lap.run(new Indexed(values, "auto", 2, Inputs.SEED), queries)
                    .checkedAgainst(reference, "auto");
            String best = "";
            double least = Double.POSITIVE_INFINITY;
            for (String strategy : STRATEGIES) {
                Lap lap = Lap.run(new Indexed(values, strategy, 1, Inputs.SEED), queries, least)
                        .checkedAgainst(reference, strategy);
                if (lap.counts().length == queries.size() && lap.totalMillis() < least) {
                    least = lap.totalMillis();
                    best = strategy;
                }
            }
            System.out.printf(
                    Locale.ROOT, "| %s | %,.0f | `%s` | %,.0f |%n", workload, auto.totalMillis(), best, least);
        }
    }
}
