package dev.fissure.internal.engine.flow;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.RelationBuilder;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.VectorBatch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a source to its end, on as many threads as it is worth. */
public final class Drain {
    /** Waking a thread takes as long as scanning a part or two. */
    private static final int LEAST_SHARED_PARTS = 4;

    /** Takes the batches that one thread reads. */
    public interface Sink {
        /** {@code place} rises with the order of the source's parts. */
        void add(VectorBatch batch, long place);
    }

    private Drain() {}

    /**
     * Gives the rows to a sink for each thread, and returns the sinks, of which there is at least one. If several parts
     * fail it throws the failure of the first, so that a query fails in the same way each time.
     */
    public static <S extends Sink> List<S> into(Source source, Run run, Workers workers, Supplier<S> newSink) {
        List<S> sinks = new ArrayList<>(2);
        sinks.add(newSink.get());
        long firstPlace = 0;
        for (Source stage = source; stage != null; stage = stage.following()) {
            if (workers.threads() > 1 && stage.parts() >= LEAST_SHARED_PARTS) {
                while (sinks.size() < Math.min(workers.threads(), stage.parts())) {
                    sinks.add(newSink.get());
                }
                share(stage, run, workers, sinks, firstPlace);
            } else if (stage.parts() > 0) {
                Cursor cursor = stage.cursor();
                for (int part = 0; part < stage.parts(); part++) {
                    read(cursor, part, run, sinks.get(0), firstPlace);
                }
            }
            firstPlace += stage.parts();
        }
        return sinks;
    }

    /** Returns all rows, in order. */
    public static Relation collect(Source source, List<ValueType> types, Run run) {
        List<Placed> all = new ArrayList<>();
        for (Copies copies : into(source, run, run.workers(), Copies::new)) {
            all.addAll(copies.batches);
        }
        all.sort(Comparator.comparingLong(Placed::place));
        return Relation.concat(types, all.stream().map(Placed::rows).toList());
    }

    private static void share(Source stage, Run run, Workers workers, List<? extends Sink> sinks, long firstPlace) {
        @Nullable Cursor[] cursors = new Cursor[sinks.size()];
        // A cursor's subqueries run when it is made, and so have all threads to themselves.
        cursors[0] = stage.cursor();
        FirstFailure first = new FirstFailure();
        workers.run(stage.parts(), (part, worker) -> {
            if (part < first.part) {
                try {
                    Cursor cursor = cursors[worker];
                    if (cursor == null) {
                        cursor = stage.cursor();
                        cursors[worker] = cursor;
                    }
                    read(cursor, part, run, sinks.get(worker), firstPlace);
                } catch (RuntimeException e) {
                    first.offer(part, e);
                }
            }
        });
        if (first.failure != null) {
            throw first.failure;
        }
    }

    private static void read(Cursor cursor, int part, Run run, Sink sink, long firstPlace) {
        run.checkpoint();
        cursor.start(part);
        for (VectorBatch batch = cursor.next(); batch != null; batch = cursor.next()) {
            sink.add(batch, firstPlace + part);
            run.checkpoint();
        }
    }

    private record Placed(long place, Relation rows) {}

    private static final class Copies implements Sink {
        final List<Placed> batches = new ArrayList<>();

        @Override
        public void add(VectorBatch batch, long place) {
            batches.add(new Placed(place, RelationBuilder.copyOf(batch)));
        }
    }

    private static final class FirstFailure {
        volatile int part = Integer.MAX_VALUE;
        volatile @Nullable RuntimeException failure;

        synchronized void offer(int failedPart, RuntimeException thrown) {
            if (failedPart < part) {
                part = failedPart;
                failure = thrown;
            }
        }
    }
}
