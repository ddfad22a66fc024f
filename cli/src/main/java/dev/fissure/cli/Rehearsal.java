package dev.fissure.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.explore.ExploreServer;
import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.io.ReadOptions;
import dev.fissure.jdbc.FissureDriver;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;

/**
 * A typical session, which the launcher records in a class-data archive so that real ones start sooner. Its table,
 * {@code stars.parquet}, is 720 generated rows.
 */
final class Rehearsal {
    /**
     * Enough rows for the paths that a large file takes, with the other common codec. Parquet has a loop for each width
     * of a dictionary's codes, so the columns have different numbers of values.
     */
    private static final String TRIPS = """
    SELECT i % 900 AS fare, 'c' || i % 200 AS city, TIMESTAMP '2020-01-01' + to_minutes(i / 12) AS start,
    (i * i % 9973)::INTEGER AS metres, i % 401 AS tip, i * 7 % 1999 AS seconds, i % 3001 / 8E0 AS litres,
    CASE WHEN i % 9973 = 0 THEN i % 3000 ELSE i % 97 END AS delay FROM range(300000) r(i)
    """;

    private static final String ON_TRIPS = """
    SELECT count(*), sum(fare) FROM trips WHERE fare BETWEEN 60 AND 70;
    SELECT city, count(*) AS n, max(fare) FROM trips GROUP BY city ORDER BY n DESC LIMIT 3;
    SELECT month(start) AS m, round(avg(fare), 2) FROM trips WHERE city = 'c1' GROUP BY m ORDER BY 2;
    """;

    /** What a page on {@code trips} asks as it opens, and then for a brush. */
    private static final String PAGE_QUESTIONS = """
    {page:0,sequence:0,questions:[{kind:overview},{kind:histogram,column:0,filters:[]},{kind:histogram,column:2,filters:[]},
    {kind:commonest,column:1,picked:[],filters:[]},{kind:count,filters:[]},{kind:rows,filters:[]},
    {kind:density,x:{column:0,cells:200},y:{column:3,cells:100},filters:[]},
    {kind:density,x:{column:7,cells:200},y:{column:4,cells:200},filters:[]},
    {kind:density,x:{column:0,cells:200},y:{column:3,cells:100,low:0,high:9000},filters:[]},
    {kind:histogram,column:3,filters:[{column:0,low:'10',high:'500'}]}]}
    """;

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        System.exit(run(System.err));
    }

    /** Returns 0 if every command succeeded. */
    static int run(OutputStream err) throws IOException {
        Console console = new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, "", 0);
        Path folder = Files.createTempDirectory("fissure-rehearsal");
        Path stars = folder.resolve("stars.parquet");
        Path ranges = folder.resolve("ranges.csv");
        Path trips = folder.resolve("trips.parquet");
        try {
            Files.write(stars, resource("stars.parquet"));
            Files.writeString(ranges, "low,high\n10.5,20\n30,40.5\n");
            String script = new String(resource("rehearsal.sql"), UTF_8);

            int status = Main.run(console, "sql", stars.toString(), ranges.toString(), "-c", script)
                    | Main.run(
                            console,
                            "sql",
                            "-c",
                            "COPY (" + TRIPS + ") TO '" + trips.toString().replace("'", "''") + "' (COMPRESSION zstd)")
                    | Main.run(console, "sql", trips.toString(), "-c", ON_TRIPS)
                    | Main.run(console, "replay", stars.toString(), "--column=ra", "--ranges=" + ranges)
                    | Main.run(console, "--help")
                    | Main.run(console, "--version");
            explore(trips);
            return status;
        } finally {
            Files.deleteIfExists(stars);
            Files.deleteIfExists(ranges);
            Files.deleteIfExists(trips);
            Files.delete(folder);
        }
    }

    private static void explore(Path trips) {
        try (Connection connection = Objects.requireNonNull(new FissureDriver().connect("jdbc:fissure:", null));
                ExploreServer server = new ExploreServer(0)) {
            server.serve(
                    connection,
                    connection.unwrap(DatabaseControl.class).open(null, trips.toString(), ReadOptions.defaults()));
            for (String file : List.of("", "d3.js", "main.js", "page.css")) {
                server.url()
                        .resolve(file)
                        .toURL()
                        .openConnection(Proxy.NO_PROXY)
                        .getInputStream()
                        .transferTo(OutputStream.nullOutputStream());
            }
            URLConnection request = server.url().resolve("ask").toURL().openConnection(Proxy.NO_PROXY);
            request.setDoOutput(true);
            request.getOutputStream().write(PAGE_QUESTIONS.getBytes(UTF_8));
            request.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException | SQLException _) {
            // Where no port can be opened, the other commands should still get their archive.
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Rehearsal.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        }
    }
}
