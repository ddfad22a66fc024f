package dev.fissure.internal.strategy.auto;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.kernel.Scratch;
import dev.fissure.internal.kernel.Trays;
import dev.fissure.internal.key.KeyRange;
import dev.fissure.internal.store.Costs;
import dev.fissure.internal.store.CrackerColumn;
import dev.fissure.internal.store.KeySource;
import dev.fissure.internal.store.Sink;
import dev.fissure.internal.store.SourceBlocks;
import dev.fissure.internal.strategy.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the source on all threads, which copies the rows of some key ranges. It goes a step at a time, so that
 * no query pays for the whole of it. Meanwhile its ranges' rows are in the copy so far, and in the rest of the source.
 */
final class CopyPass {
    private static final int TASK_ROWS = 1 << 18;

    /** The trial reads one run of rows in this many. */
    private static final int TRIAL_PERIOD = 32;

    private static final int TRIAL_RUN_ROWS = 512;

    /** The JVM clears the room for this many rows in the time that it takes to copy one. */
    private static final int ALLOCATED_FOR_ONE_COPIED = 6;

    private final Context context;
    private final List<RangeCopy> copies;
    private final List<SegmentCopy> segments = new ArrayList<>();
    private final @Nullable Reader[] readers;
    private final int tasks;
    private int tasksDone;
    private boolean inTrial = true;

    /** Makes the trial. The ranges are ascending. */
    CopyPass(Context context, List<RangeCopy> copies, int segmentRows) {
        this.context = context;
        this.copies = copies;
        readers = new Reader[context.workers().threads()];
        tasks = (int) ((context.source().rowLimit() + (TASK_ROWS - 1L)) / TASK_ROWS);
        long seed = context.random().nextLong();
        context.workers()
                .run(tasks, (task, worker) -> readTrial(task, reader(worker), new SplittableRandom(seed + task)));
        flushReaders();
        context.effort().touch(context.source().rowLimit() / TRIAL_PERIOD);
        copies.forEach(copy -> copy.divide(segmentRows));
        inTrial = false;
    }

    List<KeyRange> ranges() {
        return copies.stream().map(copy -> copy.range).toList();
    }

    /** Returns about how many rows the whole pass copies. */
    private long rows() {
        return copies.stream().mapToLong(copy -> copy.estimate).sum();
    }

    long bytes() {
        return segments.stream().mapToLong(SegmentCopy::bytes).sum();
    }

    /** Does about the work of copying so many more rows. The pass is of no use after this has thrown. */
    void advance(long rows) {
        if (!copies.stream().allMatch(RangeCopy::isAllocated)) {
            double share = (double) ALLOCATED_FOR_ONE_COPIED * rows / Math.max(1, rows());
            copies.forEach(copy -> segments.addAll(copy.allocateMore(share, TRIAL_PERIOD, context.workers())));
            // Allocating a copy of several steps takes steps of its own.
            if (rows() > 2 * rows) {
                return;
            }
        }

        int first = tasksDone;
        tasksDone = (int) Math.min(tasks, first + 1 + tasks * rows / Math.max(1, rows()));
        context.workers()
                .run(
                        tasksDone - first,
                        (task, worker) -> context.source()
                                .read(firstRow(first + task), firstRow(first + task + 1), reader(worker)));
        flushReaders();
        context.effort().touch(firstRow(tasksDone) - firstRow(first));
    }

    boolean isDone() {
        return tasksDone == tasks;
    }

    /** Gives the sink its matches within the pass's ranges. */
    void select(Sink sink) {
        for (SegmentCopy segment : segments) {
            context.effort().touch(segment.select(sink));
        }
        SourceScan.run(context, sink, ranges(), firstRow(tasksDone));
    }

    List<CrackerColumn> finish() {
        CrackerColumn[] columns = new CrackerColumn[segments.size()];
        context.workers()
                .run(
                        columns.length,
                        (task, worker) -> columns[task] = segments.get(task).toColumn(context.effort()));
        return List.of(columns);
    }

    private void readTrial(int task, Reader reader, SplittableRandom random) {
        int rows = firstRow(task + 1) - firstRow(task);
        for (int done = 0; done < rows; done += TRIAL_PERIOD * TRIAL_RUN_ROWS) {
            int runRows = Math.min(TRIAL_RUN_ROWS, (rows - done) / TRIAL_PERIOD);
            int start = firstRow(task) + done + random.nextInt(TRIAL_PERIOD) * runRows;
            context.source().read(start, start + runRows, reader);
        }
    }

    private int firstRow(int task) {
        return (int) Math.min(context.source().rowLimit(), (long) task * TASK_ROWS);
    }

    private Reader reader(int worker) {
        Reader reader = readers[worker];
        if (reader == null) {
            reader = new Reader();
            readers[worker] = reader;
        }
        return reader;
    }

    private void flushReaders() {
        context.workers().run(readers.length, (task, worker) -> {
            Reader reader = readers[task];
            for (int copy = 0; reader != null && copy < copies.size(); copy++) {
                reader.trays[copy].emptyAll();
            }
        });
    }

    private void drain(RangeCopy copy, Trays trays, int fromTray, int toTray) {
        if (inTrial) {
            copy.countTrial(trays, fromTray, toTray, TRIAL_PERIOD);
        } else {
            copy.append(trays, fromTray, toTray);
        }
    }

    /** One thread's part. It gathers each range's rows in trays of its own, so that threads seldom meet. */
    private final class Reader implements KeySource.BlockVisitor {
        private final Trays[] trays = copies.stream()
                .map(copy -> copy.newTrays((full, fromTray, toTray) -> drain(copy, full, fromTray, toTray)))
                .toArray(Trays[]::new);
        private final Entries found = Entries.allocate(context.source().width(), Scratch.SCAN_ROWS);
        private final boolean takesAll = copies.get(0).range.equals(context.allKeys());

        @Override
        public void visit(KeyArray keys, int from, int to, int firstRow, long @Nullable [] absent) {
            long copied = 0;
            for (int start = from, end; start < to; start = end) {
                end = start + Math.min(Scratch.SCAN_ROWS, to - start);
                int row = firstRow + (start - from);
                if (takesAll && absent == null) {
                    number(found.rows(), row, end - start);
                    trays[0].add(keys, start, end, found.rows());
                    copied += end - start;
                    continue;
                }
                for (int copy = 0; copy < trays.length; copy++) {
                    int count = SourceBlocks.extract(keys, start, end, row, absent, copies.get(copy).range, found, 0);
                    trays[copy].add(found.keys(), 0, count, found.rows());
                    copied += count;
                }
            }
            context.effort().charge(Costs.COPIED_ROW * copied);
        }

        private static void number(int[] rows, int firstRow, int count) {
            for (int i = 0; i < count; i++) {
                rows[i] = firstRow + i;
            }
        }
    }
}
