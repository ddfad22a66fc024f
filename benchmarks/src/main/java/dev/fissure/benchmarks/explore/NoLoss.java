package dev.fissure.benchmarks.explore;

import dev.fissure.table.Table;
import dev.fissure.table.TableBuilder;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Workloads on which copies of several columns cannot pay, under {@code auto} and under {@code scan}. Answers are compared. */
@Command(name = "explore.NoLoss", mixinStandardHelpOptions = true)
public final class NoLoss implements Callable<Integer> {
    private static final int COLUMNS = 30;
    private static final int SPAN = 1_000_000;
    private static final int WARM_UP_SHARE = 5;

    @Option(names = "--rows", description = "Default: ${DEFAULT-VALUE}.")
    private int rows = 4_000_000;

    @Option(names = "--statements", description = "Default: ${DEFAULT-VALUE}.")
    private int statements = 1_000;

    private final SplittableRandom random = new SplittableRandom(1);

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new NoLoss()).execute(arguments));
    }

    @Override
    public Integer call() throws SQLException {
        Map<String, IntFunction<String>> workloads = new LinkedHashMap<>();
        workloads.put("One other column each time", step -> query(any(), range(any(), SPAN / 10)));
        workloads.put(
                "Two other columns each time",
                step -> query(any(), range(any(), SPAN / 5) + " and " + range(any(), SPAN / 5)));
        workloads.put(
                "Two other columns, narrow",
                step -> query(any(), range(any(), SPAN / 200) + " and " + range(any(), SPAN / 2)));
        workloads.put(
                "Other columns every fourth time",
                step -> query(
                        step / 4 * 7 % COLUMNS,
                        range(step / 4 * 11 % COLUMNS, SPAN / 5) + " and "
                                + range((step / 4 * 13 + 1) % COLUMNS, SPAN / 5)));
        workloads.put("A third change a few rows", step -> mixed(step, 2));
        workloads.put("A third change 0.1% of the rows", step -> mixed(step, SPAN / 1_000));
        workloads.put("A third change 1% of the rows", step -> mixed(step, SPAN / 100));
        Table small = table(rows / WARM_UP_SHARE);
        Table table = table(rows);
        System.out.println("| Workload | `scan`, ms | `auto`, ms | Of `scan`'s time |");
        for (Map.Entry<String, IntFunction<String>> workload : workloads.entrySet()) {
            List<String> sql =
                    IntStream.range(0, statements).mapToObj(workload.getValue()).toList();
            race(small, sql);
            double[] times = race(table, sql);
            System.out.println(String.format(
                    Locale.ROOT,
                    "| %s | %,.0f | %,.0f | %.2f |",
                    workload.getKey(),
                    times[0],
                    times[1],
                    times[1] / times[0]));
        }
        return 0;
    }

    private Table table(int size) {
        TableBuilder builder = Table.builder("t");
        for (int column = 0; column < COLUMNS; column++) {
            builder.column("c" + column, random.longs(size, 0, SPAN).toArray());
        }
        return builder.build();
    }

    private int any() {
        return random.nextInt(COLUMNS);
    }

    private String range(int column, int width) {
        int low = random.nextInt(SPAN - width);
        return "c" + column + " between " + low + " and " + (low + width - 1);
    }

    private static String query(int measured, String filter) {
        return "select count(*), sum(c" + measured + ") from t where " + filter;
    }

    private String mixed(int step, int width) {
        if (step % 3 < 2) {
            return query(2, range(0, SPAN / 5) + " and " + range(1, SPAN / 5));
        }
        return switch (step / 3 % 4) {
            case 0 ->
                "insert into t values ("
                        + random.ints(COLUMNS, 0, SPAN)
                                .mapToObj(Integer::toString)
                                .collect(Collectors.joining(", ")) + ")";
            case 1 -> "delete from t where " + range(0, Math.max(1, width / 10));
            default -> "update t set c1 = (c1 + 7919) % " + SPAN + ", c2 = c2 + 1 where " + range(0, width);
        };
    }

    /** The two take turns, so that the machine's noise reaches both. */
    private static double[] race(Table table, List<String> statements) throws SQLException {
        double[] times = new double[2];
        try (Connection scan = Engines.fissure(List.of(table), "scan");
                Connection auto = Engines.fissure(List.of(table), "auto")) {
            for (String sql : statements) {
                Answer scanned = Answer.of(scan, sql);
                Answer indexed = Answer.of(auto, sql);
                indexed.check(scanned, sql);
                times[0] += scanned.millis();
                times[1] += indexed.millis();
            }
        }
        return times;
    }
}
