package dev.fissure.internal.sql;

import dev.fissure.index.Strategy;
import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.catalog.View;
import dev.fissure.internal.sql.command.Command;
import dev.fissure.internal.sql.command.PlanCache;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.text.SqlText;
import dev.fissure.internal.sql.text.Token;
import dev.fissure.io.ReadOptions;
import dev.fissure.io.TableFiles;
import dev.fissure.table.Table;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Named tables and the plans that were made for them, shared by any number of threads; or one connection's view of those. */
public final class Database implements DatabaseControl {
    private static final int WORDS_UP_TO_TEMPORARY = 7;

    private final @Nullable Database shared;
    private final Tables tables;
    private volatile @Nullable PlanCache plans;

    public Database() {
        shared = null;
        tables = new Tables();
    }

    /** Starts a connection's view of a database, which adds its own temporary tables. */
    public Database(Database shared) {
        this.shared = shared;
        tables = new Tables(shared.tables);
    }

    public Catalog catalog() {
        return tables.catalog();
    }

    /** Returns the plans for the present tables. Threads may race to start them anew, which costs a plan at most. */
    public PlanCache plans() {
        return shared == null || tables.hasTemporary() ? ownPlans() : shared.plans();
    }

    private PlanCache ownPlans() {
        PlanCache known = plans;
        if (known == null || !known.isCurrent()) {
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
        return (mayCreateTemporary(arguments.text()) ? ownPlans() : plans()).get(arguments);
    }

    private static boolean mayCreateTemporary(SqlText text) {
        boolean creates = false;
        for (int index = 0; index < WORDS_UP_TO_TEMPORARY; index++) {
            Token word = text.token(index);
            creates |= word.is("CREATE");
            if (creates && (word.is("TEMP") || word.is("TEMPORARY"))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String open(@Nullable String name, String path, ReadOptions options) throws SQLException {
        try {
            String tableName = name == null ? TableFiles.tableName(path) : name;
            catalog().requireFree(tableName, " Give " + path + " another name, as in NAME=" + path + ".");
            addSaved(tableName, TableFiles.read(path, options));
            tables.files().allow(path);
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
            catalog().requireFree(name, "");
            tables.update(false, catalog -> catalog.with(named));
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
                .filter(table -> table.isUnsaved() && !tables.isTemporary(table.name()))
                .map(NamedTable::name)
                .toList();
    }

    @Override
    public List<String> viewNames() {
        return catalog().views().stream().map(View::name).toList();
    }

    @Override
    public List<String> vocabulary() {
        return PlanCache.vocabulary();
    }
}
