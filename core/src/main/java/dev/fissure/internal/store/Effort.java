package dev.fissure.internal.store;

import java.util.concurrent.atomic.LongAdder;

/** An index's running totals of work, which do not depend on the clock. Any thread may add to them. */
public final class Effort {
    private final LongAdder touched = new LongAdder();
    private final LongAdder swaps = new LongAdder();

    private final LongAdder charged = new LongAdder();
    private long costTaken;

    /** Counts rows that one pass has read or moved. */
    public void touch(long rows) {
        touched.add(rows);
    }

    /** Counts what some work costs beyond the rows that it touches, in the unit of {@link Costs}. */
    public void charge(long cost) {
        charged.add(cost);
    }

    /** Returns the cost of the work since the last call. */
    public synchronized long takeCost() {
        long before = costTaken;
        costTaken = touched.sum() + charged.sum();
        return costTaken - before;
    }

    void swap(long pairs) {
        swaps.add(pairs);
    }

    public long touched() {
        return touched.sum();
    }

    public long swaps() {
        return swaps.sum();
    }
}
