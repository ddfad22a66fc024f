package dev.fissure.internal.lab.run;

import dev.fissure.internal.lab.data.Dataset;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** A data set as the updates so far have left it. The data set itself stays as it is, for the next run. */
final class LiveColumn {
    private static final Change.Kind[] KINDS = Change.Kind.values();

    private final Dataset data;
    private final BitSet changed = new BitSet();
    private final Map<Integer, Change> lastChanges = new HashMap<>();
    private int rowLimit;

    LiveColumn(Dataset data) {
        this.data = data;
        this.rowLimit = data.rows();
    }

    boolean holds(int row, long key) {
        return row >= 0 && row < rowLimit && isLive(row) && keyOf(row) == key;
    }

    void apply(Change change) {
        changed.set(change.row());
        lastChanges.put(change.row(), change);
        rowLimit = Math.max(rowLimit, change.row() + 1);
    }

    /** Returns an insert, a delete or a new key for a row, each as likely. New keys are distributed as the old. */
    Change randomChange(SplittableRandom random) {
        Change.Kind kind = KINDS[random.nextInt(KINDS.length)];
        int row = random.nextInt(rowLimit);
        long newKey = data.keyOfRank(random.nextInt(data.rows()));
        if (!isLive(row)) {
            return new Change(Change.Kind.INSERT, row, 0, newKey);
        }
        return kind == Change.Kind.INSERT
                ? new Change(kind, rowLimit, 0, newKey)
                : new Change(kind, row, keyOf(row), newKey);
    }

    private boolean isLive(int row) {
        return !changed.get(row) || lastChange(row).adds();
    }

    private long keyOf(int row) {
        return changed.get(row) ? lastChange(row).newKey() : data.keyOfRow(row);
    }

    private Change lastChange(int row) {
        return Objects.requireNonNull(lastChanges.get(row));
    }
}
