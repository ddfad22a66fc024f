package dev.fissure.internal.sql.catalog;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.query.TableView;
import dev.fissure.internal.table.store.Branch;
import dev.fissure.internal.table.store.TableEditor;
import dev.fissure.internal.table.store.TableStore;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Statements that see one state of all tables with their own changes, and publish those together or not at all. One thread
 * at a time may use it.
 *
 * <p>It keeps the catalog and each table's snapshot as its first statement found them, and writes to branches of those.
 * It commits changes only if all that it has read or written is still as it found it, so it is as if it had run whole at
 * that moment. One that only reads is as if it had run at its start, and cannot fail. {@link Claims} are no part of this
 * guarantee: they only spare writers of one table from conflicts, by having them take turns.
 */
final class Transaction implements TableAccess {
    private final Tables tables;
    private final Claims.Owner owner = Claims.Owner.ofTransaction();
    private final Map<TableStore, Branch> branches = new ConcurrentHashMap<>();
    private final Set<NamedTable> seen = new HashSet<>();
    private Start start;
    private volatile Layers layers;
    private boolean atFirstStatement = true;
    private boolean lost;

    /** The committed state on which it builds. A table that is not in it is the transaction's own, or never changes. */
    private record Start(Layers layers, Map<TableStore, Snapshot> states) {
        static Start now(Tables tables, Catalog temporary) {
            while (true) {
                Catalog shared = tables.catalog();
                List<TableStore> stores =
                        Stream.concat(shared.stores(), temporary.stores()).toList();
                List<Snapshot> snapshots = tables.states(shared, stores);
                if (snapshots != null) {
                    Map<TableStore, Snapshot> states = HashMap.newHashMap(stores.size());
                    for (int at = 0; at < stores.size(); at++) {
                        states.put(stores.get(at), snapshots.get(at));
                    }
                    return new Start(Layers.of(shared, temporary), states);
                }
            }
        }
    }

    Transaction(Tables tables, Layers committed) {
        this.tables = tables;
        start = Start.now(tables, committed.temporary());
        layers = sameOr(committed, start.layers);
    }

    /** Plans are kept for a catalog, so an equal one must not take its place. */
    private static Layers sameOr(Layers known, Layers newer) {
        return known.shared().equals(newer.shared()) ? known : newer;
    }

    <T> T run(Function<TableAccess, T> statement) {
        requireNotLost("Nothing more runs in it: call ROLLBACK, and run it again.");
        owner.moveToThisThread();
        try {
            return statement.apply(this);
        } catch (SqlError e) {
            if (e.kind() == SqlError.Kind.CONFLICT) {
                lost = true;
                end();
            }
            throw e;
        } finally {
            atFirstStatement = false;
        }
    }

    private void requireNotLost(String advice) {
        if (lost) {
            throw new SqlError(SqlError.Kind.CONFLICT, "A conflict has undone this transaction. " + advice);
        }
    }

    @Override
    public Layers layers() {
        return layers;
    }

    @Override
    public Map<NamedTable, TableView> views(List<NamedTable> read) {
        Map<NamedTable, TableView> views = HashMap.newHashMap(read.size());
        for (NamedTable table : read) {
            TableStore store = table.store();
            note(table);
            views.put(table, new TableView(store, stateOf(store)));
        }
        return views;
    }

    @Override
    public Snapshot peek(NamedTable table) {
        return stateOf(table.store());
    }

    private Snapshot stateOf(TableStore store) {
        Branch branch = branches.get(store);
        return branch != null ? branch.snapshot() : start.states.getOrDefault(store, store.snapshot());
    }

    private void note(NamedTable table) {
        if (!table.isSystem() && start.states.containsKey(table.store())) {
            seen.add(table);
        }
    }

    @Override
    public <T> T change(Target target, Supplier<T> work) {
        tables.claims().take(target, owner);
        if (atFirstStatement) {
            start = Start.now(tables, start.layers.temporary());
            layers = sameOr(layers, start.layers);
        } else if (!target.temporary() && hasChanged(target.name())) {
            moveStartPast(target.name());
        }
        NamedTable table = start.layers.layer(target.temporary()).find(target.name());
        if (table != null) {
            note(table);
        }
        return work.get();
    }

    private boolean hasChanged(String name) {
        Catalog found = start.layers.shared();
        NamedTable table = found.find(name);
        return !tables.catalog().agreesOn(name, found)
                || (table != null
                        && !table.isSystem()
                        && !isAtStart(table, table.store().snapshot()));
    }

    private boolean isAtStart(NamedTable table, @Nullable Snapshot state) {
        return state != null && state.isSameAs(requireNonNull(start.states.get(table.store())));
    }

    /** If all that it has seen still holds, it might as well have begun now, after the change of its target. */
    private void moveStartPast(String target) {
        Start now = Start.now(tables, start.layers.temporary());
        if (!now.layers.shared().equals(start.layers.shared())) {
            throw SqlError.conflict(changedByAnother(target));
        }
        for (NamedTable table : seen) {
            if (!isAtStart(table, now.states.get(table.store()))) {
                throw SqlError.conflict(changedByAnother(table.name()));
            }
        }
        start = now;
    }

    private static String changedByAnother(String name) {
        return "Another writer has changed " + name + " since this transaction began.";
    }

    @Override
    public int edit(NamedTable table, ToIntFunction<TableEditor> edits) {
        TableStore store = table.store();
        Snapshot base = start.states.get(store);
        note(table);
        return table.checked(() -> base == null
                ? store.edit(edits)
                : branches.computeIfAbsent(store, absent -> new Branch(store, base))
                        .edit(edits));
    }

    @Override
    public void update(boolean temporary, UnaryOperator<Catalog> change) {
        Catalog before = layers.layer(temporary);
        Catalog after = change.apply(before);
        tables.configure(before, after);
        layers = layers.with(temporary, after);
    }

    /** Publishes all changes or throws. Either way {@link #end} must follow. */
    void commit(Session session) {
        requireNotLost("Nothing was committed: run it again.");
        Set<TableStore> shared = layers.shared().stores().collect(Collectors.toSet());
        Set<TableStore> temporary = layers.temporary().stores().collect(Collectors.toSet());
        List<Branch> written = branches.values().stream()
                .filter(branch ->
                        branch.hasChanges() && (shared.contains(branch.store()) || temporary.contains(branch.store())))
                .toList();
        boolean changesShared = !layers.shared().equals(start.layers.shared())
                || written.stream().map(Branch::store).anyMatch(shared::contains);
        if (!changesShared && written.isEmpty() && layers.temporary().equals(start.layers.temporary())) {
            return;
        }
        var unused = tables.write(() -> {
            Layers now = session.committed();
            if (changesShared) {
                requireUnchanged(now.shared());
            }
            Catalog newTemporary = merge(now, true);
            tables.publish(merge(now, false), written);
            session.setTemporary(newTemporary);
            return written;
        });
    }

    /** Which views it has used is not known, so all of them count. */
    private void requireUnchanged(Catalog now) {
        Catalog found = start.layers.shared();
        for (NamedTable table : seen) {
            boolean replaced = table.equals(found.find(table.name())) && !now.agreesOn(table.name(), found);
            if (replaced || !isAtStart(table, table.store().snapshot())) {
                throw SqlError.conflict(changedByAnother(table.name()));
            }
        }
        for (View view : found.views()) {
            if (!now.agreesOn(view.name(), found)) {
                throw SqlError.conflict(changedByAnother(view.name()));
            }
        }
    }

    /** Returns a committed layer with the names that this transaction has changed. */
    private Catalog merge(Layers now, boolean temporary) {
        Catalog found = start.layers.layer(temporary);
        Catalog own = layers.layer(temporary);
        Catalog merged = now.layer(temporary);
        if (merged.equals(found)) {
            return own;
        }
        for (String name : own.differencesFrom(found)) {
            if (!merged.agreesOn(name, found)) {
                throw SqlError.conflict(changedByAnother(name));
            }
            merged = merged.taking(name, own);
        }
        return merged;
    }

    /** Lets the next writers in, and drops whatever was not committed. */
    void end() {
        tables.claims().release(owner);
        branches.clear();
        layers = start.layers;
    }
}
