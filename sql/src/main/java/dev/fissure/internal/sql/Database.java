package dev.fissure.internal.sql;

import dev.fissure.index.Strategy;
import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.command.Command;
import dev.fissure.internal.sql.command.PlanCache;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.io.ReadOptions;
import dev.fissure.io.TableFiles;
import dev.fissure.table.Table;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Named tables and the plans that were made for them, shared by any number of threads. */
public final class Database implements DatabaseControl {
    private final Tables tables = new Tables();
    private volatile PlanCache plans = new PlanCache(tables);

    public Catalog catalog() {
        return tables.catalog();
    }

    /** Returns the plans for the present tables. Threads may race to start them anew, which costs a plan at most. */
    public PlanCache plans() {
        PlanCache known = plans;
        if (!known.isCurrent()) {
            known = new PlanCache(tables);
            plans = known;
        }
        return known;
    }

    /** Sets the threads of the tables that are added from now on. With 0 each keeps its own. */
    public void setThreads(int threads) {
        tables.setThreads(threads);
    }

    /** Returns the plan for a statement, which others may share. */
    public Command plan(Arguments arguments) {
        return plans().get(arguments);
    }

    @Override
    public String open(@Nullable String name, String path, ReadOptions options) throws SQLException {
        try {
            String tableName = name == null ? TableFiles.tableName(path) : name;
            tables.requireFree(tableName, " Give " + path + " another name, as in NAME=" + path + ".");
            addSaved(tableName, TableFiles.read(path, options));
            return tableName;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            throw Failures.toSqlException(e, "");
        }
    }

    @Override
    public void add(Table table) throws SQLException {
        Failures.translate("", () -> addSaved(table.name(), table));
    }

    private NamedTable addSaved(String name, Table table) {
        NamedTable named = NamedTable.stored(name, table, Set.of());
        named.markSaved(named.version());
        return tables.change(() -> {
            tables.requireFree(name, "");
            tables.put(named);
            return named;
        });
    }

    @Override
    public Table table(String name) throws SQLException {
        return Failures.translate("", () -> catalog().get(name).get());
    }

    @Override
    public List<String> tableNames() {
        return tables.stored().stream().map(NamedTable::name).toList();
    }

    @Override
    public Strategy strategy() {
        return tables.strategy();
    }

    @Override
    public void setStrategy(Strategy strategy) {
        tables.setStrategy(strategy);
    }

    @Override
    public List<String> unsavedTables() {
        return tables.stored().stream()
                .filter(NamedTable::isUnsaved)
                .map(NamedTable::name)
                .toList();
    }
}
