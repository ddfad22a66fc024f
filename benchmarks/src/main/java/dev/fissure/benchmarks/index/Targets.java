package dev.fissure.benchmarks.index;

import dev.fissure.benchmarks.race.Baseline;
import dev.fissure.benchmarks.race.Contender;
import dev.fissure.benchmarks.race.Indexed;
import dev.fissure.benchmarks.race.Lap;
import dev.fissure.benchmarks.race.Queries;
import dev.fissure.index.Range;
import dev.fissure.index.RangeIndex;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One strategy against sorting first, on many kinds of data and queries. It prints a Markdown table. */
@Command(name = "index.Targets", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Targets implements Callable<Integer> {
    private static final int TURNS = 9;
    private static final int WARM_UP_ROWS = 20_000_000;
    private static final int DISTINCT_KEYS = 300;
    private static final long LONG_SPREAD = 0x1_0000_0001L;
    private static final double DOUBLE_SPREAD = 1 / 7.0;

    enum Data {
        UNIQUE,
        SKEWED,
        FEW,
        SORTED,
        /** Longs with the values of the unique keys, as a CSV file's integers are. */
        SMALL_LONG,
        LONG,
        DOUBLE
    }

    @Option(names = "--rows")
    int rows = 100_000_000;

    @Option(names = "--strategy")
    String strategy = "auto";

    @Option(names = "--threads")
    int threads = 2;

    @Option(names = "--repeats")
    int repeats = 3;

    @Option(names = "--data", split = ",", description = "${COMPLETION-CANDIDATES}")
    List<Data> data = List.of(Data.UNIQUE);

    @Option(names = "--workload", split = ",")
    List<String> workloads =
            Inputs.paperWorkloads().stream().map(Workload::toString).toList();

    @Option(names = "--million", description = "Also run a million random queries on the unique keys.")
    boolean million;

    @Option(names = "--log", description = "Also run this CSV file of ranges in degrees, scaled onto the unique keys.")
    @Nullable
    Path log;

    private Targets() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Targets())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException {
        System.out.println(
                Inputs.describeRun(rows) + ", " + strategy + ", threads: " + threads + "\n\n" + Baseline.HEADER);
        SplittableRandom random = new SplittableRandom(Inputs.SEED);
        for (Data kind : data) {
            switch (kind) {
                case UNIQUE -> unique();
                case SKEWED -> worstOrder("skewed", draw(() -> (int) (rows * Math.pow(random.nextDouble(), 16))));
                case FEW ->
                    worstOrder(
                            DISTINCT_KEYS + " distinct",
                            draw(() -> random.nextInt(DISTINCT_KEYS) * (rows / DISTINCT_KEYS)));
                case SORTED -> worstOrder("sorted", Distribution.SORTED.ints(rows, Inputs.SEED));
                case SMALL_LONG ->
                    wide(
                            "small long",
                            RangeIndex.builder(shuffled().asLongStream().toArray()),
                            Range::closedOpen);
                case LONG ->
                    wide(
                            "long",
                            RangeIndex.builder(shuffled()
                                    .mapToLong(value -> value * LONG_SPREAD)
                                    .toArray()),
                            (low, high) -> Range.closedOpen(low * LONG_SPREAD, high * LONG_SPREAD));
                case DOUBLE ->
                    wide(
                            "double",
                            RangeIndex.builder(shuffled()
                                    .mapToDouble(value -> value * DOUBLE_SPREAD)
                                    .toArray()),
                            (low, high) -> Range.closedOpen(low * DOUBLE_SPREAD, high * DOUBLE_SPREAD));
            }
        }
        return 0;
    }

    private void unique() throws IOException {
        int[] values = Distribution.UNIQUE.ints(rows, Inputs.SEED);
        Baseline baseline = warmBaseline(values);
        for (Queries queries : chosenQueries()) {
            System.out.println(race(baseline, queries.name(), values, queries).row());
        }
        if (log != null) {
            Queries queries = Inputs.skyLog(log, rows);
            System.out.println(race(baseline, queries.name(), values, queries).row());
        }
        if (million) {
            Queries queries = Inputs.queries(Workload.RANDOM, rows, 1_000_000);
            System.out.println(
                    race(baseline, "random, 10⁶ queries", values, queries).row());
        }
        System.err.println(baseline);
    }

    private void worstOrder(String keys, int[] values) {
        Baseline baseline = warmBaseline(values);
        List<Baseline.Result> results = chosenQueries().stream()
                .map(queries -> race(baseline, keys + " keys, worst order: " + queries.name(), values, queries))
                .toList();
        System.out.println(results.stream()
                .min(Comparator.comparingDouble(Baseline.Result::speedUp))
                .orElseThrow()
                .row());
        System.err.printf(
                Locale.ROOT,
                "Slowest query on %s keys in any order: %.1f scans%n",
                keys,
                results.stream()
                        .mapToDouble(Baseline.Result::slowestScans)
                        .max()
                        .orElseThrow());
    }

    /** The two take turns, since the host's speed drifts by more than they differ. */
    private double timesThatOfInts(IntFunction<Contender> wide, Queries queries) {
        int[] ints = Distribution.UNIQUE.ints(rows, Inputs.SEED);
        double[] ratios = new double[TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            Lap narrow = Lap.run(new Indexed(ints, strategy, threads, turn), queries);
            ratios[turn] = Lap.run(wide.apply(turn), queries)
                            .checkedAgainst(narrow, "64-bit keys")
                            .totalMillis()
                    / narrow.totalMillis();
        }
        Arrays.sort(ratios);
        return ratios[TURNS / 2];
    }

    /** The JDK cannot sort 64-bit keys with their row ids, so the baseline is the strategy {@code sort}. */
    private void wide(String type, RangeIndex.Builder column, Indexed.Bounds bounds) {
        Queries queries = Inputs.queries(Workload.RANDOM, rows, Inputs.QUERIES);
        Lap.run(new Indexed(column, bounds, strategy, threads, 0), queries);
        Baseline baseline = new Baseline(
                rows,
                repeats,
                () -> new Indexed(column, bounds, "sort", 1, 0),
                new Indexed(column, bounds, "scan", 1, 0));
        IntFunction<Contender> contender = seed -> new Indexed(column, bounds, strategy, threads, seed);
        System.out.println(
                baseline.race("random, " + type + " keys", queries, contender).row());
        System.err.printf(
                Locale.ROOT,
                "On %s keys it takes %.2f times as long as on int keys%n",
                type,
                timesThatOfInts(contender, queries));
    }

    private Baseline warmBaseline(int[] values) {
        int[] some = Arrays.copyOf(values, Math.min(rows, WARM_UP_ROWS));
        for (int round = 0; round < 3; round++) {
            for (Workload workload : List.of(Workload.RANDOM, Workload.SEQ_RANDOM, Workload.SEQUENTIAL)) {
                Lap.run(
                        new Indexed(some, strategy, threads, round),
                        Inputs.queries(workload, rows, 5 * Inputs.QUERIES),
                        500);
            }
        }
        return Baseline.jdkSort(values, repeats);
    }

    private Baseline.Result race(Baseline baseline, String work, int[] values, Queries queries) {
        return baseline.race(work, queries, seed -> new Indexed(values, strategy, threads, seed));
    }

    private List<Queries> chosenQueries() {
        return workloads.stream()
                .map(Inputs::workload)
                .map(workload -> Inputs.queries(workload, rows, Inputs.QUERIES))
                .toList();
    }

    private IntStream shuffled() {
        return IntStream.of(Distribution.UNIQUE.ints(rows, Inputs.SEED));
    }

    private int[] draw(IntSupplier value) {
        int[] values = new int[rows];
        Arrays.setAll(values, row -> value.getAsInt());
        return values;
    }
}
