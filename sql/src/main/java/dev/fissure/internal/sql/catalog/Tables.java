package dev.fissure.internal.sql.catalog;

import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.query.TableView;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The tables of one database, shared by any number of threads.
 *
 * <p>Statements that change something run one at a time. A query that reads one table takes no lock here, and any other
 * keeps changes out only while it takes the states of its tables. So each statement sees one state of them all.
 */
public final class Tables {
    private final ReadWriteLock changes = new ReentrantReadWriteLock();
    private volatile Catalog catalog = new Catalog();
    private volatile Strategy strategy = Strategy.AUTO;

    private int threads;

    public Tables() {
        catalog = catalog.with(NamedTable.system(IndexTable.NAME, () -> IndexTable.of(stored())));
    }

    public Catalog catalog() {
        return catalog;
    }

    /** Returns the tables in the order of their names, without the system table. */
    public List<NamedTable> stored() {
        return catalog.tables().stream().filter(table -> !table.isSystem()).toList();
    }

    /** Returns states of some tables that agree with each other. */
    public Map<NamedTable, TableView> views(List<NamedTable> tables) {
        if (tables.size() <= 1) {
            return tables.isEmpty()
                    ? Map.of()
                    : Map.of(tables.getFirst(), tables.getFirst().view());
        }
        return Locks.call(
                changes.readLock(), () -> tables.stream().collect(Collectors.toMap(table -> table, NamedTable::view)));
    }

    /** Runs a statement that changes rows or tables, while no other does. */
    public <T> T change(Supplier<T> statement) {
        return Locks.call(changes.writeLock(), statement);
    }

    /** Adds a table, in place of any of that name. */
    public synchronized void put(NamedTable table) {
        StoredTable stored = (StoredTable) table.get();
        IndexOptions own = stored.indexOptions();
        stored.setIndexOptions(
                new IndexOptions(strategy, threads == 0 ? own.threads() : threads, own.executor(), own.seed()));
        catalog = catalog.with(table);
    }

    public synchronized void remove(NamedTable table) {
        catalog = catalog.without(table.name());
    }

    public void requireFree(String name, String advice) {
        NamedTable existing = catalog.find(name);
        if (existing != null) {
            throw new SqlError(
                    SqlError.Kind.DUPLICATE_TABLE, "There is already a table " + existing.name() + "." + advice);
        }
    }

    /** Sets the threads of the tables that are added from now on. With 0 each keeps its own. */
    public synchronized void setThreads(int count) {
        threads = count;
    }

    public Strategy strategy() {
        return strategy;
    }

    public synchronized void setStrategy(Strategy newStrategy) {
        strategy = newStrategy;
        stored().forEach(table -> table.get().setStrategy(newStrategy));
    }
}
