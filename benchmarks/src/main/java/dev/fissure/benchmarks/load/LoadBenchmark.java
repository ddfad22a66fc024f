package dev.fissure.benchmarks.load;

import dev.fissure.io.TableFiles;
import dev.fissure.table.Aggregate;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Loads all columns of the same rows from Parquet, CSV and a snapshot, and writes them as Parquet, in turns with DuckDB. It
 * compares the tables.
 */
@Command(name = "load.LoadBenchmark", mixinStandardHelpOptions = true)
public final class LoadBenchmark implements Callable<Integer> {
    /** On two cores, the JIT takes one of them during the first several loads. */
    private static final int WARM_UPS = 8;

    @Parameters(index = "0", description = "A Parquet file.")
    private Path source = Path.of("");

    @Parameters(index = "1", description = "A folder for the files made from it. Those already there are used again.")
    private Path folder = Path.of("");

    @Option(names = "--copies", split = ",", description = "How many times to repeat the rows. Default: 1,10.")
    private List<Integer> copies = List.of(1, 10);

    @Option(names = "--runs", description = "Timed runs, of which the median counts. With 0 it only makes the files.")
    private int runs = 5;

    @Option(names = "--memory", description = "Find the least heap in which each file loads, instead of the time.")
    private boolean memory;

    @Option(names = "--write", description = "Time the writing of the loaded table as Parquet, instead of its loading.")
    private boolean write;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new LoadBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, SQLException, InterruptedException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement duckDb = connection.createStatement()) {
            for (int count : copies) {
                List<Path> files = prepare(duckDb, count);
                if (write && runs > 0) {
                    raceWriting(duckDb, files.get(1), count == copies.getFirst() ? WARM_UPS : 0);
                    continue;
                }
                for (Path file : runs == 0 ? List.<Path>of() : files) {
                    if (memory) {
                        LeastHeap.report(file);
                    } else {
                        race(duckDb, file, count == copies.getFirst() ? WARM_UPS : 0);
                    }
                }
            }
        }
        return 0;
    }

    private List<Path> prepare(Statement duckDb, int count) throws IOException, SQLException {
        String stem = TableFiles.tableName(source.toString()) + "-x" + count;
        Path parquet = count == 1 ? source : folder.resolve(stem + ".parquet");
        Path csv = Files.createDirectories(folder).resolve(stem + ".csv");
        Path snapshot = folder.resolve(stem + ".fissure");
        if (Files.notExists(parquet)) {
            String sources = "[" + (literal(source) + ",").repeat(count) + "]";
            duckDb.execute("COPY (FROM read_parquet(" + sources + ")) TO " + literal(parquet) + " (COMPRESSION zstd)");
        }
        if (Files.notExists(csv)) {
            duckDb.execute("COPY (FROM " + literal(parquet) + ") TO " + literal(csv));
        }
        if (Files.notExists(snapshot)) {
            TableFiles.write(TableFiles.read(parquet), snapshot);
        }
        return List.of(csv, parquet, snapshot);
    }

    /** A snapshot has no rival, and is checked against the table that DuckDB loaded last. */
    private void race(Statement duckDb, Path file, int warmUps) throws IOException, SQLException {
        boolean rival = !file.toString().endsWith(".fissure");
        double[] ours = new double[runs];
        double[] theirs = new double[runs];
        long rows = 0;
        for (int run = -warmUps; run < runs; run++) {
            System.gc();
            long start = System.nanoTime();
            Table table = load(file);
            ours[Math.max(run, 0)] = millisSince(start);
            if (rival) {
                duckDb.execute("DROP TABLE IF EXISTS loaded");
                start = System.nanoTime();
                duckDb.execute("CREATE TABLE loaded AS FROM " + literal(file));
                theirs[Math.max(run, 0)] = millisSince(start);
            }
            if (run == runs - 1) {
                compare(table, duckDb);
                rows = table.rowCount();
            }
        }
        System.out.printf(Locale.ROOT, "%-22s %,12d rows  Fissure %,7.0f ms", file.getFileName(), rows, median(ours));
        if (rival) {
            System.out.printf(
                    Locale.ROOT, "  DuckDB %,7.0f ms  ratio %.2f", median(theirs), median(ours) / median(theirs));
        }
        System.out.println();
    }

    /** Both write Snappy, their default. Only Fissure also syncs its file to the disk. */
    private void raceWriting(Statement duckDb, Path file, int warmUps) throws IOException, SQLException {
        Table table = load(file);
        duckDb.execute("CREATE OR REPLACE TABLE loaded AS FROM " + literal(file));
        Path ourFile = folder.resolve("written-by-fissure.parquet");
        Path theirFile = folder.resolve("written-by-duckdb.parquet");
        double[] ours = new double[runs];
        double[] theirs = new double[runs];
        for (int run = -warmUps; run < runs; run++) {
            System.gc();
            long start = System.nanoTime();
            TableFiles.write(table, ourFile);
            ours[Math.max(run, 0)] = millisSince(start);
            start = System.nanoTime();
            duckDb.execute("COPY loaded TO " + literal(theirFile));
            theirs[Math.max(run, 0)] = millisSince(start);
        }
        String digest = "(SELECT count(*), sum(hash(t)) FROM %s t)";
        try (ResultSet difference =
                duckDb.executeQuery(digest.formatted(literal(ourFile)) + " EXCEPT " + digest.formatted("loaded"))) {
            if (difference.next()) {
                throw new IllegalStateException("DuckDB reads other rows from " + ourFile + ".");
            }
        }
        System.out.printf(
                Locale.ROOT,
                "write %,12d rows  Fissure %,7.0f ms, %,d kB  DuckDB %,7.0f ms, %,d kB  ratio %.2f%n",
                table.rowCount(),
                median(ours),
                Files.size(ourFile) / 1000,
                median(theirs),
                Files.size(theirFile) / 1000,
                median(ours) / median(theirs));
    }

    /** Reads every column, also those that would wait for a query. */
    static Table load(Path file) throws IOException {
        Table table = TableFiles.read(file);
        Objects.requireNonNull(table.query().limit(1).selectAll().toList());
        return table;
    }

    private static void compare(Table table, Statement duckDb) throws SQLException {
        table.setIndexBudget(0);
        for (Column column : table.columns()) {
            String name = column.name();
            boolean integers =
                    column.type().equals(ColumnType.BIGINT) || column.type().equals(ColumnType.INTEGER);
            String sql = "SELECT count(x), count(x) FILTER (x = (SELECT max(x) FROM c)), %s FROM c"
                    .formatted(integers ? "sum(x)" : "0");
            String from =
                    "WITH c AS NOT MATERIALIZED (SELECT \"" + name.replace("\"", "\"\"") + "\" AS x FROM loaded) ";
            try (ResultSet expected = duckDb.executeQuery(from + sql)) {
                expected.next();
                Object count = table.query().aggregate(Aggregate.count(name)).getFirst();
                long greatest =
                        table.where(Filter.equal(name, table.query().max(name))).count();
                Object sum = integers ? table.query().sum(name) : BigDecimal.ZERO;
                if (!Arrays.asList(count, greatest, sum)
                        .equals(List.of(expected.getLong(1), expected.getLong(2), expected.getBigDecimal(3)))) {
                    throw new IllegalStateException("Fissure and DuckDB disagree on column " + column + ".");
                }
            }
        }
    }

    private static String literal(Path file) {
        return "'" + file.toString().replace("'", "''") + "'";
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }

    private static double median(double[] times) {
        Arrays.sort(times);
        return times[times.length / 2];
    }
}
