package dev.fissure.benchmarks.table;

import dev.fissure.index.Kernel;
import dev.fissure.index.Strategy;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.table.Aggregate;
import dev.fissure.table.Batch;
import dev.fissure.table.Filter;
import dev.fissure.table.Query;
import dev.fissure.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Times warm queries that read other columns, under {@code auto} and under {@code scan}, from one row to all. The two
 * tables share their columns and take turns, and their answers must agree. Arguments: the number of rows, and
 * {@code bigint} for 64-bit keys.
 */
public final class SelectivityBenchmark {
    private static final double[] SHARES = {
        0, 1e-4, 1e-3, 0.002, 0.004, 0.007, 0.01, 0.015, 0.02, 0.03, 0.05, 0.1, 0.5, 1
    };
    private static final long NANOS_PER_POINT = 100_000_000;
    private static final int WARMING_QUERIES = 1_000;
    private static final int BUILDING_RUNS = 12;
    private static final int LEAST_RUNS = 5;
    private static final int MOST_RUNS = 2_000;

    private record Shape(String name, Function<Query, Object> run) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape("one sum", query -> query.aggregate(Aggregate.sum("amount"))),
            new Shape(
                    "three columns",
                    query ->
                            query.aggregate(Aggregate.sum("amount"), Aggregate.max("level"), Aggregate.sum("station"))),
            new Shape(
                    "second filter",
                    query -> query.where(Filter.lessThan("level", 0.9)).count()),
            new Shape("batches", SelectivityBenchmark::readAll));

    private SelectivityBenchmark() {}

    public static void main(String[] args) {
        int rows = args.length > 0 ? Integer.parseInt(args[0]) : 20_000_000;
        StoredTable auto = (StoredTable) Readings.table(rows, args.length > 1 && args[1].equals("bigint"));
        Table scan = StoredTable.restore(auto.export());
        scan.setStrategy(Strategy.parse("scan"));
        System.out.printf(
                Locale.ROOT,
                "%,d rows, kernel: %s%nmicroseconds under auto / under scan = ratio%n%10s",
                rows,
                Kernel.active(),
                "rows");
        SHAPES.forEach(shape -> System.out.printf("%32s", shape.name));
        System.out.println();
        warmUpTheCode();
        new SplittableRandom(3)
                .ints(WARMING_QUERIES, 0, rows)
                .forEach(key -> auto.where(Filter.equal("key", key)).count());
        double worst = 0;
        for (double share : SHARES) {
            int matches = (int) Math.max(1, share * rows);
            System.out.printf(Locale.ROOT, "%,10d", matches);
            for (Shape shape : SHAPES) {
                double[] nanos = medians(shape, auto, scan, matches);
                worst = Math.max(worst, nanos[0] / nanos[1]);
                System.out.printf(
                        Locale.ROOT, "%13.1f /%10.1f =%5.2f", nanos[0] / 1e3, nanos[1] / 1e3, nanos[0] / nanos[1]);
            }
            System.out.println();
        }
        System.out.printf(Locale.ROOT, "worst ratio: %.2f%n", worst);
    }

    private static void warmUpTheCode() {
        Table small = Readings.table(100_000, false);
        for (int run = 0; run < 20_000; run++) {
            int matches = run % 41 == 0 ? 20_000 : 10;
            Shape shape = SHAPES.get(run % SHAPES.size());
            Objects.requireNonNull(shape.run.apply(small.where(Filter.closedOpen("key", run, run + matches))));
        }
    }

    /** Each run takes another range, whose rows are in no cache. Only the index has seen it before, in a count. */
    private static double[] medians(Shape shape, Table auto, Table scan, int matches) {
        // A new shape or width may start a copy of several columns.
        new SplittableRandom(matches)
                .longs(BUILDING_RUNS, 0, auto.rowCount() - matches + 1)
                .forEach(low -> Objects.requireNonNull(
                        shape.run.apply(auto.where(Filter.closedOpen("key", low, low + matches)))));
        long[][] nanos = new long[2][MOST_RUNS];
        long end = System.nanoTime() + NANOS_PER_POINT;
        int runs = 0;
        for (; runs < LEAST_RUNS || (runs < MOST_RUNS && System.nanoTime() < end); runs++) {
            long low = (runs + 1) * 2_654_435_761L % (auto.rowCount() - matches + 1);
            Filter range = Filter.closedOpen("key", low, low + matches);
            long count = auto.where(range).count();
            Object[] answers = new Object[2];
            for (int turn = 0; turn < 2; turn++) {
                int side = (turn + runs) % 2;
                long start = System.nanoTime();
                answers[side] = shape.run.apply((side == 0 ? auto : scan).where(range));
                nanos[side][runs] = System.nanoTime() - start;
            }
            if (count != matches || !Objects.equals(answers[0], answers[1])) {
                throw new AssertionError(range + " counts " + count + " and gives " + Arrays.toString(answers));
            }
        }
        Arrays.sort(nanos[0], 0, runs);
        Arrays.sort(nanos[1], 0, runs);
        return new double[] {(double) nanos[0][runs / 2], (double) nanos[1][runs / 2]};
    }

    private static long readAll(Query query) {
        long checksum = 0;
        for (Batch batch : query.select("amount", "station")) {
            for (int row = 0; row < batch.size(); row++) {
                checksum += batch.getLong(0, row) * batch.getInt(1, row);
            }
        }
        return checksum;
    }
}
