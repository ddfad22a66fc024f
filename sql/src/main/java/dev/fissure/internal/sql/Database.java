package dev.fissure.internal.sql;

import dev.fissure.index.Strategy;
import dev.fissure.internal.sql.catalog.Catalog;
import dev.fissure.internal.sql.catalog.Layers;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.catalog.Session;
import dev.fissure.internal.sql.catalog.TableAccess;
import dev.fissure.internal.sql.catalog.Tables;
import dev.fissure.internal.sql.catalog.Target;
import dev.fissure.internal.sql.catalog.View;
import dev.fissure.internal.sql.command.Command;
import dev.fissure.internal.sql.command.PlanCache;
import dev.fissure.internal.sql.command.TransactionControl;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.io.ReadOptions;
import dev.fissure.io.TableFiles;
import dev.fissure.table.Table;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Named tables and the plans that were made for them, shared by any number of threads; or one connection's view of those. */
public final class Database implements DatabaseControl {
    private final @Nullable Database shared;
    private final Tables tables;
    private final Session session;
    /** Plans hold their tables, and those of an idle connection may have been dropped since. */
    private volatile SoftReference<@Nullable PlanCache> plans = new SoftReference<>(null);

    public Database() {
        shared = null;
        tables = new Tables();
        session = new Session(tables);
    }

    /** Starts a connection's view of a database, which adds its own temporary tables and its transaction. */
    public Database(Database shared) {
        this.shared = shared;
        tables = shared.tables;
        session = new Session(tables);
    }

    public Session session() {
        return session;
    }

    public Catalog catalog() {
        return session.layers().visible();
    }

    /** Returns the plans for the present tables. */
    public PlanCache plans() {
        return plansFor(session.layers());
    }

    /** Connections share plans while they see just the committed names. Threads may race to start them anew, which costs a plan at most. */
    private PlanCache plansFor(Layers layers) {
        if (shared != null && layers.visible().equals(tables.catalog())) {
            return shared.plansFor(layers);
        }
        PlanCache known = plans.get();
        if (known == null || !known.isFor(layers)) {
            known = new PlanCache(tables.files(), layers);
            plans = new SoftReference<>(known);
        }
        return known;
    }

    /** Sets the threads of the tables that are added from now on. With 0 each keeps its own. */
    public void setThreads(int threads) {
        tables.setThreads(threads);
    }

    /** Returns the plan for a statement that is not to be run yet. */
    public Command plan(Arguments arguments) {
        Command control = TransactionControl.read(arguments.text(), session);
        return control != null ? control : plan(session.glance(), arguments);
    }

    private Command plan(TableAccess access, Arguments arguments) {
        arguments.setTables(access);
        return plansFor(access.layers()).get(arguments);
    }

    /** Plans a statement and runs it, unless {@code check} throws. */
    public Outcome run(Arguments arguments, Consumer<Command> check) {
        Command control = TransactionControl.read(arguments.text(), session);
        if (control != null) {
            check.accept(control);
            return control.run(arguments);
        }
        return session.run(access -> {
            Layers planned = access.layers();
            Command command = plan(access, arguments);
            check.accept(command);
            Target target = command.target();
            if (target == null) {
                return command.run(arguments);
            } else if (session.isReadOnly()) {
                throw new SqlError(SqlError.Kind.READ_ONLY_TRANSACTION, "The transaction is read-only.");
            }
            return access.change(
                    target, () -> (access.layers().equals(planned) ? command : plan(access, arguments)).run(arguments));
        });
    }

    @Override
    public String open(@Nullable String name, String path, ReadOptions options) throws SQLException {
        try {
            String tableName = name == null ? TableFiles.tableName(path) : name;
            catalog().requireFree(tableName, " Give " + path + " another name, as in NAME=" + path + ".");
            addSaved(tableName, tables.files().open(path, options));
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
        NamedTable named = NamedTable.stored(name, table);
        named.markSaved(named.version());
        return session.run(access -> access.change(new Target(name, false), () -> {
            access.layers().visible().requireFree(name, "");
            access.update(false, catalog -> catalog.with(named));
            return named;
        }));
    }

    @Override
    public Table table(String name) throws SQLException {
        return Failures.translate("", () -> catalog().get(name).get());
    }

    @Override
    public List<String> tableNames() {
        return catalog().stored().stream().map(NamedTable::name).toList();
    }

    @Override
    public Strategy strategy() {
        return tables.strategy();
    }

    @Override
    public void setStrategy(Strategy strategy) {
        tables.setStrategy(strategy);
        catalog().stored().forEach(table -> table.get().setStrategy(strategy));
    }

    @Override
    public List<String> unsavedTables() {
        TableAccess access = session.glance();
        return access.layers().shared().stored().stream()
                .filter(table -> table.isUnsaved()
                        || !access.peek(table).isSameAs(table.get().view().snapshot()))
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
