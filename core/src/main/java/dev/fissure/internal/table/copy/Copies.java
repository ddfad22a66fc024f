package dev.fissure.internal.table.copy;

import dev.fissure.index.Strategy;
import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.table.budget.IndexBudget;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.column.Values;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The copies of one table, and the decisions to make, widen and drop them. Thread-safe.
 *
 * <p>A copy is begun only for columns that several recent queries have filtered, and only while there is {@link Credit} for it.
 */
public final class Copies {
    private static final int MOST_COLUMNS = 12;
    private static final int MOST_FIRST_COLUMNS = 6;
    private static final int CHANGES_BEFORE_CATCHING_UP = 256;
    private static final int QUERIES_BETWEEN_WAITS = 16;
    private static final long ROWS_SCANNED_PER_MICROSECOND = 4_000;
    private static final long LONGEST_WAIT_MICROS = 2_000_000;

    private final IndexBudget budget;
    private final Supplier<IndexOptions> options;
    private final List<Copy> copies = new CopyOnWriteArrayList<>();
    private final History history;
    private final Credit credit = new Credit();
    private final AtomicLong unseenChanges = new AtomicLong();
    private final AtomicInteger crowdedQueries = new AtomicInteger();
    private volatile BitSet refused = new BitSet();
    private volatile Tuning tuning = Tuning.DEFAULT;
    private volatile @Nullable Saved saved;

    private record Saved(Snapshot snapshot, List<CopyImage.Loader> loaders) {}

    public Copies(int columns, IndexBudget budget, Supplier<IndexOptions> options) {
        this.budget = budget;
        this.options = options;
        history = new History(columns);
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

    /** Whether a copy is to answer a narrow range, since building the column's index would not yet pay. */
    public boolean standInForIndex(int column, Demand demand) {
        loadSaved();
        for (Copy copy : copies) {
            if (Demand.contains(copy.columns(), demand.all()) && copy.interest.mayStandIn(column)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it is too early to say that no copy will serve a filter, so that an index of one column might be built in vain. */
    public synchronized boolean areUndecided(Demand demand) {
        return history.isNew(demand);
    }

    /** Returns the columns of the last copy that did not fit the budget. */
    public IntStream columnsWantingRoom() {
        return refused.stream();
    }

    public long rowsTouched() {
        return copies.stream().mapToLong(copy -> copy.rowsTouched.sum()).sum();
    }

    /** Returns a query's hold on the copy that serves it best, which it must close; or null if there is none to be had. */
    public @Nullable CopyAccess open(Demand demand, Snapshot snapshot, boolean isNewest, Workers workers) {
        loadSaved();
        Copy copy = choose(demand, snapshot, isNewest);
        if (copy == null || !(isNewest || copy.agreesWith(snapshot))) {
            return null;
        }
        boolean worthWaiting = !copy.agreesWith(snapshot) || crowdedQueries.get() >= QUERIES_BETWEEN_WAITS;
        long patience = snapshot.rowLimit() / ROWS_SCANNED_PER_MICROSECOND;
        if (!copy.lock.isWriteLockedByCurrentThread()
                && copy.lock.getReadHoldCount() == 0
                && acquire(copy.lock.writeLock(), worthWaiting ? patience : 0)) {
            crowdedQueries.set(0);
            Allowance allowance = credit.forOneQuery(snapshot);
            return change(copy, () -> {
                        copy.catchUp(snapshot, allowance, workers);
                        copy.build(allowance, workers);
                        allowance.leaveAtMost(Credit.forCracks(snapshot));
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

    /** Books what a query has spent on a copy, less what the copy saved it. */
    void settle(Copy copy, long cost) {
        credit.spend(cost);
        if (credit.isExhausted(copy.snapshot())) {
            copy.drop();
        } else if (copy.memoryBytes() > copy.charge) {
            budget.grow(copy, copy.memoryBytes());
        }
    }

    private synchronized @Nullable Copy choose(Demand demand, Snapshot snapshot, boolean mayBegin) {
        credit.countQuery(demand, snapshot);
        boolean repeated = history.repeats(demand);
        List<Demand> related = history.relatedTo(demand);
        history.add(demand);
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
                return resize(
                                        best,
                                        Demand.union(wider, Demand.contains(best.columns(), needed) ? needed : again),
                                        snapshot)
                                || missing(best, needed) == 0
                        ? best
                        : null;
            }
        }
        return mayBegin && repeated && demand.all().cardinality() <= MOST_COLUMNS
                ? begin(demand, related, snapshot)
                : null;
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
        BitSet columns = related.stream().map(Demand::all).reduce(demand.all(), Demand::union);
        columns = columns.cardinality() > MOST_FIRST_COLUMNS || bytesFor(columns, snapshot) > budget.limit()
                ? demand.all()
                : columns;
        if (credit.left(snapshot) < Allowance.toBuild(snapshot.rowLimit(), columns.cardinality())) {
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
            return fits(copy, copy.columns(), snapshot) && copies.add(copy);
        }
    }

    private boolean fits(Copy copy, BitSet columns, Snapshot snapshot) {
        boolean fits = budget.admit(copy, bytesFor(columns, snapshot));
        refused = fits ? refused : columns;
        return fits;
    }

    private boolean resize(Copy copy, BitSet columns, Snapshot snapshot) {
        boolean fits = columns.equals(copy.columns()) || (copies.contains(copy) && fits(copy, columns, snapshot));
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
            if (copy.lock.writeLock().tryLock()
                    && change(
                            copy,
                            () -> copy.catchUp(
                                    snapshot, allowance, options.get().workers()))) {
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

    /** Returns about {@code most} pieces or fewer, of the busiest copy that has two columns. */
    public List<Outline> outlines(Snapshot snapshot, int x, int y, int most) {
        return inspect(snapshot, copy -> Outline.of(copy, x, y, most)).stream()
                .max(Comparator.comparingLong(Outline.Drawing::queries))
                .map(Outline.Drawing::outlines)
                .orElse(List.of());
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
                        copy.catchUp(snapshot, new Allowance(0), options.get().workers());
                        copy.measure();
                        views.add(view.apply(copy));
                    })) {
                copy.lock.writeLock().unlock();
                settle(copy, 0);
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
