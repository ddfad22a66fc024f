package dev.fissure.internal.cli.terminal;

/** What a summary says of a series of queries, in nanoseconds. */
public final class QueryTimes {
    private long queries;
    private long first;
    private long slowest;
    private long slowestQuery;
    private long last;
    private long total;

    public void add(long nanoseconds) {
        queries++;
        if (queries == 1) {
            first = nanoseconds;
        }
        if (queries == 1 || nanoseconds > slowest) {
            slowest = nanoseconds;
            slowestQuery = queries;
        }
        last = nanoseconds;
        total += nanoseconds;
    }

    public long queries() {
        return queries;
    }

    public long first() {
        return first;
    }

    public long slowest() {
        return slowest;
    }

    /** Which query was the slowest, counted from 1. */
    public long slowestQuery() {
        return slowestQuery;
    }

    public long last() {
        return last;
    }

    public long total() {
        return total;
    }
}
