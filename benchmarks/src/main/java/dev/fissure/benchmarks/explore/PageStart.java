package dev.fissure.benchmarks.explore;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Times {@code fissure explore} from its start to its charts, beside {@code fissure sql} to its first answer. */
public final class PageStart {
    private static final int RUNS = 3;
    private static final String QUERY = "SELECT count(*), avg(distance) FROM flights WHERE delay BETWEEN 60 AND 70";

    private PageStart() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length != 2) {
            System.err.println("Usage: benchmarks/run explore.PageStart ./fissure flights.parquet");
            System.exit(2);
        }
        try (Chromium chromium = new Chromium()) {
            for (int run = 0; run < RUNS; run++) {
                chromium.open("about:blank");
                timePage(chromium, arguments[0], arguments[1], timeSql(arguments[0], arguments[1]));
            }
        }
    }

    private static double timeSql(String launcher, String file) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(launcher, "sql", file, "-c", QUERY).start();
        firstLine(process);
        double seconds = secondsSince(start);
        process.waitFor();
        return seconds;
    }

    private static void timePage(Chromium chromium, String launcher, String file, double answer)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(launcher, "explore", file, "--no-open").start();
        try {
            chromium.open(firstLine(process));
            chromium.awaitFrameWith(".histogram .rest[d]");
            double first = secondsSince(start);
            chromium.awaitFrameWith("main:not(:has(.stale:not(#rows)))");
            double all = secondsSince(start);
            System.out.printf(
                    "First answer in SQL %.2f s; first histogram %.2f s (%.2f times); all charts %.2f s (%.2f times)%n",
                    answer, first, first / answer, all, all / answer);
        } finally {
            process.destroy();
            process.waitFor();
        }
    }

    private static String firstLine(Process process) throws IOException {
        return Objects.requireNonNull(
                process.inputReader(StandardCharsets.UTF_8).readLine(), "The command printed nothing.");
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
