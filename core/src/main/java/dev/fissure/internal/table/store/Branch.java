package dev.fissure.internal.table.store;

import dev.fissure.internal.table.column.Changes;
import dev.fissure.internal.table.column.Snapshot;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * Edits of a table that nobody else sees yet. It holds no lock, and to drop it undoes them. The indexes hear of them only
 * when they are published; until then a query of the branch uses them as one of an old snapshot does.
 */
public final class Branch {
    private final TableStore store;
    private final Snapshot base;
    private final Changes changes;
    private Snapshot snapshot;

    public Branch(TableStore store, Snapshot base) {
        this.store = store;
        this.base = base;
        this.changes = new Changes(base.handles().size());
        this.snapshot = base;
    }

    public TableStore store() {
        return store;
    }

    public Snapshot base() {
        return base;
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public boolean hasChanges() {
        return !snapshot.isSameAs(base);
    }

    /** Makes all of the edits, or none if anything throws, and passes on the number that they return. */
    public int edit(ToIntFunction<TableEditor> edits) {
        return TableEditor.edit(snapshot, edits, (after, made) -> {
            changes.addAll(made);
            snapshot = after;
        });
    }

    /**
     * Publishes branches of different tables, all or none. It returns false, and publishes none, if a table has changed
     * since its branch began or another writer keeps it for longer than {@code patience}.
     *
     * @param together runs the publishing, which cannot fail, while no one else can change the tables
     */
    public static boolean publish(List<Branch> branches, Duration patience, Consumer<Runnable> together) {
        int locked = 0;
        try {
            for (Branch branch : branches) {
                if (!branch.store.tryTurn(patience)) {
                    return false;
                }
                locked++;
                if (!branch.store.snapshot().isSameAs(branch.base)) {
                    return false;
                }
                branch.changes.dropRepeats();
                branch.store.indexes().prepare(branch.base, branch.changes);
            }
            together.accept(
                    () -> branches.forEach(branch -> branch.store.publishSurely(branch.snapshot, branch.changes)));
            branches.forEach(
                    branch -> branch.store.copies().afterChange(branch.snapshot, branch.changes.greatestCount()));
            return true;
        } finally {
            while (locked > 0) {
                branches.get(--locked).store.endTurn();
            }
        }
    }
}
