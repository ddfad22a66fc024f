package dev.fissure.benchmarks.index;

import dev.fissure.benchmarks.race.Contender;
import dev.fissure.benchmarks.race.Indexed;
import dev.fissure.benchmarks.race.JdkSort;
import dev.fissure.benchmarks.race.Lap;
import dev.fissure.benchmarks.race.Queries;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.workload.Workload;
import java.sql.SQLException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fissure beside other ways to query a new column, on the same data and queries. It prints a Markdown table. */
@Command(name = "index.Peers", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Peers implements Callable<Integer> {
    private static final int WARM_UP_LAPS = 4;

    @Option(names = "--rows")
    int rows = 100_000_000;

    @Option(names = "--workload")
    String workload = "random";

    @Option(names = "--threads")
    int threads = 2;

    @Option(names = "--limit", description = "Seconds that a contender may take after its first query.")
    double limit = 3;

    private Peers() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Peers()).execute(args));
    }

    @Override
    public Integer call() throws SQLException {
        int[] values = Distribution.UNIQUE.ints(rows, Inputs.SEED);
        Queries queries = Inputs.queries(Inputs.workload(workload), rows, Inputs.QUERIES);
        System.out.println(Inputs.describeRun(rows) + ", " + workload + ", threads: " + threads + "\n");
        System.out.println(
                "| Contender | Queries run | First, ms | Slowest, ms | Total, ms | Mean of the rest, ms | Memory, MB |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|");

        for (int lap = 0; lap < WARM_UP_LAPS; lap++) {
            Lap.run(new Indexed(values, "auto", threads, lap), Inputs.queries(Workload.RANDOM, rows, Inputs.QUERIES));
        }
        Lap reference = Lap.run(new JdkSort(values), queries);
        report("JDK sort and binary search", reference);
        race("Fissure `auto`", new Indexed(values, "auto", threads, Inputs.SEED), queries, reference);
        race("Fissure `sort`", new Indexed(values, "sort", 1, 0), queries, reference);
        race("Vector scan", new Indexed(values, "scan", 1, 0), queries, reference);
        race("RoaringBitmap `RangeBitmap`", new RangeBitmapPeer(values), queries, reference);
        try (DuckDbPeer duckDb = new DuckDbPeer(values, threads)) {
            race("DuckDB", duckDb.plain(), queries, reference);
            race("DuckDB, sorted first", duckDb.sorted(), queries, reference);
            race("DuckDB, indexed first", duckDb.indexed(), queries, reference);
        }
        return 0;
    }

    private void race(String name, Contender contender, Queries queries, Lap reference) {
        report(name, Lap.run(contender, queries, limit * 1000).checkedAgainst(reference, name));
    }

    private static void report(String name, Lap lap) {
        int queries = lap.counts().length;
        System.out.printf(
                Locale.ROOT,
                "| %s | %s%,d | %,.0f | %,.0f | %,.0f | %.3f | %,.0f |%n",
                name,
                queries < Inputs.QUERIES ? "only " : "",
                queries,
                lap.firstMillis(),
                lap.slowestMillis(),
                lap.totalMillis(),
                (lap.totalMillis() - lap.firstMillis()) / Math.max(1, queries - 1),
                lap.bytes() / 1e6);
    }
}
