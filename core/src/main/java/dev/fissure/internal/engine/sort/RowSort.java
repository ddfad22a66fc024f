package dev.fissure.internal.engine.sort;

import dev.fissure.internal.concurrent.Workers;
import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.OrderKeys;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.kernel.KeyArray;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A stable radix sort, most significant digit first, of row numbers beside their {@linkplain OrderKeys order keys}.
 * Each step takes its digit from the range that its keys really have, so skewed and narrow keys cost no idle passes.
 * Rows that tie on one sort key go on to the next, and the buckets of the first step are shared among the threads.
 */
public final class RowSort {
    private static final int INSERTED_BELOW = 48;
    private static final int MOST_DIGIT_BITS = 11;
    private static final int LEAST_SHARED_ROWS = 1 << 15;

    private final Relation relation;
    private final List<SortKey> keys;
    private final Run run;
    private final AtomicReferenceArray<long @Nullable []> ranks;
    private final int[] rows;
    private final long[] values;
    private final int[] spareRows;
    private final long[] spareValues;

    private RowSort(Relation relation, List<SortKey> keys, Run run) {
        this.relation = relation;
        this.keys = keys;
        this.run = run;
        ranks = new AtomicReferenceArray<>(keys.size());
        rows = Scratch.HEAP.ascending(0, relation.size());
        values = new long[rows.length];
        spareRows = new int[rows.length];
        spareValues = new long[rows.length];
    }

    /** Returns the numbers of the rows in sorted order. Rows that tie keep their order. */
    public static int[] order(Relation relation, List<SortKey> keys, Run run) {
        RowSort sort = new RowSort(relation, keys, run);
        sort.sortBy(0, 0, relation.size(), run.workers());
        return sort.rows;
    }

    /** Sorts some rows that tie on all keys before one. */
    private void sortBy(int key, int from, int to, Workers workers) {
        if (to - from < 2 || key == keys.size()) {
            return;
        }
        SortKey order = keys.get(key);
        int start = from;
        int end = to;
        boolean[] nulls = relation.vector(order.field()).nulls();
        if (nulls != null) {
            int split = moveToFront(nulls, order.nullsFirst(), from, to);
            start = order.nullsFirst() ? split : from;
            end = order.nullsFirst() ? to : split;
            sortBy(key + 1, order.nullsFirst() ? from : split, order.nullsFirst() ? split : to, workers);
        }
        long[] known = ranks.get(key);
        long[] ofRow = known != null ? known : rank(key);
        long inversion = order.descending() ? -1 : 0;
        for (int at = start; at < end; at++) {
            values[at] = ofRow[rows[at]] ^ inversion;
        }
        sortValues(key, start, end, workers);
    }

    /** A later key is ranked only if some rows tie. */
    private synchronized long[] rank(int key) {
        long[] known = ranks.get(key);
        if (known == null) {
            known = OrderKeys.ranks(relation.vector(keys.get(key).field()), run::checkpoint);
            ranks.set(key, known);
        }
        return known;
    }

    private int moveToFront(boolean[] nulls, boolean wanted, int from, int to) {
        int front = from;
        int others = from;
        for (int at = from; at < to; at++) {
            int row = rows[at];
            if (nulls[row] == wanted) {
                rows[front++] = row;
            } else {
                spareRows[others++] = row;
            }
        }
        System.arraycopy(spareRows, from, rows, front, others - from);
        return front;
    }

    private void sortValues(int key, int from, int to, Workers workers) {
        if (to - from < INSERTED_BELOW) {
            insert(from, to);
            settleTies(key, from, to);
            return;
        }
        run.checkpoint();
        KeyArray array = KeyArray.of(values);
        long least = array.min(from, to);
        long span = array.max(from, to) - least;
        if (span == 0) {
            sortBy(key + 1, from, to, workers);
            return;
        }
        int digitBits = Math.min(MOST_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from) - 2);
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(span) - digitBits);
        int[] starts = distribute(from, to, least, shift, (int) (span >>> shift) + 1);
        if (to - from >= LEAST_SHARED_ROWS && workers.threads() > 1) {
            shareBuckets(key, starts, workers);
        } else {
            for (int bucket = 0; bucket + 2 < starts.length; bucket++) {
                sortValues(key, starts[bucket], starts[bucket + 1], Workers.CALLER_ONLY);
            }
        }
    }

    /** A bucket with most of the rows has all threads to itself, and the others are a task each. */
    private void shareBuckets(int key, int[] starts, Workers workers) {
        int buckets = starts.length - 2;
        int half = (starts[buckets] - starts[0]) / 2;
        workers.run(buckets, (bucket, worker) -> {
            if (starts[bucket + 1] - starts[bucket] <= half) {
                sortValues(key, starts[bucket], starts[bucket + 1], Workers.CALLER_ONLY);
            }
        });
        for (int bucket = 0; bucket < buckets; bucket++) {
            if (starts[bucket + 1] - starts[bucket] > half) {
                sortValues(key, starts[bucket], starts[bucket + 1], workers);
            }
        }
    }

    /** Orders the rows by one digit, and returns where each bucket starts. */
    private int[] distribute(int from, int to, long least, int shift, int buckets) {
        int[] starts = new int[buckets + 2];
        for (int at = from; at < to; at++) {
            starts[(int) ((values[at] - least) >>> shift) + 2]++;
        }
        starts[0] = from;
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (int at = from; at < to; at++) {
            int target = starts[(int) ((values[at] - least) >>> shift) + 1]++;
            spareValues[target] = values[at];
            spareRows[target] = rows[at];
        }
        System.arraycopy(spareValues, from, values, from, to - from);
        System.arraycopy(spareRows, from, rows, from, to - from);
        return starts;
    }

    private void insert(int from, int to) {
        for (int next = from + 1; next < to; next++) {
            long value = values[next];
            int row = rows[next];
            int at = next;
            for (; at > from && values[at - 1] > value; at--) {
                values[at] = values[at - 1];
                rows[at] = rows[at - 1];
            }
            values[at] = value;
            rows[at] = row;
        }
    }

    private void settleTies(int key, int from, int to) {
        for (int start = from, end = from + 1; key + 1 < keys.size() && end <= to; end++) {
            if (end == to || values[end] != values[start]) {
                sortBy(key + 1, start, end, Workers.CALLER_ONLY);
                start = end;
            }
        }
    }
}
