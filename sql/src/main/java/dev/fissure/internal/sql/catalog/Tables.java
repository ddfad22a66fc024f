package dev.fissure.internal.sql.catalog;

import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.column.Snapshot;
import dev.fissure.internal.table.store.Branch;
import dev.fissure.internal.table.store.TableStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The committed tables of one database, shared by any number of threads.
 *
 * <p>Statements that change them, and commits, run one at a time. Readers take no lock here. A commit publishes its tables
 * one after another, so until it has done them all, readers are handed the states that those had before.
 */
public final class Tables {
    private record Committed(Catalog catalog, Map<TableStore, Snapshot> heldBack) {
        Snapshot stateOf(TableStore store) {
            Snapshot old = heldBack.get(store);
            return old != null ? old : store.snapshot();
        }
    }

    private final Lock writing = new ReentrantLock();
    private final Claims claims = new Claims();
    private final FileTables files = new FileTables(this);
    private volatile Committed committed = new Committed(new Catalog(), Map.of());
    private volatile Strategy strategy = Strategy.AUTO;
    private volatile int threads;

    public Tables() {
        NamedTable indexes = NamedTable.system(IndexTable.NAME, () -> IndexTable.of(indexed()));
        committed = new Committed(catalog().with(indexes), Map.of());
    }

    private List<NamedTable> indexed() {
        return Stream.concat(catalog().stored().stream(), files.tables().stream())
                .toList();
    }

    public Catalog catalog() {
        return committed.catalog;
    }

    public FileTables files() {
        return files;
    }

    Claims claims() {
        return claims;
    }

    /** Returns the states that some tables had at one moment, or null if the catalog was another at that moment. */
    @SuppressWarnings("ReferenceEquality") // Each commit makes new objects.
    @Nullable
    List<Snapshot> states(Catalog catalog, List<TableStore> stores) {
        while (true) {
            Committed before = committed;
            if (!before.catalog.equals(catalog)) {
                return null;
            }
            List<Snapshot> states = new ArrayList<>(stores.size());
            stores.forEach(store -> states.add(before.stateOf(store)));
            // No table goes back to an earlier snapshot, so those that are the same twice were there together in
            // between.
            boolean steady = true;
            for (int at = 0; steady && at < stores.size() - 1; at++) {
                steady = before.stateOf(stores.get(at)).isSameAs(states.get(at));
            }
            if (steady && committed == before) {
                return states;
            }
        }
    }

    /** Runs a statement that changes rows or tables, or a commit, while no other does. */
    <T> T write(Supplier<T> work) {
        return Locks.call(writing, work);
    }

    /** Publishes a catalog and changed rows in one step, within {@link #write}. */
    synchronized void publish(Catalog catalog, List<Branch> branches) {
        configure(catalog(), catalog);
        Committed during =
                new Committed(catalog(), branches.stream().collect(Collectors.toMap(Branch::store, Branch::base)));
        Committed after = new Committed(catalog, Map.of());
        boolean published = Branch.publish(branches, Claims.PATIENCE, publishing -> {
            committed = during;
            try {
                publishing.run();
            } finally {
                committed = after;
            }
        });
        if (!published) {
            throw SqlError.conflict("A table of this transaction is being changed through its Java API.");
        }
    }

    /** Gives the tables that a catalog has gained the database's strategy and threads. */
    void configure(Catalog before, Catalog after) {
        if (!after.equals(before)) {
            after.tables().stream()
                    .filter(table -> !table.equals(before.find(table.name())))
                    .forEach(this::configure);
        }
    }

    void configure(NamedTable table) {
        StoredTable stored = table.get();
        IndexOptions given = stored.indexOptions();
        stored.setIndexOptions(
                new IndexOptions(strategy, threads == 0 ? given.threads() : threads, given.executor(), given.seed()));
    }

    /** Sets the threads of the tables that are added from now on. With 0 each keeps its own. */
    public void setThreads(int count) {
        threads = count;
    }

    public Strategy strategy() {
        return strategy;
    }

    public synchronized void setStrategy(Strategy newStrategy) {
        strategy = newStrategy;
        indexed().forEach(table -> table.get().setStrategy(newStrategy));
    }
}
