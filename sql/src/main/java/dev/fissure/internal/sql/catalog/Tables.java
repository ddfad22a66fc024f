package dev.fissure.internal.sql.catalog;

import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.query.TableView;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one database, shared by any number of threads; or one connection's view of them, with its temporary
 * tables in front.
 *
 * <p>Statements that change something run one at a time. A query that reads one table takes no lock here, and any other
 * keeps changes out only while it takes the states of its tables. So each statement sees one state of them all.
 */
public final class Tables {
    private record Overlay(Catalog shared, Catalog own, Catalog both) {}

    private final @Nullable Tables shared;
    private final ReadWriteLock changes;
    private final FileTables files;
    private volatile Catalog own = new Catalog();
    private volatile @Nullable Overlay overlay;
    private volatile Strategy strategy = Strategy.AUTO;
    private volatile int threads;

    public Tables() {
        shared = null;
        changes = new ReentrantReadWriteLock();
        files = new FileTables(this);
        own = own.with(NamedTable.system(IndexTable.NAME, () -> IndexTable.of(indexed())));
    }

    /** Starts one connection's view of some tables. */
    public Tables(Tables shared) {
        this.shared = shared;
        changes = shared.changes;
        files = shared.files;
    }

    private List<NamedTable> indexed() {
        return Stream.concat(stored().stream(), files.tables().stream()).toList();
    }

    public Catalog catalog() {
        Catalog mine = own;
        if (shared == null || mine.isEmpty()) {
            return shared == null ? mine : shared.catalog();
        }
        Catalog theirs = shared.catalog();
        Overlay known = overlay;
        if (known == null || !known.shared.equals(theirs) || !known.own.equals(mine)) {
            known = new Overlay(theirs, mine, theirs.under(mine));
            overlay = known;
        }
        return known.both;
    }

    public FileTables files() {
        return files;
    }

    /** Returns the tables in the order of their names, without the system table. */
    public List<NamedTable> stored() {
        return catalog().tables().stream().filter(table -> !table.isSystem()).toList();
    }

    public boolean hasTemporary() {
        return shared != null && !own.isEmpty();
    }

    public boolean isTemporary(String name) {
        return shared != null && own.has(name);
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

    /** Returns the catalog that holds the temporary names, or the one that holds the others. */
    public Catalog layer(boolean temporary) {
        return temporary || shared == null ? own : shared.own;
    }

    /** Replaces one of those catalogs in one step. */
    public void update(boolean temporary, UnaryOperator<Catalog> change) {
        Tables owner = temporary || shared == null ? this : shared;
        synchronized (owner) {
            Catalog before = owner.own;
            Catalog after = change.apply(before);
            after.tables().stream()
                    .filter(table -> !table.equals(before.find(table.name())))
                    .forEach(this::configure);
            owner.own = after;
        }
    }

    /** Gives a new table the database's strategy and threads. */
    void configure(NamedTable table) {
        StoredTable stored = (StoredTable) table.get();
        IndexOptions given = stored.indexOptions();
        int count = shared == null ? threads : shared.threads;
        stored.setIndexOptions(
                new IndexOptions(strategy(), count == 0 ? given.threads() : count, given.executor(), given.seed()));
    }

    /** Sets the threads of the tables that are added from now on. With 0 each keeps its own. */
    public void setThreads(int count) {
        threads = count;
    }

    public Strategy strategy() {
        return shared == null ? strategy : shared.strategy;
    }

    public synchronized void setStrategy(Strategy newStrategy) {
        strategy = newStrategy;
        if (shared != null) {
            shared.setStrategy(newStrategy);
        }
        indexed().forEach(table -> table.get().setStrategy(newStrategy));
    }
}
