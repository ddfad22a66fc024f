package dev.fissure.internal.index;

import dev.fissure.internal.store.Costs;
import java.util.concurrent.atomic.LongAdder;

/**
 * Sets what a column's indexes cost against the scans that they replace, and says when the column is better off without.
 *
 * <p>An index that is only queried converges, so the account is settled only when rows change. The index may run up a debt
 * of a few times the cost of building it. Past that it steps aside, and the account goes on with what an index would have
 * saved and cost. The index returns once it would have gained enough, which is four times as much after each failure in a
 * row. So a workload that defeats it loses a share of its time that shrinks towards a few percent.
 *
 * <p>Amounts are in the unit of {@link Costs}. Thread-safe.
 */
public final class Account {
    private static final int MOST_DEBT_IN_SCANS = 96;

    /** About a millisecond, so that a small column keeps its index through a burst of changes. */
    private static final long DEBT_OF_ANY_SIZE = 1 << 23;

    private static final int FIRST_WAIT_IN_QUESTIONS = 16;
    private static final int LONGEST_WAIT_IN_QUESTIONS = 1024;

    private final LongAdder questions = new LongAdder();
    private volatile boolean aside;
    private long debt;
    private long forgone;
    /** The questions' worth of savings that the index last had to wait for, or 0 if it has paid its debt since. */
    private int wait;

    /** Returns whether the column is to be scanned. */
    public boolean isAside() {
        return aside;
    }

    /** Notes that an index has spared a scan. */
    public void countQuestion() {
        questions.increment();
    }

    /** Notes a scan that an index would have spared, and returns whether it is now time for one. */
    public synchronized boolean returnsAfterScan(long rows) {
        forgone += saving(rows);
        if (aside && forgone >= saving(rows) * wait) {
            aside = false;
            debt = mostDebt(rows) / 4;
        }
        return !aside;
    }

    /** Takes what the index has cost since the last call, and has it step aside if that is too much. */
    public synchronized void settle(long rows, long cost) {
        debt += cost - questions.sumThenReset() * saving(rows);
        if (debt < 0) {
            debt = 0;
            wait = 0;
        } else if (debt > mostDebt(rows)) {
            stepAside();
        }
    }

    /** Takes what some changes would have cost an index that has stepped aside. At worst it would have started again. */
    public synchronized void settleAside(long rows, long cost) {
        forgone = Math.max(0, forgone - Math.min(cost, 2 * Costs.COPIED_ROW * rows));
    }

    public synchronized void stepAside() {
        if (!aside) {
            wait = Math.max(FIRST_WAIT_IN_QUESTIONS, Math.min(LONGEST_WAIT_IN_QUESTIONS, 4 * wait));
            forgone = 0;
            aside = true;
        }
    }

    /** Half a scan, since the index's rows still have to be fetched, and the costs are rough. */
    private static long saving(long rows) {
        return rows / 2 + 1;
    }

    private static long mostDebt(long rows) {
        return MOST_DEBT_IN_SCANS * rows + DEBT_OF_ANY_SIZE;
    }
}
