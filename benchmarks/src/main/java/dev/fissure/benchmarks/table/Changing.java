package dev.fissure.benchmarks.table;

import dev.fissure.index.Strategy;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * {@code auto} against {@code scan} on {@link ChangingWork}. The two take turns at each step, so that the machine's drift
 * falls on both, and must give the same answers. The arguments are the rows, and a part of the names of the work to run.
 */
public final class Changing {
    private static final int WARM_UP_ROWS = 100_000;

    private Changing() {}

    public static void main(String[] args) {
        int rows = args.length > 0 ? Integer.parseInt(args[0]) : 2_000_000;
        List<ChangingWork.Work> chosen = ChangingWork.ALL.stream()
                .filter(work -> args.length < 2 || Stream.of(args).skip(1).anyMatch(work.name()::contains))
                .toList();
        chosen.forEach(work -> race(work, WARM_UP_ROWS, 10));
        System.out.printf(Locale.ROOT, "%,d rows%n%n", rows);
        System.out.println("| Work | `scan`, ms a step | `auto`, ms a step | Faster by |\n|---|--:|--:|--:|");
        for (ChangingWork.Work work : chosen) {
            double[] millis = race(work, rows, 1);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.3f | %.3f | %.2f× |%n",
                    work.name(),
                    millis[0],
                    millis[1],
                    millis[0] / millis[1]);
        }
    }

    /** Returns the mean milliseconds of a timed step under each of the two. */
    private static double[] race(ChangingWork.Work work, int rows, int lengthen) {
        ChangingWork scanned = new ChangingWork(rows, Strategy.parse("scan"));
        List<ChangingWork.Steps> both =
                List.of(work.start().apply(scanned), work.start().apply(new ChangingWork(rows, Strategy.AUTO)));
        int timed = work.timed() == 0 ? scanned.fillingSteps() : work.timed() * lengthen;
        double[] millis = new double[2];
        long[] answers = new long[2];
        System.gc();
        for (int step = 0; step < work.settling() + timed; step++) {
            for (int turn = 0; turn < 2; turn++) {
                int which = (step + turn) % 2;
                long start = System.nanoTime();
                answers[which] = both.get(which).step(step);
                millis[which] += step < work.settling() ? 0 : (System.nanoTime() - start) / 1e6 / timed;
            }
            if (answers[0] != answers[1]) {
                throw new IllegalStateException("The answers differ at step " + step + " of: " + work.name());
            }
        }
        return millis;
    }
}
