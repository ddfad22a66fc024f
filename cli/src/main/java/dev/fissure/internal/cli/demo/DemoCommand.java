package dev.fissure.internal.cli.demo;

import dev.fissure.index.Range;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.ProgressLine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code fissure demo}. */
@Command(
        name = "demo",
        header = "Watch a column crack, on a generated sky survey.",
        description = {
            "Generates as many stars as suit the heap, and asks the same range queries under the strategies "
                    + "scan, sort, crack and auto. Every figure is measured in this run."
        })
public final class DemoCommand implements Runnable {
    private static final List<String> STRATEGIES = List.of("scan", "sort", "crack", "auto");
    private static final int MOST_STARS = 20_000_000;
    private static final int WARM_UP_STARS = 1_000_000;

    /** The largest index, while it is built. */
    private static final int INDEX_BYTES_PER_STAR = 16;

    /** The stars, that index, and room for the collector. */
    private static final int HEAP_BYTES_PER_STAR = 48;

    /** Keeps the demo short on a slow machine. */
    private static final Duration LAP_LIMIT = Duration.ofMillis(4500);

    private static final Duration WARM_UP_LIMIT = Duration.ofMillis(250);

    private final Console console;
    private final int stars;

    public DemoCommand(Console console) {
        this(console, starsFor(Runtime.getRuntime().maxMemory()));
    }

    DemoCommand(Console console, int stars) {
        this.console = console;
        this.stars = stars;
    }

    /** As many stars as fit, rounded down to one digit. */
    static int starsFor(long heapBytes) {
        int stars = Math.clamp(heapBytes / HEAP_BYTES_PER_STAR, 1, MOST_STARS);
        int power = (int) Math.pow(10, Math.floor(Math.log10(stars)));
        return stars / power * power;
    }

    @Override
    public void run() {
        List<Range> sweep = SkySurvey.sweep();
        DemoReport report = new DemoReport(console.out(), console.width(), sweep.size());
        report.introduce(stars);

        List<Lap> laps = new ArrayList<>();
        try (ProgressLine progress = console.progress()) {
            warmUp(sweep, progress);
            float[] rightAscensions = SkySurvey.rightAscensions(stars);
            // A large column takes paths that the sample did not.
            Lap.run("scan", rightAscensions, sweep, WARM_UP_LIMIT, ProgressLine.hidden());
            touchHeap();
            for (String strategy : STRATEGIES) {
                // The last lap's index makes room for this one's.
                System.gc();
                laps.add(Lap.run(strategy, rightAscensions, sweep, LAP_LIMIT, progress));
            }
        }
        checkAnswers(laps);
        report.show(laps);
    }

    /** Lets the JIT compile each strategy, so that the first in line does not pay for the others. */
    private void warmUp(List<Range> sweep, ProgressLine progress) {
        float[] sample = SkySurvey.rightAscensions(Math.min(stars, WARM_UP_STARS));
        for (String strategy : STRATEGIES) {
            long deadline = System.nanoTime() + WARM_UP_LIMIT.toNanos();
            do {
                progress.show("Warming up the JVM");
                Lap.run(strategy, sample, sweep, WARM_UP_LIMIT, ProgressLine.hidden());
            } while (System.nanoTime() - deadline < 0);
        }
    }

    /** The first touch of memory is slow, and would be charged to whichever strategy needed it first. */
    private void touchHeap() {
        List<long[]> blocks = new ArrayList<>();
        while (blocks.size() < INDEX_BYTES_PER_STAR / Long.BYTES) {
            blocks.add(new long[stars]);
        }
    }

    static void checkAnswers(List<Lap> laps) {
        for (Lap one : laps) {
            for (Lap other : laps) {
                int both = Math.min(one.counts().size(), other.counts().size());
                if (!one.counts().subList(0, both).equals(other.counts().subList(0, both))) {
                    throw new IllegalStateException(one.strategy() + " and " + other.strategy() + " disagree");
                }
            }
        }
    }
}
