package dev.fissure.benchmarks.explore;

import com.google.gson.Gson;
import dev.fissure.internal.explore.ExploreServer;
import dev.fissure.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Replays people's brushes on the page of {@code fissure explore}, at the pace at which they were recorded. */
@Command(name = "explore.PageBrushes", mixinStandardHelpOptions = true, showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class PageBrushes implements Callable<Integer> {
    private static final Gson JSON = new Gson();
    private static final String READY = "body[data-status=ready]";
    private static final double LONGEST_PAUSE_MILLIS = 500;
    private static final int WARM_UP_ROWS = 500_000;
    private static final int WARM_UP_TRACES = 5;
    private static final int WARM_UP_MOVES = 40;
    private static final int PEER_STATEMENTS = 100;

    /** New bounds for some brushes, set so long after the move before. */
    private record Move(double pause, Map<String, List<String>> brushes) {}

    private record Query(String sql, double millis) {}

    /** In milliseconds: from each move to the frame that shows it, and what each round took beyond its queries. */
    @SuppressWarnings("ArrayRecordComponent") // It is only read from JSON.
    private record Replayed(double[] latencies, double[] overheads, List<Query> queries) {}

    @Parameters(description = "The folder with brushes.csv and flights-sample.csv.")
    Path data;

    @Option(names = "--rows")
    int rows = 10_000_000;

    @Option(
            names = "--moves",
            description = "How many moves in a row to take from the middle of each trace. By default, all.")
    int moves = Integer.MAX_VALUE;

    @Option(names = "--traces")
    int traces = 30;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new PageBrushes()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException, SQLException {
        List<Table> flights = List.of(DrawnTables.flights(data, rows, 1));
        Replayed replayed;
        try (Connection fissure = Engines.fissure(flights, "auto")) {
            try (Chromium chromium = new Chromium();
                    Connection small = Engines.fissure(List.of(DrawnTables.flights(data, WARM_UP_ROWS, 2)), "auto")) {
                replay(chromium, small, read(WARM_UP_TRACES, WARM_UP_MOVES));
                replayed = replay(chromium, fissure, read(traces, moves));
            }
            print("Move to frame", replayed.latencies);
            System.out.printf(
                    "Drawn within 100 ms: %.1f%%%n",
                    100.0
                            * Arrays.stream(replayed.latencies)
                                    .filter(millis -> millis <= 100)
                                    .count()
                            / replayed.latencies.length);
            print("Added by the page", replayed.overheads);
            print(
                    "Statement",
                    replayed.queries.stream().mapToDouble(Query::millis).toArray());
            try (Connection duckDb = Engines.duckDb(flights)) {
                compare(replayed.queries, fissure, duckDb);
            }
        }
        return 0;
    }

    private static Replayed replay(Chromium chromium, Connection connection, List<Move> moves)
            throws IOException, SQLException {
        try (ExploreServer server = new ExploreServer(0);
                InputStream script = Objects.requireNonNull(PageBrushes.class.getResourceAsStream("replay.js"))) {
            server.serve(connection, "flights");
            chromium.open(server.url().toString());
            chromium.awaitFrameWith(READY);
            // The traces were recorded on the six histograms alone.
            for (String card : List.of("origin", "dest", "Density map")) {
                chromium.evaluate("document.querySelector(`.card[aria-label='" + card + "'] .remove`).click()");
            }
            chromium.awaitFrameWith(READY);
            String replay = new String(script.readAllBytes(), StandardCharsets.UTF_8);
            return JSON.fromJson(chromium.evaluate("(" + replay + ")(" + JSON.toJson(moves) + ")"), Replayed.class);
        }
    }

    /** Returns the moves that change a brush. The first of each trace sets all brushes to where they were by then. */
    private List<Move> read(int traceCount, int moveCount) throws IOException {
        Map<String, List<String[]>> byTrace = Files.readAllLines(data.resolve("brushes.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.groupingBy(cells -> cells[0], LinkedHashMap::new, Collectors.toList()));
        List<Move> taken = new ArrayList<>();
        Map<String, List<String>> brushes = new HashMap<>();
        for (List<String[]> trace : byTrace.values().stream().limit(traceCount).toList()) {
            brushes.replaceAll((_, _) -> List.of("", ""));
            int first = Math.max(0, (trace.size() - moveCount) / 2);
            double before = Double.NEGATIVE_INFINITY;
            for (int at = 0; at < Math.min(trace.size(), (long) first + moveCount); at++) {
                String[] cells = trace.get(at);
                List<String> bounds = List.of(cells[3], cells[4]);
                boolean moved = !bounds.equals(brushes.put(cells[2], bounds));
                if (at == first || (at > first && moved)) {
                    double time = Double.parseDouble(cells[1]);
                    taken.add(new Move(
                            Math.min(LONGEST_PAUSE_MILLIS, time - before),
                            at == first ? Map.copyOf(brushes) : Map.of(cells[2], bounds)));
                    before = time;
                }
            }
        }
        return taken;
    }

    /** Runs an even sample of the page's statements on DuckDB, and checks Fissure's answers to them. */
    private static void compare(List<Query> queries, Connection fissure, Connection duckDb) throws SQLException {
        // The first rows of an unordered selection may differ.
        List<Query> ordered = queries.stream()
                .filter(query -> !query.sql.startsWith("SELECT *"))
                .toList();
        double theirs = 0;
        for (int sample = 0; sample < PEER_STATEMENTS; sample++) {
            String sql = ordered.get((int) ((long) sample * ordered.size() / PEER_STATEMENTS)).sql;
            Answer peer = Answer.of(duckDb, sql);
            Answer.of(fissure, sql).check(peer, sql);
            theirs += peer.millis() / PEER_STATEMENTS;
        }
        double ours = ordered.stream().mapToDouble(Query::millis).average().orElseThrow();
        System.out.printf(
                "Mean of the charts' statements: Fissure %.1f ms, DuckDB %.1f ms, %.1f times as long%n",
                ours, theirs, theirs / ours);
    }

    private static void print(String what, double[] millis) {
        double[] sorted = Arrays.stream(millis).sorted().toArray();
        System.out.printf(
                "%-18s %6d times: median %.1f ms, 95%% within %.1f ms, longest %.0f ms%n",
                what,
                sorted.length,
                sorted[sorted.length / 2],
                sorted[(int) (sorted.length * 0.95)],
                sorted[sorted.length - 1]);
    }
}
