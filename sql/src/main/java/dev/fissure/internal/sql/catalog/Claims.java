package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.sql.text.SqlError;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Has the writers of each table take turns, in the order in which they come. A transaction keeps its turn until it
 * ends, and nobody knows when that will be. So a wait for one is short, and there is none where it could never end.
 * Thread-safe.
 */
final class Claims {
    /** How long a writer waits for any one transaction. */
    static final Duration PATIENCE = Duration.ofSeconds(2);

    /** A transaction, or a statement outside any. */
    static final class Owner {
        private final boolean isTransaction;
        private final List<String> names = new ArrayList<>(1);
        private volatile Thread thread = Thread.currentThread();
        private @Nullable Deque<Owner> waitsIn;

        private Owner(boolean isTransaction) {
            this.isTransaction = isTransaction;
        }

        static Owner ofTransaction() {
            return new Owner(true);
        }

        static Owner ofStatement() {
            return new Owner(false);
        }

        void moveToThisThread() {
            thread = Thread.currentThread();
        }
    }

    private final Lock lock = new ReentrantLock();
    private final Condition released = lock.newCondition();

    /** The first of each queue has the turn. */
    private final Map<String, Deque<Owner>> queues = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Waits for a turn, which a temporary name does not need, or throws a conflict. */
    void take(Target target, Owner owner) {
        if (target.temporary()) {
            return;
        }
        String name = target.name();
        lock.lock();
        try {
            Deque<Owner> queue = queues.computeIfAbsent(name, absent -> new ArrayDeque<>(1));
            if (!owner.equals(queue.peekFirst())) {
                owner.names.add(name);
                queue.addLast(owner);
                await(name, queue, owner);
            }
        } finally {
            lock.unlock();
        }
    }

    private void await(String name, Deque<Owner> queue, Owner owner) {
        owner.waitsIn = queue;
        try {
            while (!owner.equals(queue.getFirst())) {
                Owner holder = queue.getFirst();
                long nanosLeft = holder.isTransaction ? PATIENCE.toNanos() : Long.MAX_VALUE;
                while (holder.equals(queue.getFirst())) {
                    if (nanosLeft <= 0 || waitsForThisThread(holder)) {
                        throw SqlError.conflict("Another transaction is changing " + name + ", and has not ended.");
                    }
                    nanosLeft = released.awaitNanos(nanosLeft);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            owner.waitsIn = null;
            if (!owner.equals(queue.getFirst())) {
                queue.remove(owner);
                owner.names.removeLast();
            }
        }
    }

    /** Finds a deadlock, and a thread that has left a transaction open on another connection. */
    private boolean waitsForThisThread(Owner holder) {
        Owner next = holder;
        for (int steps = queues.size(); next != null && steps >= 0; steps--) {
            if (next.thread.equals(Thread.currentThread())) {
                return true;
            }
            next = next.waitsIn == null ? null : next.waitsIn.getFirst();
        }
        return false;
    }

    /** Gives up all of an owner's turns. */
    void release(Owner owner) {
        if (owner.names.isEmpty()) {
            return;
        }
        lock.lock();
        try {
            for (String name : owner.names) {
                queues.computeIfPresent(name, (same, queue) -> queue.remove(owner) && queue.isEmpty() ? null : queue);
            }
            owner.names.clear();
            released.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
