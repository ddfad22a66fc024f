package dev.fissure.benchmarks.index;

import dev.fissure.benchmarks.race.Queries;
import dev.fissure.index.Kernel;
import dev.fissure.internal.lab.workload.Ranges;
import dev.fissure.internal.lab.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The queries of the index benchmarks. */
final class Inputs {
    static final long SEED = 2012;
    static final int QUERIES = 10_000;

    private static final double DEGREES = 360;

    private Inputs() {}

    static Queries queries(Workload workload, int rows, int count) {
        Ranges ranges = workload.generate(rows, count, SEED);
        return new Queries(workload.toString(), ranges.lows(), ranges.highs());
    }

    static Workload workload(String name) {
        return Workload.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    static List<Workload> paperWorkloads() {
        return Arrays.stream(Workload.values())
                .filter(workload -> workload != Workload.SWEEP)
                .toList();
    }

    /** Reads a header and then lines of {@code low,high} in degrees, and scales the full circle onto the keys. */
    static Queries skyLog(Path file, int rows) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int[][] bounds = new int[2][lines.size() - 1];
        for (int line = 1; line < lines.size(); line++) {
            String[] cells = lines.get(line).split(",", -1);
            for (int end = 0; end < 2; end++) {
                bounds[end][line - 1] = (int) (Double.parseDouble(cells[end]) / DEGREES * rows);
            }
        }
        return new Queries("SkyServer log", bounds[0], bounds[1]);
    }

    static String describeRun(int rows) {
        return String.format(Locale.ROOT, "%,d rows, Java %s, kernel %s", rows, Runtime.version(), Kernel.active());
    }
}
