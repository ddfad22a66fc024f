package dev.fissure.benchmarks.explore;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A sequence of statements on one table.
 *
 * @param sortKey the column by which DuckDB sorts its table when it is allowed to
 */
record Workload(String name, String sortKey, List<String> statements) {
    private static final int PAN_STEPS = 100;

    static List<Workload> onStars(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return List.of(
                repeated("narrow", "ra", 1_000, step -> range(random, 0.001)),
                repeated("one-percent", "ra", 1_000, step -> range(random, 3.6)),
                repeated("ten-percent", "ra", 1_000, step -> range(random, 36)),
                repeated(
                        "boxes",
                        "ra",
                        1_000,
                        step -> "select count(*), avg(mag) from stars where "
                                + box(random.nextDouble(358), random.nextDouble(-90, 88), 2, 2)),
                repeated(
                        "cones",
                        "ra",
                        1_000,
                        step -> cone(number(random.nextDouble(360)), number(random.nextDouble(-60, 60)))),
                pan(random),
                repeated("brightest", "dec", 500, step -> {
                    String dec = number(random.nextDouble(-90, 85));
                    return "select mag from stars where dec between " + dec + " and " + dec
                            + " + 5 order by mag limit 20";
                }));
    }

    private static Workload repeated(String name, String sortKey, int count, IntFunction<String> statement) {
        return new Workload(
                name, sortKey, IntStream.range(0, count).mapToObj(statement).toList());
    }

    private static String range(SplittableRandom random, double width) {
        double low = random.nextDouble(360 - width);
        return "select count(*), avg(mag), max(dec) from stars where ra between " + number(low) + " and "
                + number(low + width);
    }

    private static String box(double ra, double dec, double width, double height) {
        return "ra between " + number(ra) + " and " + number(ra + width) + " and dec between " + number(dec) + " and "
                + number(dec + height);
    }

    private static String cone(String ra, String dec) {
        return "select count(*), min(mag) from stars where ra between $ra - 2 and $ra + 2 and dec between $dec - 1 and $dec + 1 and sin(radians(dec)) * sin(radians($dec)) + cos(radians(dec)) * cos(radians($dec)) * cos(radians(ra - $ra)) > cos(radians(1))"
                .replace("$ra", ra)
                .replace("$dec", dec);
    }

    /** The window drifts, and shrinks from 40° to 2° three times. */
    private static Workload pan(SplittableRandom random) {
        double[] centre = {random.nextDouble(60, 300), random.nextDouble(-40, 40)};
        return repeated("pan", "ra", 3 * PAN_STEPS, step -> {
            double width = 40 * Math.pow(2 / 40.0, step % PAN_STEPS / (PAN_STEPS - 1.0));
            centre[0] = Math.clamp(centre[0] + width * random.nextDouble(-0.1, 0.2), 20, 340);
            centre[1] = Math.clamp(centre[1] + width * random.nextDouble(-0.1, 0.1), -80, 80);
            double ra = centre[0] - width / 2;
            double dec = centre[1] - width / 4;
            return "select floor((ra - " + number(ra) + ") * " + number(32 / width) + "), floor((dec - " + number(dec)
                    + ") * " + number(32 / width) + "), count(*) from stars where " + box(ra, dec, width, width / 2)
                    + " group by 1, 2";
        });
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.5f", value);
    }
}
