package dev.fissure.internal.table.copy;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.table.budget.Tenant;
import dev.fissure.internal.table.column.Chunks;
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

    /** Threads that share a step often wait for each other, so they take a step each unless most would be idle. */
    private static final int THREADS_FOR_A_SHARED_STEP = 4;
    /** Cutting a segment anew costs about as much as scanning it so many times. */
    private static final int SCANS_BEFORE_CUTTING_ANEW = 24;

    final ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
    final LongAdder queries = new LongAdder();
    final LongAdder rowsTouched = new LongAdder();
    final Interest interest;
    final Tuning tuning;
    final Deltas deltas = new Deltas();
    final Selections selections = new Selections();
    final Histograms histograms = new Histograms();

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
        workers.run(
                built.size(),
                (segment, worker) -> built.get(segment).add(snapshot(), columns, true, Workers.CALLER_ONLY));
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
    void catchUp(Snapshot target, Allowance allowance, Workers workers) {
        if (agreesWith(target)) {
            return;
        }
        List<Segment> built = built();
        workers.run(built.size(), (number, worker) -> catchUp(built.get(number), target, allowance));
        fitSegmentsTo(target);
        deltas.clear();
        histograms.clear();
        selections.clear();
        sample = new SampledRun(target);
    }

    private void catchUp(Segment segment, Snapshot target, Allowance allowance) {
        int size = segment.end() - segment.first();
        BitSet held = segment.held();
        RowList changed = SnapshotDiff.changedRows(
                snapshot(), target, held, segment.first(), segment.end(), size / MOST_CHANGED_SHARE);
        // Each change has had a chunk compared, in about half of the columns.
        allowance.charge((changed == null ? size : Math.min(size, (long) changed.size() * Chunks.ROWS))
                * held.cardinality()
                / 4);
        if (changed != null
                && segment.loose().size()
                                + IntStream.of(changed.array())
                                        .limit(changed.size())
                                        .filter(target::hasRow)
                                        .count()
                        <= size / MOST_LOOSE_SHARE) {
            allowance.charge(segment.change(changed, snapshot(), target));
        } else {
            segments.set(segment.first() / segmentRows, null);
        }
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
        BitSet wanted = columns;
        List<Consumer<Workers>> steps = new ArrayList<>();
        for (int number = 0; number < segments.size(); number++) {
            Consumer<Workers> step = nextStep(number, wanted, allowance, workers.threads(), steps.size());
            if (step != null) {
                steps.add(step);
            }
        }
        if (steps.size() <= Math.max(1, workers.threads() / THREADS_FOR_A_SHARED_STEP)) {
            steps.forEach(step -> step.accept(workers));
        } else {
            workers.run(steps.size(), (step, worker) -> steps.get(step).accept(Workers.CALLER_ONLY));
        }
    }

    /** A step copies only as many columns as fit the allowance, so that no query waits long for it. */
    private @Nullable Consumer<Workers> nextStep(
            int number, BitSet wanted, Allowance allowance, int threads, int stepsTaken) {
        Snapshot snapshot = snapshot();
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
        BitSet lacking = anew ? wanted : segment == null ? new BitSet() : segment.lacking(wanted);
        if (lacking.isEmpty()) {
            return null;
        }
        int toPlace = anew || segment == null
                ? Allowance.PER_DEALT_ROW
                : segment.knowsPositions() ? 0 : Allowance.PER_COPIED_VALUE;
        long affordable = (allowance.limit() / Math.max(1, size) - toPlace) / Allowance.PER_COPIED_VALUE;
        BitSet some = new BitSet();
        lacking.stream().limit(Math.max(anew ? 0 : 1, affordable)).forEach(some::set);
        long cost = size * (toPlace + (long) Allowance.PER_COPIED_VALUE * some.cardinality());
        // The first step is taken whatever it costs. A further threadful is begun only if all of it can be paid.
        long due = stepsTaken == 0 ? 0 : stepsTaken % threads == 0 ? threads * cost : cost;
        if (allowance.spent() + due >= allowance.limit()) {
            return null;
        }
        allowance.charge(cost);
        rowsTouched.add(size);
        histograms.clear();
        boolean areLast = some.equals(lacking);
        if (segment != null && !anew) {
            return workers -> segment.add(snapshot, some, areLast, workers);
        }
        segments.set(number, null);
        selections.clear();
        List<Integer> cuts = interest.cuts(wanted, levels);
        SplittableRandom own = random.split();
        return workers -> {
            Segment dealt = Segment.deal(snapshot, first, first + size, cuts, own, workers);
            dealt.add(snapshot, some, areLast, workers);
            segments.set(number, dealt);
        };
    }

    /** Cracks below the first cuts cannot make up for first cuts on columns that queries have turned away from. */
    private boolean isCutBadly(Segment segment, BitSet wanted, int levels) {
        if (segment.wastedRows() < (long) SCANS_BEFORE_CUTTING_ANEW * (segment.end() - segment.first())) {
            return false;
        }
        List<Integer> missing = new ArrayList<>(interest.cuts(wanted, levels));
        segment.firstCuts().forEach(missing::remove);
        // If these cuts are as good as any, the waste so far says nothing of later queries.
        segment.countWaste(missing.size() > levels / 2 ? 0 : -segment.wastedRows() / 2);
        return missing.size() > levels / 2;
    }

    void measure() {
        long bytes = histograms.memoryBytes();
        for (Segment segment : segments) {
            bytes += segment == null ? 0 : segment.memoryBytes();
        }
        memoryBytes = bytes;
    }
}
