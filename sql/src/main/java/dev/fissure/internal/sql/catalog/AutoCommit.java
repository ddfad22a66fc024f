package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.query.TableView;
import dev.fissure.internal.table.store.TableEditor;
import dev.fissure.internal.table.store.TableStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** One statement outside a transaction. It changes the tables themselves, while no other statement does. */
final class AutoCommit implements TableAccess {
    /** Ends a query, before it has read anything, if a table or a view was added, altered or dropped while it was planned. */
    static final class Outdated extends RuntimeException {
        private static final long serialVersionUID = 1;

        Outdated() {
            super(null, null, false, false);
        }
    }

    private final Tables tables;
    private final Session session;
    private Layers layers;

    AutoCommit(Tables tables, Session session) {
        this.tables = tables;
        this.session = session;
        layers = session.committed();
    }

    @Override
    public Layers layers() {
        return layers;
    }

    @Override
    public Map<NamedTable, TableView> views(List<NamedTable> read) {
        if (read.isEmpty()) {
            return Map.of();
        }
        List<TableStore> stores = new ArrayList<>(read.size());
        read.forEach(table -> stores.add(table.store()));
        List<Snapshot> states = tables.states(layers.shared(), stores);
        if (states == null) {
            throw new Outdated();
        }
        Map<NamedTable, TableView> views = HashMap.newHashMap(read.size());
        for (int at = 0; at < read.size(); at++) {
            views.put(read.get(at), new TableView(stores.get(at), states.get(at)));
        }
        return views;
    }

    @Override
    public Snapshot peek(NamedTable table) {
        return table.store().snapshot();
    }

    @Override
    public <T> T change(Target target, Supplier<T> work) {
        Claims.Owner owner = Claims.Owner.ofStatement();
        try {
            tables.claims().take(target, owner);
            return tables.write(() -> {
                layers = session.committed();
                return work.get();
            });
        } finally {
            tables.claims().release(owner);
        }
    }

    @Override
    public int edit(NamedTable table, ToIntFunction<TableEditor> edits) {
        return table.checked(() -> table.store().edit(edits));
    }

    @Override
    public void update(boolean temporary, UnaryOperator<Catalog> change) {
        Catalog after = change.apply(layers.layer(temporary));
        if (temporary) {
            tables.configure(layers.temporary(), after);
            session.setTemporary(after);
        } else {
            tables.publish(after, List.of());
        }
        layers = session.committed();
    }
}
