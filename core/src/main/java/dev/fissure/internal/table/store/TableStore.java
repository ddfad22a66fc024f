package dev.fissure.internal.table.store;

import dev.fissure.internal.concurrent.ReadMostlyLock;
import dev.fissure.internal.table.budget.IndexBudget;
import dev.fissure.internal.table.column.Changes;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.copy.Copies;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * A table's current snapshot and its indexes, kept in step.
 *
 * <p>Writers take turns, and prepare the next snapshot while queries go on. Only to hand their changes to the indexes
 * and publish that snapshot do they shut queries out. A query in turn holds the lock only while it asks the indexes,
 * and reads the snapshot without it.
 */
public final class TableStore {
    private final ReentrantLock writersTurn = new ReentrantLock();
    private final ReadMostlyLock inStep = new ReadMostlyLock();
    private final TableIndexes indexes;
    private final Copies copies;
    private final AtomicLong version = new AtomicLong();
    private volatile Snapshot snapshot;

    public TableStore(Snapshot snapshot) {
        this.snapshot = snapshot;
        IndexBudget budget = new IndexBudget(TableIndexes.defaultBudget());
        this.indexes = new TableIndexes(snapshot.handles().size(), budget);
        this.copies = new Copies(snapshot.handles().size(), budget, indexes::options);
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public long version() {
        return version.get();
    }

    public TableIndexes indexes() {
        return indexes;
    }

    public Copies copies() {
        return copies;
    }

    /** Runs a reader during which the indexes hold exactly the rows of the snapshot that it is given. Not reentrant. */
    public <T> T read(Function<Snapshot, T> reader) {
        int ticket = inStep.lockRead();
        try {
            return reader.apply(snapshot);
        } finally {
            inStep.unlockRead(ticket);
        }
    }

    /** Publishes all of the changes, or none if anything throws, and passes on the number that they return. */
    public int edit(ToIntFunction<TableEditor> edits) {
        awaitTurn();
        try {
            return TableEditor.edit(snapshot, edits, (after, changes) -> {
                indexes.prepare(snapshot, changes);
                publish(after, changes, false);
                copies.afterChange(after, changes.greatestCount());
            });
        } finally {
            endTurn();
        }
    }

    /** Publishes a snapshot even if the indexes cannot take its changes, since they are then dropped. */
    void publishSurely(Snapshot after, Changes changes) {
        publish(after, changes, true);
    }

    private void publish(Snapshot after, Changes changes, boolean surely) {
        inStep.lockWrite();
        try {
            try {
                indexes.apply(snapshot, after, changes);
            } catch (OutOfMemoryError | CancellationException e) {
                if (!surely) {
                    throw e;
                }
            }
            snapshot = after;
            version.incrementAndGet();
        } finally {
            inStep.unlockWrite();
        }
    }

    /** Returns whether the writers' turn came in time. It never comes to a thread that is within an edit. */
    boolean tryTurn(Duration patience) {
        try {
            return !writersTurn.isHeldByCurrentThread()
                    && (writersTurn.tryLock() || writersTurn.tryLock(patience.toNanos(), TimeUnit.NANOSECONDS));
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    void endTurn() {
        writersTurn.unlock();
    }

    private void awaitTurn() {
        if (writersTurn.isHeldByCurrentThread()) {
            throw new IllegalStateException("Table " + snapshot.schema().name()
                    + " is being edited by this thread. Make all changes through that edit's editor.");
        }
        try {
            if (!writersTurn.tryLock()) {
                writersTurn.lockInterruptibly();
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException("The change was interrupted while it waited for another.");
    }
}
