package dev.fissure.benchmarks.index;

import dev.fissure.benchmarks.race.Indexed;
import dev.fissure.benchmarks.race.JdkSort;
import dev.fissure.benchmarks.race.Lap;
import dev.fissure.benchmarks.race.Queries;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The same random queries on a new index, first in a new JVM and then in a warm one. The argument is the rows. */
public final class ColdStart {
    private static final int LAPS = 7;
    private static final int WARM_LAPS = 3;

    private ColdStart() {}

    public static void main(String[] args) {
        int rows = args.length > 0 ? Integer.parseInt(args[0]) : 100_000_000;
        int[] values = Distribution.UNIQUE.ints(rows, Inputs.SEED);
        Queries queries = Inputs.queries(Workload.RANDOM, rows, Inputs.QUERIES);
        List<Lap> laps = new ArrayList<>();
        for (int lap = 0; lap < LAPS; lap++) {
            laps.add(Lap.run(new Indexed(values, "auto", 2, Inputs.SEED), queries));
        }
        Lap sort = Lap.run(new JdkSort(values), queries);
        Lap cold = laps.getFirst().checkedAgainst(sort, "The cold index");
        Lap warm = Lap.median(laps.subList(LAPS - WARM_LAPS, LAPS)).checkedAgainst(sort, "The warm index");
        System.out.println(Inputs.describeRun(rows));
        System.out.printf(
                Locale.ROOT,
                "First query: %.0f ms cold, %.0f ms warm, %.1f×%n",
                cold.firstMillis(),
                warm.firstMillis(),
                cold.firstMillis() / warm.firstMillis());
        System.out.printf(
                Locale.ROOT,
                "All queries: %,.0f ms cold, %,.0f ms warm; the JDK sort, cold: %,.0f ms%n",
                cold.totalMillis(),
                warm.totalMillis(),
                sort.totalMillis());
    }
}
