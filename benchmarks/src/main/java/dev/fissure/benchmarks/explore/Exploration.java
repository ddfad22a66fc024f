package dev.fissure.benchmarks.explore;

import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Races Fissure and DuckDB through JDBC, on the same text and two threads each. The JVM is warmed on small tables, but
 * each workload starts with no index and no plan, and all building is counted. Answers are compared.
 */
@Command(name = "explore.Exploration", mixinStandardHelpOptions = true)
public final class Exploration implements Callable<Integer> {
    private static final int WARM_UP_SHARE = 20;
    private static final int WARM_UP_STATEMENTS = 2_000;
    private static final int ROUNDS = 3;

    @Parameters(index = "0", description = "The folder with stars.parquet, flights-sample.csv and brushes.csv.")
    private Path data = Path.of("");

    @Parameters(
            index = "1..*",
            description =
                    "What to run, of: first-look, tpch, brushes, traces, narrow, one-percent, ten-percent, boxes, cones, pan, brightest. Default: all.")
    private List<String> chosen = List.of();

    @Option(names = "--stars", description = "Rows. Default: ${DEFAULT-VALUE}.")
    private int stars = 50_000_000;

    @Option(names = "--flights", description = "Rows. Default: ${DEFAULT-VALUE}.")
    private int flights = 10_000_000;

    @Option(names = "--scale", description = "Of TPC-H. Default: ${DEFAULT-VALUE}.")
    private double scale = 1;

    @Option(names = "--traces", description = "How many traces to replay whole. Default: ${DEFAULT-VALUE}.")
    private int traces = 30;

    @Option(names = "--strategy", description = "Default: ${DEFAULT-VALUE}.")
    private String strategy = "auto";

    @Option(
            names = "--peer-statements",
            description =
                    "DuckDB does not learn, so an even sample of so many stands for all. With 0 it is left out. Default: ${DEFAULT-VALUE}.")
    private int peerStatements = 50;

    @Option(
            names = "--sorted",
            negatable = true,
            defaultValue = "true",
            fallbackValue = "true",
            description = "Also time DuckDB on a table that it sorts first.")
    private boolean sorted;

    @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    private interface Drawing {
        List<Table> tables(int share) throws IOException;
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Exploration()).execute(arguments));
    }

    @Override
    public Integer call() throws SQLException, IOException {
        Drawing someFlights = share -> List.of(DrawnTables.flights(data, flights / share, seed));
        singles("first-look", FirstLook.statements(), someFlights);
        singles("tpch", Tpch.statements(), share -> Tpch.tables(scale / share));
        print(
                "%n| Workload | Statements | Fissure, ms | Slowest | Last tenth | Index bytes a row | DuckDB, ms | Faster by | Than DuckDB sorted first |");
        workloads(Brushes.read(data, traces), someFlights);
        workloads(Workload.onStars(seed), share -> List.of(DrawnTables.stars(data, stars / share, seed)));
        return 0;
    }

    private boolean isChosen(String name) {
        return chosen.isEmpty() || chosen.contains(name);
    }

    /** Times each statement by itself, in a new database each time, and takes the median. */
    private void singles(String name, Map<String, String> statements, Drawing drawing)
            throws SQLException, IOException {
        if (!isChosen(name)) {
            return;
        }
        List<Table> small = drawing.tables(WARM_UP_SHARE);
        for (int round = 0; round < WARM_UP_SHARE; round++) {
            time(small, List.copyOf(statements.values()));
        }
        List<Table> tables = drawing.tables(1);
        double logarithms = 0;
        print("%n| %s | Fissure, ms | DuckDB, ms | Of DuckDB's time |", name);
        try (Connection duckDb = Engines.duckDb(peerStatements == 0 ? List.of() : tables)) {
            for (Map.Entry<String, String> statement : statements.entrySet()) {
                double[] ours = new double[ROUNDS];
                double[] theirs = new double[ROUNDS];
                for (int round = 0; round < ROUNDS; round++) {
                    Answer answer =
                            time(tables, List.of(statement.getValue())).answers.getFirst();
                    ours[round] = answer.millis();
                    theirs[round] = peerStatements == 0 ? Double.NaN : checked(duckDb, statement.getValue(), answer);
                }
                logarithms += Math.log(median(ours) / median(theirs));
                print(
                        "| %s | %.0f | %.0f | %.2f |",
                        statement.getKey(), median(ours), median(theirs), median(ours) / median(theirs));
            }
        }
        print("| Geometric mean | | | %.2f |", Math.exp(logarithms / statements.size()));
    }

    private void workloads(List<Workload> all, Drawing drawing) throws SQLException, IOException {
        List<Workload> workloads =
                all.stream().filter(workload -> isChosen(workload.name())).toList();
        if (workloads.isEmpty()) {
            return;
        }
        List<Table> small = drawing.tables(WARM_UP_SHARE);
        for (int round = 0; round < 2; round++) {
            for (Workload workload : workloads) {
                time(
                        small,
                        workload.statements().stream().limit(WARM_UP_STATEMENTS).toList());
            }
        }
        List<Table> tables = drawing.tables(1);
        try (Connection duckDb = Engines.duckDb(peerStatements == 0 ? List.of() : tables);
                Statement peer = duckDb.createStatement()) {
            for (Workload workload : workloads) {
                System.gc();
                Timed timed = time(tables, workload.statements());
                double[] times =
                        timed.answers.stream().mapToDouble(Answer::millis).toArray();
                double ours = Arrays.stream(times).average().orElseThrow();
                double theirs = peerMean(duckDb, workload, timed);
                double presorted = Double.NaN;
                if (sorted && peerStatements > 0) {
                    String table = tables.getFirst().name();
                    long start = System.nanoTime();
                    peer.execute("CREATE TEMP TABLE " + table + " AS FROM main." + table + " ORDER BY "
                            + workload.sortKey());
                    presorted = (System.nanoTime() - start) / 1e6 / times.length + peerMean(duckDb, workload, timed);
                    peer.execute("DROP TABLE temp." + table);
                }
                print(
                        "| %s | %,d | %.2f | %.0f | %.2f | %.1f | %.0f | %.1f | %.1f |",
                        workload.name(),
                        times.length,
                        ours,
                        Arrays.stream(times).max().orElseThrow(),
                        Arrays.stream(times, times.length * 9 / 10, times.length)
                                .average()
                                .orElseThrow(),
                        timed.indexBytes / (double) tables.getFirst().rowCount(),
                        theirs,
                        theirs / ours,
                        presorted / ours);
            }
        }
    }

    private record Timed(List<Answer> answers, long indexBytes) {}

    private Timed time(List<Table> tables, List<String> statements) throws SQLException {
        try (Connection fissure = Engines.fissure(tables, strategy)) {
            List<Answer> answers = new ArrayList<>();
            for (String sql : statements) {
                Answer answer = Answer.of(fissure, sql);
                answers.add(
                        isSampled(answers.size(), statements.size()) ? answer : new Answer(List.of(), answer.millis()));
            }
            return new Timed(
                    answers,
                    fissure.unwrap(DatabaseControl.class)
                            .table(tables.getFirst().name())
                            .indexBytes());
        }
    }

    /** The step is odd and no multiple of five, so that the sample meets all five charts of a move. */
    private boolean isSampled(int statement, int count) {
        int step = Math.max(1, count / Math.max(1, peerStatements)) | 1;
        return statement % (step % 5 == 0 ? step + 2 : step) == 0;
    }

    private double peerMean(Connection duckDb, Workload workload, Timed timed) throws SQLException {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        for (int at = 0; peerStatements > 0 && at < timed.answers.size(); at++) {
            if (isSampled(at, timed.answers.size())) {
                times.accept(checked(duckDb, workload.statements().get(at), timed.answers.get(at)));
            }
        }
        return times.getSum() / times.getCount();
    }

    private static double checked(Connection duckDb, String sql, Answer ours) throws SQLException {
        Answer theirs = Answer.of(duckDb, sql);
        ours.check(theirs, sql);
        return theirs.millis();
    }

    private static double median(double[] times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one method.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
