package dev.fissure.internal.engine.flow;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.concurrent.Workers;
import java.util.IdentityHashMap;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a plan: its threads, the values that it was given, and what it computes only once. A correlated
 * subquery or a round of a recursion runs in an inner one that has a value more. Thread-safe.
 */
public final class Run {
    /** Names a value that a plan needs and each run supplies. Only the same slot is equal. */
    @SuppressWarnings("UnusedTypeParameter") // It types with() and get().
    public static final class Slot<T> {}

    private final Workers workers;
    private final @Nullable Run outer;
    private final Run root;
    private final @Nullable Slot<?> slot;
    private final @Nullable Object value;
    private @Nullable IdentityHashMap<Object, Once<?>> computed;
    private volatile Thread driver = Thread.currentThread();

    public Run(Workers workers) {
        this.workers = workers;
        outer = null;
        root = this;
        slot = null;
        value = null;
    }

    private Run(Run outer, @Nullable Slot<?> slot, @Nullable Object value) {
        this.workers = outer.workers;
        this.outer = outer;
        this.root = slot == null ? this : outer.root;
        this.slot = slot;
        this.value = value;
    }

    /** Returns a run with the same values, which counts as the outermost. */
    public Run asRoot() {
        return new Run(this, null, null);
    }

    public <T> Run with(Slot<T> newSlot, T newValue) {
        return new Run(this, newSlot, newValue);
    }

    public <T> T get(Slot<T> wanted) {
        return requireNonNull(find(wanted));
    }

    @SuppressWarnings("unchecked") // Only with() pairs a slot with a value.
    public <T> @Nullable T find(Slot<T> wanted) {
        return wanted.equals(slot) ? (T) value : outer == null ? null : outer.find(wanted);
    }

    /** Returns the outermost run, in which to compute what no inner one can change. */
    public Run root() {
        return root;
    }

    public Workers workers() {
        return workers;
    }

    /** Returns what this run has computed under a key. Other threads wait for the first, and share its failure. */
    public <T> T once(Object key, Supplier<T> computation) {
        return this.<T>cell(key).get(computation);
    }

    @SuppressWarnings("unchecked") // A key has one kind of computation.
    private synchronized <T> Once<T> cell(Object key) {
        if (computed == null) {
            computed = new IdentityHashMap<>();
        }
        return (Once<T>) computed.computeIfAbsent(key, absent -> new Once<>());
    }

    /** Makes this the thread whose interrupt cancels the run, which is at first the thread that made it. */
    public void drive() {
        root.driver = Thread.currentThread();
    }

    /** Ends a run that was cancelled. Every loop whose length depends on the data calls it for each batch. */
    public void checkpoint() {
        if (root.driver.isInterrupted()) {
            throw new CancellationException("The query was interrupted.");
        }
    }

    private static final class Once<T> {
        private @Nullable T result;
        private @Nullable RuntimeException failure;

        synchronized T get(Supplier<T> computation) {
            if (result == null && failure == null) {
                try {
                    result = computation.get();
                } catch (RuntimeException e) {
                    failure = e;
                }
            }
            if (failure != null) {
                throw failure;
            }
            return requireNonNull(result);
        }
    }
}
