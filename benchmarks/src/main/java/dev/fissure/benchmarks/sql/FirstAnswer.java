package dev.fissure.benchmarks.sql;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.duckdb.DuckDBDriver;

/** Times a new process from its start to its first row: {@code fissure sql}, and DuckDB through JDBC. They take turns. */
public final class FirstAnswer {
    private static final int RUNS = 7;
    private static final List<String> QUERIES = List.of(
            "SELECT count(*), sum(distance) FROM flights WHERE delay BETWEEN 60 AND 70",
            "SELECT origin, count(*) AS n, max(delay) FROM flights GROUP BY origin ORDER BY n DESC LIMIT 1",
            "SELECT hour(date) AS h, round(avg(delay), 2) AS late FROM flights WHERE destination = 'SFO' GROUP BY h ORDER BY late DESC LIMIT 1");

    private FirstAnswer() {}

    private record Answer(String row, double seconds) {}

    /** The peer's process. It prints a header and the first row, as CSV. */
    public static final class DuckDb {
        private DuckDb() {}

        public static void main(String[] arguments) throws SQLException {
            String sql = arguments[1].replace("FROM flights", "FROM '" + arguments[0].replace("'", "''") + "'");
            try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                    Statement statement = connection.createStatement();
                    ResultSet result = statement.executeQuery(sql)) {
                result.next();
                StringJoiner row = new StringJoiner(",");
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(result.getString(column));
                }
                System.out.println("header");
                System.out.println(row);
            }
        }
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length != 2) {
            System.err.println("Usage: benchmarks/run sql.FirstAnswer ./fissure flights.parquet");
            System.exit(2);
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = placeOf(FirstAnswer.class) + File.pathSeparator + placeOf(DuckDBDriver.class);
        for (String query : QUERIES) {
            double[] ours = new double[RUNS];
            double[] theirs = new double[RUNS];
            // The first turn is not counted, since it may build the command and fill the file cache.
            for (int run = -1; run < RUNS; run++) {
                Answer fissure = ask(arguments[0], "sql", "flights=" + arguments[1], "--format=csv", "-c", query);
                Answer duckDb = ask(
                        java,
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        classPath,
                        DuckDb.class.getName(),
                        arguments[1],
                        query);
                if (!fissure.row.equals(duckDb.row)) {
                    throw new IllegalStateException(
                            "The answers to " + query + " differ: " + fissure.row + " and " + duckDb.row);
                }
                ours[Math.max(0, run)] = fissure.seconds;
                theirs[Math.max(0, run)] = duckDb.seconds;
            }
            System.out.printf(
                    Locale.ROOT,
                    "Fissure %.2f s, DuckDB %.2f s, %.2f times: %s%n",
                    median(ours),
                    median(theirs),
                    median(ours) / median(theirs),
                    query);
        }
    }

    private static Answer ask(String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
            String row =
                    out.lines().skip(1).findFirst().orElseThrow(() -> new IOException(command[0] + " printed no row."));
            double seconds = (System.nanoTime() - start) / 1e9;
            process.waitFor();
            return new Answer(row, seconds);
        }
    }

    private static Path placeOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private static double median(double[] seconds) {
        return Arrays.stream(seconds)
                .sorted()
                .skip(seconds.length / 2)
                .findFirst()
                .orElseThrow();
    }
}
