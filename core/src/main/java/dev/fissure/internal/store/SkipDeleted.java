package dev.fissure.internal.store;

import dev.fissure.internal.kernel.KeyArray;

/** Passes entries on, in stretches, but for those with a pending delete. */
final class SkipDeleted implements EntryVisitor {
    private final EntryVisitor next;
    private final PairList deletes;
    private final RowFilter suspects;
    private long cost;

    SkipDeleted(EntryVisitor next, PairList deletes, long low, long high) {
        this.next = next;
        this.deletes = deletes;
        suspects = new RowFilter(deletes, low, high);
        cost = 2L * Costs.CORRECTION * deletes.countKeysIn(low, high);
    }

    long cost() {
        return cost;
    }

    @Override
    public void visit(KeyArray keys, int[] rows, int from, int to) {
        cost += (long) Costs.CHECKED_ROW * (to - from);
        int start = from;
        for (int i = from; i <= to; i++) {
            if (i == to || (suspects.mayHold(rows[i]) && deletes.contains(keys.get(i), rows[i]))) {
                if (start < i) {
                    next.visit(keys, rows, start, i);
                }
                start = i + 1;
            }
        }
    }
}
