package dev.fissure.internal.simd;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Keeps real work away from a vector loop until the JIT has compiled it.
 *
 * <p>Until then the Vector API boxes every vector and is tens of times slower than scalar code, and running it also
 * floods the compiler with its helper methods. So the scalar loop does the work, while now and then a calling thread
 * drills the vector loop just enough to have it compiled, and times it. The two give identical results, so the moment of
 * the switch shows in nothing but speed.
 */
final class WarmUp {
    /** A program that gives a loop fewer rows than this never pays for its drills. */
    private static final int ROWS_BETWEEN_DRILLS = 1 << 21;

    /** The first drill loads the Vector API, which takes as long as scanning this many rows several times. */
    private static final int ROWS_BEFORE_NEEDLESS_DRILL = 1 << 27;

    /** HotSpot compiles a method after 5,000 calls. Most can be empty, so long as its profile has seen some work. */
    private static final int CALLS_A_DRILL = 3000;

    private static final int CALLS_FOR_ONE_WITH_WORK = 300;

    /** Compiled, a loop takes about a nanosecond a row at most. Uncompiled, it takes a hundred or more. */
    private static final int MOST_NANOS_A_ROW = 8;

    private static final int TIMED_CALLS = 2;

    /** On a slow clock the timing may never pass, and by then real work will get the loop compiled. */
    private static final int MOST_DRILLS = 256;

    private final Loop loop;
    private final AtomicBoolean drilling = new AtomicBoolean();
    private @Nullable Drill drill;
    private int drills;

    // Threads race on these two, which at worst delays a drill or the switch.
    private int rowsSinceDrill;
    private boolean ready;

    WarmUp(Loop loop, boolean ready) {
        this.loop = loop;
        this.ready = ready;
        rowsSinceDrill = loop.urgent ? 0 : -ROWS_BEFORE_NEEDLESS_DRILL;
    }

    /** Returns how many of a call's rows the vector loop should take: its whole strides, or none. */
    int vectorRows(int rows) {
        if (ready) {
            return rows & -loop.stride;
        }
        rowsSinceDrill += Math.min(rows, ROWS_BETWEEN_DRILLS);
        if (rowsSinceDrill >= ROWS_BETWEEN_DRILLS && drilling.compareAndSet(false, true)) {
            try {
                ready = drill();
                rowsSinceDrill = 0;
            } finally {
                drilling.set(false);
            }
        }
        return 0;
    }

    private boolean drill() {
        if (drill == null) {
            drill = new Drill();
        }
        drill.run(loop, CALLS_A_DRILL, CALLS_FOR_ONE_WITH_WORK, Drill.MOST_ROWS);
        long start = System.nanoTime();
        drill.run(loop, TIMED_CALLS, 1, Drill.MOST_ROWS);
        return System.nanoTime() - start <= MOST_NANOS_A_ROW * TIMED_CALLS * Drill.MOST_ROWS || ++drills == MOST_DRILLS;
    }
}
