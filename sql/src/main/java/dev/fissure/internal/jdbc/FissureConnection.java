package dev.fissure.internal.jdbc;

import dev.fissure.internal.sql.Database;
import dev.fissure.internal.sql.Failures;
import dev.fissure.internal.sql.Startup;
import dev.fissure.internal.sql.catalog.Session;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A connection: a share in a database, and the statements that are open on it. */
public final class FissureConnection implements ConnectionDefaults, Unwrappable {
    private final DatabaseUrl url;
    private final SharedDatabase shared;
    private final Database database;
    private final Set<FissureStatement> statements = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean readOnly;
    private volatile int clearedWarnings;

    public FissureConnection(DatabaseUrl url) throws SQLException {
        Startup.begin();
        this.url = url;
        shared = SharedDatabase.acquire(url);
        database = new Database(shared.database());
    }

    Database database() {
        return database;
    }

    void forget(FissureStatement statement) {
        statements.remove(statement);
    }

    private <S extends FissureStatement> S remember(S statement) throws SQLException {
        checkOpen();
        statements.add(statement);
        return statement;
    }

    private void checkOpen() throws SQLException {
        if (isClosed()) {
            throw new SQLNonTransientConnectionException("The connection is closed.", "08003");
        }
    }

    private static void checkResultKind(int type, int concurrency) throws SQLException {
        if (type != ResultSet.TYPE_FORWARD_ONLY) {
            throw Errors.forwardOnly();
        }
        if (concurrency != ResultSet.CONCUR_READ_ONLY) {
            throw Errors.readOnly();
        }
    }

    @Override
    public Statement createStatement() throws SQLException {
        return remember(new FissureStatement(this));
    }

    @Override
    public Statement createStatement(int type, int concurrency) throws SQLException {
        checkResultKind(type, concurrency);
        return createStatement();
    }

    @Override
    public PreparedStatement prepareStatement(String sql) throws SQLException {
        checkOpen();
        return remember(new FissurePreparedStatement(this, sql));
    }

    @Override
    public PreparedStatement prepareStatement(String sql, int type, int concurrency) throws SQLException {
        checkResultKind(type, concurrency);
        return prepareStatement(sql);
    }

    @Override
    public DatabaseMetaData getMetaData() throws SQLException {
        checkOpen();
        return new FissureMetaData(this, url.toString());
    }

    @Override
    public void setAutoCommit(boolean autoCommit) throws SQLException {
        checkOpen();
        control(session -> session.setAutoCommit(autoCommit));
    }

    @Override
    public boolean getAutoCommit() {
        return database.session().isAutoCommit();
    }

    @Override
    public void commit() throws SQLException {
        checkTransactional("There is nothing to commit");
        control(Session::commit);
    }

    @Override
    public void rollback() throws SQLException {
        checkTransactional("Nothing can be rolled back");
        control(Session::rollback);
    }

    private void checkTransactional(String refusal) throws SQLException {
        checkOpen();
        if (!database.session().isTransactional()) {
            throw Errors.misuse(
                    refusal + ": each statement is committed when it ends, until you call setAutoCommit(false).");
        }
    }

    private void control(Consumer<Session> action) throws SQLException {
        try {
            action.accept(database.session());
        } catch (RuntimeException | OutOfMemoryError e) {
            throw Failures.toSqlException(e, "");
        }
    }

    @Override
    public void setReadOnly(boolean readOnly) throws SQLException {
        checkOpen();
        this.readOnly = readOnly;
    }

    @Override
    public boolean isReadOnly() {
        return readOnly;
    }

    /** Returns what reading the files has warned of, such as a column that a few stray cells have made text. */
    @Override
    public @Nullable SQLWarning getWarnings() throws SQLException {
        checkOpen();
        List<String> messages = shared.warnings();
        return Errors.warnings(messages.subList(clearedWarnings, messages.size()));
    }

    @Override
    public void clearWarnings() {
        clearedWarnings = shared.warnings().size();
    }

    @Override
    public boolean isValid(int timeoutSeconds) throws SQLException {
        Errors.requireNotNegative(timeoutSeconds, "timeout");
        return !isClosed();
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            statements.forEach(FissureStatement::close);
            database.session().close();
            shared.release();
        }
    }

    @Override
    public void abort(Executor executor) {
        close();
    }

    @Override
    public boolean isClosed() {
        return closed.get();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        return type.isInstance(database) && !type.isInstance(this)
                ? type.cast(database)
                : Unwrappable.super.unwrap(type);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this) || type.isInstance(database);
    }
}
