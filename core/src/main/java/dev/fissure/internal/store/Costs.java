package dev.fissure.internal.store;

/** What the work of an index costs, roughly. The unit is the time in which a scan reads one row. */
public final class Costs {
    /** Finding a row's piece, and writing it there. */
    public static final int COPIED_ROW = 24;

    /** Moving a row in one pass of a partition. */
    public static final int PARTITIONED_ROW = 3;

    /** Filing a changed row among the pending updates. */
    public static final int QUEUED_CHANGE = 2000;

    /** Merging one update, or rippling through one piece. */
    public static final int MERGE_STEP = 1000;

    /** Adding a pending update to a result, or taking it out. */
    static final int CORRECTION = 100;

    /** Making sure that a row of a result has no pending delete. */
    static final int CHECKED_ROW = 8;

    private Costs() {}
}
