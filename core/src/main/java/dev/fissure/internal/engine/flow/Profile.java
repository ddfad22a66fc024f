package dev.fissure.internal.engine.flow;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows and the time of each operator in one run. Thread-safe. */
public final class Profile {
    /** A run that has this slot is measured. */
    public static final Run.Slot<Profile> SLOT = new Run.Slot<>();

    private final Map<Object, Meter> meters = new ConcurrentHashMap<>();
    private final Map<Thread, Clock> clocks = new ConcurrentHashMap<>();

    /** What one operator did. Its time leaves out that of its inputs, and is added up over the threads. */
    public static final class Meter {
        private final LongAdder rows = new LongAdder();
        private final LongAdder nanos = new LongAdder();
        private final LongAdder pairs = new LongAdder();
        private volatile String remark = "";

        public long rows() {
            return rows.sum();
        }

        public long nanos() {
            return nanos.sum();
        }

        /** Returns what the operator had to say of the way that it chose, or nothing. */
        public String remark() {
            return pairs.sum() == 0 ? remark : remark + " " + pairs.sum() + " pairs compared";
        }
    }

    /** Charges the time of one thread to the operator that it works for. */
    private static final class Clock {
        private @Nullable Meter current;
        private long since;
        private int depth;

        void turnTo(@Nullable Meter next) {
            long now = System.nanoTime();
            if (current != null) {
                current.nanos.add(now - since);
            }
            current = next;
            since = now;
        }

        <T extends @Nullable Object> T time(Meter meter, Supplier<T> work) {
            Meter before = current;
            turnTo(meter);
            depth++;
            try {
                return work.get();
            } finally {
                depth--;
                turnTo(before);
            }
        }
    }

    private Clock clock() {
        return clocks.computeIfAbsent(Thread.currentThread(), absent -> new Clock());
    }

    private static final Run.Slot<Meter> OPENING = new Run.Slot<>();

    /** Returns the meter of a step, or null if it never ran. */
    public @Nullable Meter of(Object step) {
        return meters.get(step);
    }

    /** Says how the operator that is being opened has chosen to work, if anybody is listening. */
    public static void remark(Run run, Supplier<String> remark) {
        Meter meter = run.find(OPENING);
        if (meter != null) {
            meter.remark = remark.get();
        }
    }

    /** Returns where the join that is being opened counts the pairs of rows that it checks. */
    public static IntConsumer pairCounter(Run run) {
        Meter meter = run.find(OPENING);
        return meter == null ? pairs -> {} : meter.pairs::add;
    }

    /** Opens an operator, and measures it as {@code step} if the run has a profile. */
    public static Source open(Object step, Operator operator, Run run) {
        Profile profile = run.find(SLOT);
        if (profile == null) {
            return operator.open(run);
        }
        Meter meter = profile.meters.computeIfAbsent(step, absent -> new Meter());
        Meter reader = run.find(OPENING);
        return profile.clock()
                .time(meter, () -> operator.open(run.with(OPENING, meter)))
                .through(1, cursor -> new StepCursor(cursor) {
                    @Override
                    public @Nullable VectorBatch next() {
                        Clock clock = profile.clock();
                        VectorBatch batch = clock.<@Nullable VectorBatch>time(meter, input::next);
                        if (clock.depth == 0) {
                            // A helping thread is inside no operator, and takes the batch to the one that reads it.
                            clock.turnTo(batch == null ? null : reader);
                        }
                        if (batch == null) {
                            return null;
                        }
                        meter.rows.add(batch.size());
                        return profile.timed(batch, meter);
                    }
                });
    }

    /** A vector is computed when a later operator asks for it, but its time belongs here. */
    private VectorBatch timed(VectorBatch batch, Meter meter) {
        return new VectorBatch(batch.width(), batch.size(), batch.scratch()) {
            @Override
            protected Vector compute(int field) {
                return clock().time(meter, () -> batch.vector(field));
            }

            @Override
            protected VectorBatch narrow(int[] positions, int count, Scratch target) {
                return timed(batch.select(positions, count, target), meter);
            }
        };
    }
}
