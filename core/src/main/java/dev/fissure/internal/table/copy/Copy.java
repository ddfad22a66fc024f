package dev.fissure.internal.table.copy;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.table.budget.Tenant;
import dev.fissure.internal.table.column.RowList;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.column.SnapshotDiff;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of a table, copied together. It agrees with one snapshot, and catches up with another by comparing the two,
 * so a change costs it nothing until it is next used.
 *
 * <p>Queries read it under a shared lock. One that gets the lock for itself also builds and cracks. None waits for long: the
 * table is always there to be scanned instead.
 */
final class Copy extends Tenant {
    private static final int IDLE_QUERIES_BEFORE_LEAVING = 100;
    /** Loose rows are fetched one by one, so this share of them costs about as much as scanning the segment. */
    private static final int MOST_LOOSE_SHARE = 128;

    private static final int MOST_CHANGED_SHARE = 32;
    private static final int UNCOPIED_TAIL_SHARE = 16;
    /** Cutting a segment anew costs about as much as scanning it so many times. */
    private static final int SCANS_BEFORE_CUTTING_ANEW = 24;

    final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
    final LongAdder queries = new LongAdder();
    final LongAdder rowsTouched = new LongAdder();
    final Interest interest;
    final Tuning tuning;
    final Deltas deltas = new Deltas();
    final Selections selections = new Selections();

    private final Consumer<Copy> onDrop;
    private final int segmentRows;
    private final SplittableRandom random;
    private final List<@Nullable Segment> segments = new ArrayList<>();
    /** The columns that it has or is getting. The set is replaced, never changed. */
    private volatile BitSet columns;

    private volatile SampledRun sample;
    private volatile long memoryBytes;

    Copy(Snapshot snapshot, BitSet columns, int segmentRows, Tuning tuning, long seed, Consumer<Copy> onDrop) {
        this.columns = columns;
        this.segmentRows = segmentRows;
        this.tuning = tuning;
        this.onDrop = onDrop;
        random = new SplittableRandom(seed);
        interest = new Interest(snapshot.handles().size());
        sample = new SampledRun(snapshot);
        fitSegmentsTo(snapshot);
    }

    /** Takes over the segments of an image of the present snapshot. */
    void restore(CopyImage image, Workers workers) {
        image.parts()
                .forEach(part ->
                        segments.set(part.first() / segmentRows, Segment.restore(snapshot(), part, random.split())));
        List<Segment> built = built();
        workers.run(built.size(), (segment, worker) -> built.get(segment).add(snapshot(), columns));
        measure();
    }

    CopyImage save() {
        return new CopyImage(
                columns.stream().boxed().toList(),
                segmentRows,
                built().stream().map(Segment::save).toList());
    }

    @Override
    public void drop() {
        charge = 0;
        onDrop.accept(this);
    }

    Snapshot snapshot() {
        return sample.snapshot();
    }

    SampledRun sample() {
        return sample;
    }

    BitSet columns() {
        return columns;
    }

    void setColumns(BitSet newColumns) {
        columns = newColumns;
    }

    long memoryBytes() {
        return memoryBytes;
    }

    int segmentRows() {
        return segmentRows;
    }

    /** Returns a view of the segments, with null for each that is not built. */
    List<@Nullable Segment> segments() {
        return segments;
    }

    List<Segment> built() {
        return segments.stream()
                .filter(Objects::nonNull)
                .<Segment>map(Objects::requireNonNull)
                .toList();
    }

    boolean agreesWith(Snapshot other) {
        return snapshot().isSameAs(other);
    }

    private void fitSegmentsTo(Snapshot snapshot) {
        while ((long) segments.size() * segmentRows < snapshot.rowLimit()) {
            segments.add(null);
        }
    }

    /** Makes it agree with a snapshot. A segment with many changes is dropped, since building it again costs less. */
    void catchUp(Snapshot target, Allowance allowance) {
        if (agreesWith(target)) {
            return;
        }
        for (Segment segment : built()) {

            int size = segment.end() - segment.first();
            RowList changed = SnapshotDiff.changedRows(
                    snapshot(), target, segment.held(), segment.first(), segment.end(), size / MOST_CHANGED_SHARE);
            if (changed != null
                    && segment.loose().size()
                                    + IntStream.of(changed.array())
                                            .limit(changed.size())
                                            .filter(target::hasRow)
                                            .count()
                            <= size / MOST_LOOSE_SHARE) {
                allowance.charge((long) changed.size() * Allowance.PER_CHANGED_ROW);
                segment.change(changed, snapshot(), target);
            } else {
                segments.set(segment.first() / segmentRows, null);
            }
        }
        fitSegmentsTo(target);
        deltas.clear();
        selections.clear();
        sample = new SampledRun(target);
    }

    /** Returns the columns that queries still want. */
    BitSet wantedColumns() {
        BitSet wanted = new BitSet();
        columns.stream()
                .filter(column -> interest.idleness(column) < IDLE_QUERIES_BEFORE_LEAVING)
                .forEach(wanted::set);
        return wanted;
    }

    /** Drops the columns that have left, and spends an allowance on those that have joined and on the segments that are due. */
    void build(Allowance allowance, Workers workers) {
        Snapshot snapshot = snapshot();
        BitSet wanted = columns;
        List<Runnable> tasks = new ArrayList<>();
        for (int number = 0; number < segments.size(); number++) {
            Runnable task = nextStep(number, snapshot, wanted, allowance, tasks.size() % workers.threads() != 0);
            if (task != null) {
                tasks.add(task);
            }
        }
        workers.run(tasks.size(), (task, worker) -> tasks.get(task).run());
    }

    /** If {@code threadIsIdle}, a step adds nothing to the query's time, and is taken even beyond the allowance. */
    private @Nullable Runnable nextStep(
            int number, Snapshot snapshot, BitSet wanted, Allowance allowance, boolean threadIsIdle) {
        int first = number * segmentRows;
        int size = Math.min(segmentRows, snapshot.rowLimit() - first);
        int levels = Math.min(
                FirstCuts.MOST_LEVELS,
                Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, size - 1) / tuning.firstPieceRows()));
        Segment segment = segments.get(number);
        if (segment != null) {
            segment.retain(wanted);
        }
        boolean anew = segment == null
                ? size > segmentRows / UNCOPIED_TAIL_SHARE
                : first + size - segment.end() > segmentRows / UNCOPIED_TAIL_SHARE
                        || (size > 0 && isCutBadly(segment, wanted, levels));
        BitSet lacking = segment == null || anew ? new BitSet() : segment.lacking(wanted);
        long cost = anew
                ? Allowance.toBuild(size, wanted.cardinality())
                : (long) size * Allowance.PER_COPIED_VALUE * (lacking.cardinality() + 1);
        if ((!anew && lacking.isEmpty()) || !(allowance.take(cost) || threadIsIdle)) {
            return null;
        }
        rowsTouched.add(size);
        if (segment != null && !anew) {
            return () -> segment.add(snapshot, lacking);
        }
        segments.set(number, null);
        selections.clear();
        List<Integer> cuts = interest.cuts(wanted, levels);
        SplittableRandom own = random.split();
        return () -> segments.set(number, Segment.build(snapshot, first, first + size, wanted, cuts, own));
    }

    /** Cracks below the first cuts cannot make up for first cuts on columns that queries have turned away from. */
    private boolean isCutBadly(Segment segment, BitSet wanted, int levels) {
        if (segment.wastedRows() < (long) SCANS_BEFORE_CUTTING_ANEW * (segment.end() - segment.first())) {
            return false;
        }
        List<Integer> missing = new ArrayList<>(interest.cuts(wanted, levels));
        segment.firstCuts().forEach(missing::remove);
        // If these cuts are as good as any, the waste so far says nothing of later queries.
        segment.countWaste(missing.size() > levels / 4 ? 0 : -segment.wastedRows() / 2);
        return missing.size() > levels / 4;
    }

    void measure() {
        long bytes = 0;
        for (Segment segment : segments) {
            bytes += segment == null ? 0 : segment.memoryBytes();
        }
        memoryBytes = bytes;
    }
}
