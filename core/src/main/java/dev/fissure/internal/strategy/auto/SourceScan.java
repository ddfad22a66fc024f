package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.KeySource;
import dev.fissure.internal.store.Sink;
import dev.fissure.internal.strategy.Context;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scan of the source on all threads. It is a new JVM's first query, so it has no lambda: the first takes 20 ms. */
final class SourceScan implements Workers.Task {
    private static final int TASK_ROWS = 1 << 18;

    /**
     * A JVM's first tasks are left to the caller. Until the loop is compiled, more threads would only contend for its
     * profile and take the compiler's core. Threads race on this, which at worst leaves a few more to one of them.
     */
    private static int coldTasks = 32;

    private final KeySource source;
    private final int fromRow;
    private final Forks[] byWorker;

    private SourceScan(KeySource source, int fromRow, Forks[] byWorker) {
        this.source = source;
        this.fromRow = fromRow;
        this.byWorker = byWorker;
    }

    /** Gives the sink its matches within some disjoint ranges, among the rows from {@code fromRow} on. */
    static void run(Context context, Sink sink, List<KeyRange> ranges, int fromRow) {
        Forks[] byWorker = new Forks[context.workers().threads()];
        for (int worker = 0; worker < byWorker.length; worker++) {
            byWorker[worker] = new Forks(sink, ranges);
        }
        int rows = byWorker[0].sinks.isEmpty() ? 0 : context.source().rowLimit() - fromRow;
        int tasks = (int) ((rows + (TASK_ROWS - 1L)) / TASK_ROWS);
        int alone = Math.min(tasks, coldTasks);
        coldTasks = Math.max(0, coldTasks - alone);
        Workers.CALLER_ONLY.run(alone, new SourceScan(context.source(), fromRow, byWorker));
        context.workers().run(tasks - alone, new SourceScan(context.source(), fromRow + alone * TASK_ROWS, byWorker));
        context.effort().touch(rows);
        for (Forks forks : byWorker) {
            for (Sink fork : forks.sinks) {
                sink.join(fork);
            }
        }
    }

    @Override
    public void run(int task, int worker) {
        int from = fromRow + task * TASK_ROWS;
        int to = from + Math.min(TASK_ROWS, source.rowLimit() - from);
        Forks forks = byWorker[worker];
        if (forks.sinks.size() == 1) {
            forks.sinks.get(0).filter(source, from, to);
        } else {
            source.read(from, to, forks);
        }
    }

    private static final class Forks implements KeySource.BlockVisitor {
        final List<Sink> sinks = new ArrayList<>();

        Forks(Sink sink, List<KeyRange> ranges) {
            for (KeyRange range : ranges) {
                KeyRange keys = range.intersect(sink.range());
                if (!keys.isEmpty()) {
                    sinks.add(sink.fork(keys.low(), keys.high()));
                }
            }
        }

        @Override
        public void visit(KeyArray keys, int from, int to, int firstRow, long @Nullable [] absent) {
            for (int i = 0; i < sinks.size(); i++) {
                sinks.get(i).visit(keys, from, to, firstRow, absent);
            }
        }
    }
}
