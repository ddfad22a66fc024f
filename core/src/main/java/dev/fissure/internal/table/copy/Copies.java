package dev.fissure.internal.table.copy;

import dev.fissure.index.Strategy;
import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.table.budget.IndexBudget;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.column.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The copies of one table, and the decisions to make, widen and drop them. Thread-safe.
 *
 * <p>A copy is begun only for columns that several recent queries have filtered. All work on copies is paid from one
 * account, which starts with enough for a few of them, and then gains what they save and a tenth of a scan for each query.
 * So where copies do not help, they soon cost no more than that tenth.
 */
public final class Copies {
    private static final int REMEMBERED_QUERIES = 16;
    private static final int RECENT_QUERIES = 6;
    private static final int REPEATS_BEFORE_COPYING = 2;
    private static final int MOST_COLUMNS = 12;
    /** In the units of an {@link Allowance}, for each row of the table. */
    private static final int MOST_CREDIT = 60;

    private static final int MOST_PER_QUERY = 3;
    private static final int CHANGES_BEFORE_CATCHING_UP = 256;
    private static final int QUERIES_BETWEEN_WAITS = 16;
    private static final long ROWS_SCANNED_PER_MICROSECOND = 4_000;
    private static final long LONGEST_WAIT_MICROS = 2_000_000;

    private final IndexBudget budget;
    private final Supplier<IndexOptions> options;
    private final List<Copy> copies = new CopyOnWriteArrayList<>();
    private final Deque<Demand> history = new ArrayDeque<>();
    private final AtomicLong debt = new AtomicLong();
    private final AtomicLong unseenChanges = new AtomicLong();
    private final AtomicInteger crowdedQueries = new AtomicInteger();
    private final int[] timesWanted;
    private volatile Tuning tuning = Tuning.DEFAULT;
    private volatile @Nullable Saved saved;

    private record Saved(Snapshot snapshot, List<CopyImage.Loader> loaders) {}

    public Copies(int columns, IndexBudget budget, Supplier<IndexOptions> options) {
        this.budget = budget;
        this.options = options;
        timesWanted = new int[columns];
    }

    public void setTuning(Tuning newTuning) {
        tuning = newTuning;
    }

    public void setSaved(Snapshot snapshot, List<CopyImage.Loader> loaders) {
        saved = loaders.isEmpty() ? null : new Saved(snapshot, loaders);
    }

    public void dropAll() {
        copies.forEach(Copy::drop);
    }

    /** Whether a table is large enough for copies, and its strategy has them. */
    public boolean areFor(Snapshot snapshot) {
        return snapshot.rowLimit() >= tuning.leastRows()
                && options.get().strategy().equals(Strategy.AUTO);
    }

    /** Whether a copy has some columns, or is getting them. */
    public boolean have(BitSet columns) {
        loadSaved();
        return copies.stream().anyMatch(copy -> Demand.contains(copy.columns(), columns));
    }

    /** Whether it is too early to say that no copy will serve a filter, so that an index of one column might be built in vain. */
    public synchronized boolean areUndecided(Demand demand) {
        return demand.filtered().stream().anyMatch(column -> timesWanted[column] <= REPEATS_BEFORE_COPYING);
    }

    /** Returns a query's hold on the copy that serves it best, which it must close; or null if there is none to be had. */
    public @Nullable CopyAccess open(Demand demand, Snapshot snapshot, boolean isNewest, Workers workers) {
        loadSaved();
        Copy copy = choose(demand, snapshot);
        if (copy == null || !(isNewest || copy.agreesWith(snapshot))) {
            return null;
        }
        boolean worthWaiting = !copy.agreesWith(snapshot) || crowdedQueries.get() >= QUERIES_BETWEEN_WAITS;
        long patience = snapshot.rowLimit() / ROWS_SCANNED_PER_MICROSECOND;
        if (!copy.lock.isWriteLockedByCurrentThread()
                && copy.lock.getReadHoldCount() == 0
                && acquire(copy.lock.writeLock(), worthWaiting ? patience : 0)) {
            crowdedQueries.set(0);
            Allowance allowance =
                    new Allowance(Math.min(credit(snapshot), (long) MOST_PER_QUERY * snapshot.rowLimit()));
            return change(copy, () -> {
                        copy.catchUp(snapshot, allowance);
                        copy.build(allowance, workers);
                    })
                    ? new CopyAccess(this, copy, demand, allowance, workers)
                    : null;
        }
        crowdedQueries.incrementAndGet();
        if (copy.lock.isWriteLockedByCurrentThread() || !acquire(copy.lock.readLock(), patience)) {
            return null;
        }
        if (!copy.agreesWith(snapshot)) {
            copy.lock.readLock().unlock();
            return null;
        }
        return new CopyAccess(this, copy, demand, null, workers);
    }

    /** Changes a copy whose write lock is held. If that fails the copy is dropped and unlocked, as it may be torn. */
    private static boolean change(Copy copy, Runnable change) {
        boolean done = false;
        try {
            change.run();
            done = true;
        } catch (OutOfMemoryError scanInstead) {
            return false;
        } finally {
            if (!done) {
                copy.drop();
                copy.lock.writeLock().unlock();
            }
        }
        return true;
    }

    private static boolean acquire(Lock lock, long micros) {
        try {
            return micros == 0 ? lock.tryLock() : lock.tryLock(micros, TimeUnit.MICROSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The query was interrupted.");
        }
    }

    private long credit(Snapshot snapshot) {
        return (long) MOST_CREDIT * snapshot.rowLimit() - debt.get();
    }

    /** Books what a query has spent on a copy, less what the copy saved it. */
    void settle(Copy copy, long cost) {
        long owed = debt.updateAndGet(before -> Math.max(0, before + cost));
        if (owed > 2L * MOST_CREDIT * copy.snapshot().rowLimit()) {
            copy.drop();
        } else if (copy.memoryBytes() > copy.charge) {
            budget.grow(copy, copy.memoryBytes());
        }
    }

    /** Returns what it costs to scan a row of some columns, in the units of an {@link Allowance}. */
    static double scanCost(Demand demand) {
        return 0.25 + 0.25 * demand.all().cardinality();
    }

    private synchronized @Nullable Copy choose(Demand demand, Snapshot snapshot) {
        debt.updateAndGet(before -> Math.max(0, before - (long) (scanCost(demand) * snapshot.rowLimit() / 10)));
        boolean repeated = !demand.filtered().isEmpty()
                && demand.filtered().stream()
                        .allMatch(column -> history.stream()
                                        .limit(RECENT_QUERIES)
                                        .filter(earlier -> earlier.filtered().get(column))
                                        .count()
                                >= REPEATS_BEFORE_COPYING);
        List<Demand> related = history.stream()
                .filter(earlier -> earlier.filtered().intersects(demand.filtered()))
                .toList();
        remember(demand);
        BitSet needed = demand.filtered().isEmpty() ? demand.all() : demand.filtered();
        Copy best = copies.stream()
                .filter(copy -> copy.columns().intersects(needed))
                .min(Comparator.comparingInt((Copy copy) -> missing(copy, needed))
                        .thenComparingInt(copy -> missing(copy, demand.all())))
                .orElse(null);
        if (best != null) {
            // A column joins when a second query wants it.
            BitSet again = new BitSet();
            related.forEach(earlier -> again.or(earlier.all()));
            again.and(demand.all());
            BitSet wider = Demand.union(best.wantedColumns(), again);
            if (Demand.contains(Demand.union(best.columns(), wider), needed) && wider.cardinality() <= MOST_COLUMNS) {
                note(best, demand);
                return resize(best, Demand.union(best.wantedColumns(), again), snapshot) || missing(best, needed) == 0
                        ? best
                        : null;
            }
        }
        return repeated && demand.all().cardinality() <= MOST_COLUMNS ? begin(demand, related, snapshot) : null;
    }

    private void remember(Demand demand) {
        demand.filtered().stream()
                .forEach(column -> timesWanted[column] = Math.min(REMEMBERED_QUERIES, timesWanted[column] + 1));
        history.addFirst(demand);
        if (history.size() > REMEMBERED_QUERIES) {
            history.removeLast();
        }
    }

    private static void note(Copy copy, Demand demand) {
        copy.interest.note(demand);
        copy.countUse();
    }

    private static int missing(Copy copy, BitSet wanted) {
        return Demand.union(copy.columns(), wanted).cardinality()
                - copy.columns().cardinality();
    }

    private @Nullable Copy begin(Demand demand, List<Demand> related, Snapshot snapshot) {
        BitSet columns = related.stream().limit(RECENT_QUERIES).map(Demand::all).reduce(demand.all(), Demand::union);
        columns = columns.cardinality() > MOST_COLUMNS / 2 || bytesFor(columns, snapshot) > budget.limit()
                ? demand.all()
                : columns;
        if (credit(snapshot) < Allowance.toBuild(snapshot.rowLimit(), columns.cardinality())) {
            return null;
        }
        Copy copy = create(snapshot, columns, tuning.segmentRowsFor(snapshot.rowLimit()));
        related.forEach(earlier -> note(copy, earlier));
        note(copy, demand);
        return admit(copy, snapshot) ? copy : null;
    }

    private Copy create(Snapshot snapshot, BitSet columns, int segmentRows) {
        return new Copy(snapshot, columns, segmentRows, tuning, options.get().seed(), dropped -> {
            copies.remove(dropped);
            budget.release(dropped);
        });
    }

    private boolean admit(Copy copy, Snapshot snapshot) {
        synchronized (budget) {
            return budget.admit(copy, bytesFor(copy.columns(), snapshot)) && copies.add(copy);
        }
    }

    private boolean resize(Copy copy, BitSet columns, Snapshot snapshot) {
        boolean fits = columns.equals(copy.columns())
                || (copies.contains(copy) && budget.admit(copy, bytesFor(columns, snapshot)));
        if (fits) {
            copy.setColumns(columns);
        }
        return fits;
    }

    /** Returns the bytes of a whole copy, with a twentieth more for its trees. */
    private static long bytesFor(BitSet columns, Snapshot snapshot) {
        int perRow = Integer.BYTES
                + columns.stream()
                        .map(column -> Values.keyType(
                                        snapshot.schema().columns().get(column).type())
                                .width()
                                .bytes())
                        .sum();
        return (long) snapshot.rowCount() * perRow * 21 / 20;
    }

    /** An idle copy must not keep ever more of an old snapshot alive, so after some changes their writer has it catch up. */
    public void afterChange(Snapshot snapshot, long changedValues) {
        if ((copies.isEmpty() && saved == null)
                || unseenChanges.addAndGet(changedValues) < CHANGES_BEFORE_CATCHING_UP) {
            return;
        }
        unseenChanges.set(0);
        try {
            loadSaved();
        } catch (UncheckedIOException onlyAShortcutIsLost) {
            return;
        }
        for (Copy copy : copies) {
            Allowance allowance = new Allowance(0);
            if (copy.lock.writeLock().tryLock() && change(copy, () -> copy.catchUp(snapshot, allowance))) {
                copy.measure();
                copy.lock.writeLock().unlock();
                settle(copy, allowance.spent());
            }
        }
    }

    /** Returns each copy as it is for a snapshot. One that stays busy for long is left out. */
    public List<CopyImage.Loader> save(Snapshot snapshot) {
        Saved unopened = saved;
        if (unopened != null && unopened.snapshot.isSameAs(snapshot)) {
            return unopened.loaders;
        }
        return inspect(snapshot, copy -> {
            CopyImage image = copy.save();
            return () -> image;
        });
    }

    public List<CopyStats> stats(Snapshot snapshot) {
        return inspect(snapshot, CopyStats::of);
    }

    public long memoryBytes() {
        return copies.stream().mapToLong(Copy::memoryBytes).sum();
    }

    private <T> List<T> inspect(Snapshot snapshot, Function<Copy, T> view) {
        loadSaved();
        List<T> views = new ArrayList<>();
        for (Copy copy : copies) {
            if (copy.lock.getReadHoldCount() == 0
                    && acquire(copy.lock.writeLock(), LONGEST_WAIT_MICROS)
                    && change(copy, () -> {
                        copy.catchUp(snapshot, new Allowance(0));
                        copy.measure();
                        views.add(view.apply(copy));
                    })) {
                copy.lock.writeLock().unlock();
            }
        }
        return views;
    }

    /** A saved copy that cannot be read is reported once. Later queries build a new one. */
    private void loadSaved() {
        if (saved == null || !options.get().strategy().equals(Strategy.AUTO)) {
            return;
        }
        synchronized (this) {
            Saved unopened = saved;
            saved = null;
            try {
                for (int at = 0; unopened != null && at < unopened.loaders.size(); at++) {
                    restore(unopened.snapshot, unopened.loaders.get(at).load());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        }
    }

    private void restore(Snapshot snapshot, @Nullable CopyImage image) {
        if (image == null) {
            return;
        }
        BitSet columns = new BitSet();
        image.columns().forEach(columns::set);
        columns.stream().forEach(snapshot::column);
        Copy copy = create(snapshot, columns, image.segmentRows());
        copy.lock.writeLock().lock();
        if (change(copy, () -> {
            if (admit(copy, snapshot)) {
                copy.restore(image, options.get().workers());
            }
        })) {
            copy.lock.writeLock().unlock();
        }
    }
}
