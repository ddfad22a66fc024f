package dev.fissure.benchmarks.index;

import dev.fissure.index.Range;
import dev.fissure.index.RangeIndex;
import dev.fissure.internal.lab.data.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The throughput of a converged index under one querying thread and under two. The argument is the rows. */
public final class SharedReads {
    private static final int QUERIES_A_THREAD = 500_000;
    private static final int WIDTH = 10;
    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 5;

    private SharedReads() {}

    public static void main(String[] args) throws InterruptedException, ExecutionException {
        int rows = args.length > 0 ? Integer.parseInt(args[0]) : 100_000_000;
        RangeIndex index = RangeIndex.of(Distribution.UNIQUE.ints(rows, Inputs.SEED));
        SplittableRandom random = new SplittableRandom(Inputs.SEED);
        double[] alone = new double[ROUNDS];
        double[] ratios = new double[ROUNDS];
        try (ExecutorService pool = Executors.newFixedThreadPool(2)) {
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                int slot = Math.max(0, round);
                alone[slot] = queriesASecond(index, 1, pool, random);
                ratios[slot] = queriesASecond(index, 2, pool, random) / alone[slot];
            }
        }
        Arrays.sort(alone);
        Arrays.sort(ratios);
        System.out.println(Inputs.describeRun(rows));
        System.out.printf(
                Locale.ROOT,
                "One thread: %,.0f queries a second. Two threads: %.2f× that (%.2f to %.2f).%n",
                alone[ROUNDS / 2],
                ratios[ROUNDS / 2],
                ratios[0],
                ratios[ROUNDS - 1]);
    }

    private static double queriesASecond(RangeIndex index, int threads, ExecutorService pool, SplittableRandom seeds)
            throws InterruptedException, ExecutionException {
        int lows = index.size() - WIDTH;
        List<Callable<Object>> tasks = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            long seed = seeds.nextLong();
            tasks.add(Executors.callable(() -> new SplittableRandom(seed)
                    .longs(QUERIES_A_THREAD, 0, lows)
                    .forEach(low -> {
                        if (index.count(Range.closedOpen(low, low + WIDTH)) != WIDTH) {
                            throw new IllegalStateException("Wrong count from " + low + ".");
                        }
                    })));
        }
        long start = System.nanoTime();
        for (Future<Object> task : pool.invokeAll(tasks)) {
            task.get();
        }
        return 1e9 * threads * QUERIES_A_THREAD / (System.nanoTime() - start);
    }
}
