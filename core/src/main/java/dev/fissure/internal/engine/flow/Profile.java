package dev.fissure.internal.engine.flow;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows and the time of each operator in one run. Thread-safe. */
public final class Profile {
    /** A run that has this slot is measured. */
    public static final Run.Slot<Profile> SLOT = new Run.Slot<>();

    private final Map<Object, Meter> meters = new ConcurrentHashMap<>();

    /** What one operator did. Its time includes that of its inputs, and is added up over the threads. */
    public static final class Meter {
        private final LongAdder rows = new LongAdder();
        private final LongAdder nanos = new LongAdder();
        private volatile String remark = "";

        public long rows() {
            return rows.sum();
        }

        public long nanos() {
            return nanos.sum();
        }

        /** Returns what the operator had to say of the way that it chose, or nothing. */
        public String remark() {
            return remark;
        }

        private <T extends @Nullable Object> T time(Supplier<T> work) {
            long start = System.nanoTime();
            T result = work.get();
            nanos.add(System.nanoTime() - start);
            return result;
        }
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

    /** Opens an operator, and measures it as {@code step} if the run has a profile. */
    public static Source open(Object step, Operator operator, Run run) {
        Profile profile = run.find(SLOT);
        if (profile == null) {
            return operator.open(run);
        }
        Meter meter = profile.meters.computeIfAbsent(step, absent -> new Meter());
        return meter.time(() -> operator.open(run.with(OPENING, meter))).through(1, cursor -> new StepCursor(cursor) {
            @Override
            public @Nullable VectorBatch next() {
                VectorBatch batch = meter.<@Nullable VectorBatch>time(input::next);
                if (batch == null) {
                    return null;
                }
                meter.rows.add(batch.size());
                return timed(batch, meter);
            }
        });
    }

    /** A vector is computed when a later operator asks for it, but its time belongs here. */
    private static VectorBatch timed(VectorBatch batch, Meter meter) {
        return new VectorBatch(batch.width(), batch.size(), batch.scratch()) {
            @Override
            protected Vector compute(int field) {
                return meter.time(() -> batch.vector(field));
            }

            @Override
            protected VectorBatch narrow(int[] positions, int count, Scratch target) {
                return timed(batch.select(positions, count, target), meter);
            }
        };
    }
}
