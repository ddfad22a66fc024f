package dev.fissure.internal.store;

import dev.fissure.internal.kernel.Entries;
import dev.fissure.internal.key.KeyWidth;

/**
 * The inserts and deletes that an index has not merged yet, by key.
 *
 * <p>The index's rows are those that its strategy stores, less the pending deletes, plus the pending inserts. An insert
 * and a delete of the same entry cancel out, so every pending delete names a stored entry and no pending insert does.
 */
public final class PendingUpdates {
    /** The row id of a stored entry that only fills a hole. Each one has a pending delete. */
    static final int FILLER_ROW = -1;

    private static final int SLOT_BITS = 8;

    private final PairList inserts = new PairList(SLOT_BITS);
    private final PairList deletes = new PairList(SLOT_BITS);
    private long mergeWork;
    private int fillers;
    private boolean merging;

    public void insert(long key, int row) {
        if (!deletes.remove(key, row)) {
            inserts.add(key, row);
        }
    }

    public void delete(long key, int row) {
        if (!inserts.remove(key, row)) {
            deletes.add(key, row);
        }
    }

    /** Does both or neither, even if memory runs out. */
    public void update(long oldKey, long newKey, int row) {
        if (oldKey == newKey) {
            return;
        }
        // Only an addition can fail, so it goes before a removal, and a first addition is taken back.
        if (deletes.contains(newKey, row)) {
            delete(oldKey, row);
            insert(newKey, row);
            return;
        }
        inserts.add(newKey, row);
        try {
            delete(oldKey, row);
        } catch (OutOfMemoryError failed) {
            inserts.remove(newKey, row);
            throw failed;
        }
    }

    public long size() {
        return (long) inserts.size() + deletes.size();
    }

    /** Returns how many of the pending deletes are not the user's, but stand for the room that merged ones left. */
    public int fillers() {
        return fillers;
    }

    public long bytes() {
        return inserts.bytes() + deletes.bytes();
    }

    /** Returns the running total of the updates merged and of the pieces that they rippled through. */
    public long mergeWork() {
        return mergeWork;
    }

    /** Returns whether a merge failed halfway, which leaves the index's rows unknown. */
    public boolean isTorn() {
        return merging;
    }

    public boolean anyIn(long low, long high) {
        return inserts.hasKeyIn(low, high) || deletes.hasKeyIn(low, high);
    }

    /** Returns by how many rows the updates change the range. */
    public int growthIn(long low, long high) {
        return inserts.countKeysIn(low, high) - deletes.countKeysIn(low, high);
    }

    /** Makes the sink pass over the entries with a pending delete. Call it before the sink is given anything. */
    public void hideDeletes(Sink sink) {
        sink.hide(deletes);
    }

    /** Completes a result with the pending inserts, which stay pending. Returns what all its corrections cost. */
    public long finish(Sink sink) {
        return sink.finish(inserts);
    }

    PairList deletes() {
        return deletes;
    }

    /** Returns a copy of the range's inserts, in order of key. */
    Entries insertsIn(KeyWidth width, long low, long high) {
        Entries copy = Entries.allocate(width, inserts.countKeysIn(low, high));
        for (int i = 0, at = inserts.ceiling(low); i < copy.length(); i++, at = inserts.next(at)) {
            copy.set(i, inserts.key(at), (int) inserts.value(at));
        }
        return copy;
    }

    /** Marks the point after which a failure would tear the index. Allocate what can be allocated before it. */
    void beginMerge() {
        merging = true;
    }

    /** Turns stored entries into pending inserts, so that a merge can have their positions. */
    void pushOut(Entries entries, int from, int to) {
        for (int position = from; position < to; position++) {
            insert(entries.key(position), entries.row(position));
            fillers -= entries.row(position) == FILLER_ROW ? 1 : 0;
        }
    }

    /** Fills positions that a merge has freed. The next merge that reaches them, or the key, uses the room again. */
    void fill(Entries entries, int from, int to, long key) {
        for (int position = from; position < to; position++) {
            entries.set(position, key, FILLER_ROW);
            deletes.add(key, FILLER_ROW);
            fillers++;
        }
    }

    void endMerge(long low, long high, int pieces) {
        long before = size();
        for (int at = deletes.ceiling(low); at != PairList.NONE && deletes.key(at) <= high; at = deletes.next(at)) {
            fillers -= deletes.value(at) == FILLER_ROW ? 1 : 0;
        }
        inserts.removeKeysIn(low, high);
        deletes.removeKeysIn(low, high);
        mergeWork += before - size() + pieces;
        merging = false;
    }
}
