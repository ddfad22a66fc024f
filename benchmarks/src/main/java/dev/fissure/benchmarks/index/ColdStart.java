package dev.fissure.benchmarks.index;

import dev.fissure.benchmarks.race.Indexed;
import dev.fissure.benchmarks.race.JdkSort;
import dev.fissure.benchmarks.race.Lap;
import dev.fissure.benchmarks.race.Queries;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.workload.Workload;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The first query of a new JVM beside a plain loop's first pass in another, and then the same random queries on a new
 * index in this JVM, while it is cold and once it is warm. The argument is the rows.
 */
public final class ColdStart {
    private static final int LAPS = 7;
    private static final int WARM_LAPS = 3;

    private ColdStart() {}

    public static void main(String[] args) throws IOException {
        int rows = args.length > 0 ? Integer.parseInt(args[0]) : 100_000_000;
        firstQueries(rows);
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
                "All queries: %,.0f ms cold, %,.0f ms warm; the JDK sort, cold: %,.0f ms%n",
                cold.totalMillis(),
                warm.totalMillis(),
                sort.totalMillis());
    }

    private static void firstQueries(int rows) throws IOException {
        double[] loops = new double[LAPS];
        double[] indexes = new double[LAPS];
        for (int lap = 0; lap < LAPS; lap++) {
            List<String> loop = inNewJvm("loop", rows);
            List<String> index = inNewJvm("index", rows);
            if (!loop.getLast().equals(index.getLast())) {
                throw new IllegalStateException(
                        "The index counted " + index.getLast() + ", not " + loop.getLast() + ".");
            }
            loops[lap] = Long.parseLong(loop.getFirst()) / 1e6;
            indexes[lap] = Long.parseLong(index.getFirst()) / 1e6;
        }
        Arrays.sort(loops);
        Arrays.sort(indexes);
        System.out.printf(
                Locale.ROOT,
                "First query of a new JVM: %.0f ms, and %.0f ms by a plain loop, %.2f×%n",
                indexes[LAPS / 2],
                loops[LAPS / 2],
                indexes[LAPS / 2] / loops[LAPS / 2]);
    }

    private static List<String> inNewJvm(String way, int rows) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FirstQuery.class.getName(),
                        way,
                        Integer.toString(rows))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (BufferedReader output = process.inputReader()) {
            return output.lines().toList();
        }
    }
}
