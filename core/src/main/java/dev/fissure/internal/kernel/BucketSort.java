package dev.fissure.internal.kernel;

import dev.fissure.internal.key.KeyWidth;
import java.util.Arrays;

/**
 * One thread's batch of entries on their way into {@link Buckets}: a counting sort that stays in the cache.
 *
 * <p>Each step is a loop of its own. Together they take half as long again, because a load then waits for the address of
 * the store before it.
 */
public final class BucketSort {
    /** An entry's ticket has its bucket above these bits, and in them its rank among the bucket's entries. */
    private static final int RANK_BITS = 19;

    private static final int RANK_MASK = (1 << RANK_BITS) - 1;

    private final Buckets buckets;
    private final Entries input;
    private final Entries output;
    private final int[] tickets;
    private final int[] counts;
    private int size;

    /** The capacity must be under 2¹⁹. */
    public BucketSort(Buckets buckets, KeyWidth width, int capacity) {
        this.buckets = buckets;
        input = Entries.allocate(width, capacity);
        output = Entries.allocate(width, capacity);
        tickets = new int[capacity];
        counts = new int[buckets.count()];
    }

    /** Returns the arrays to write new entries to, from position {@link #size} on. */
    public Entries input() {
        return input;
    }

    public int size() {
        return size;
    }

    /** Takes in the entries that have been written up to the position. */
    public void growTo(int position) {
        buckets.classify(input.keys(), size, position, tickets);
        rank(tickets, size, position, counts);
        size = position;
    }

    /** Returns a view of the number of entries in each bucket. */
    public int[] counts() {
        return counts;
    }

    /** Returns a view of the entries in order of bucket. */
    public Entries sort() {
        int[] starts = new int[counts.length];
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] = starts[bucket - 1] + counts[bucket - 1];
        }

        for (int from = 0; from < size; from += Scratch.SCAN_ROWS) {
            int to = Math.min(size, from + Scratch.SCAN_ROWS);
            place(tickets, from, to, starts);
            input.keys().scatter(input.rows(), from, to, tickets, output);
        }
        return output;
    }

    public void clear() {
        Arrays.fill(counts, 0);
        size = 0;
    }

    private static void rank(int[] tickets, int from, int to, int[] counts) {
        for (int i = from; i < to; i++) {
            int bucket = tickets[i];
            tickets[i] = bucket << RANK_BITS | counts[bucket]++;
        }
    }

    private static void place(int[] tickets, int from, int to, int[] starts) {
        for (int i = from; i < to; i++) {
            tickets[i] = starts[tickets[i] >>> RANK_BITS] + (tickets[i] & RANK_MASK);
        }
    }
}
