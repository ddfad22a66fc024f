package dev.fissure.internal.lab.run;

/** The figures of each query of a run. Queries count from 0. */
public final class Trace {
    static final int BYTES_PER_QUERY = 3 * Long.BYTES;

    // Running totals, in which entry 0 stands for the time before the first query.
    private final long[] nanos;
    private final long[] touched;
    private final long[] swaps;
    private int pieces;
    private int size;

    Trace(int capacity) {
        nanos = new long[capacity + 1];
        touched = new long[capacity + 1];
        swaps = new long[capacity + 1];
    }

    void add(long queryNanos, long touchedSoFar, long swapsSoFar) {
        size++;
        nanos[size] = nanos[size - 1] + queryNanos;
        touched[size] = touchedSoFar;
        swaps[size] = swapsSoFar;
    }

    void end(int finalPieces) {
        pieces = finalPieces;
    }

    /** Returns how many queries were answered. */
    public int size() {
        return size;
    }

    /** Returns the time of the queries {@code [from, to)}, with the updates that came just before each. */
    public long nanos(int from, int to) {
        return nanos[to] - nanos[from];
    }

    /** Returns the rows that the queries {@code [from, to)} read or moved. */
    public long touched(int from, int to) {
        return touched[to] - touched[from];
    }

    /** Returns the swaps made under a budget, which only PMDD1R has. */
    public long swaps(int from, int to) {
        return swaps[to] - swaps[from];
    }

    /** Returns the pieces at the end of the run. */
    public int pieces() {
        return pieces;
    }
}
