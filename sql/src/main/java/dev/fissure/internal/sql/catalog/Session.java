package dev.fissure.internal.sql.catalog;

import dev.fissure.internal.sql.text.SqlError;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one connection adds to a database: its temporary tables and its transaction. Thread-safe: the statements of a
 * transaction run one at a time.
 */
public final class Session {
    private final Tables tables;
    private final Lock turn = new ReentrantLock();
    private volatile Catalog temporary = new Catalog();
    private volatile @Nullable Layers withTemporary;
    private volatile boolean autoCommit = true;
    private volatile boolean begun;
    private volatile boolean begunReadOnly;

    /** It starts with its first statement, not with BEGIN. */
    private volatile @Nullable Transaction transaction;

    private boolean closed;

    public Session(Tables tables) {
        this.tables = tables;
    }

    /** Returns the names that a statement would see now. It starts no transaction. */
    public Layers layers() {
        return glance().layers();
    }

    /** Returns an access for planning alone. It starts no transaction. */
    public TableAccess glance() {
        Transaction open = transaction;
        return open != null ? open : new AutoCommit(tables, this);
    }

    /** Returns the names as they are outside any transaction. */
    public Layers committed() {
        Layers layers = withTemporary;
        Catalog shared = tables.catalog();
        Catalog own = temporary;
        if (own.isEmpty()) {
            return Layers.of(shared, own);
        } else if (layers == null
                || !layers.shared().equals(shared)
                || !layers.temporary().equals(own)) {
            layers = Layers.of(shared, own);
            withTemporary = layers;
        }
        return layers;
    }

    void setTemporary(Catalog catalog) {
        if (!catalog.equals(temporary)) {
            temporary = catalog;
            withTemporary = null;
        }
    }

    /** Runs a statement. One that only reads may be started twice. */
    public <T> T run(Function<TableAccess, T> statement) {
        return isTransactional() ? Locks.call(turn, () -> runInTurn(statement)) : runAlone(statement);
    }

    private <T> T runInTurn(Function<TableAccess, T> statement) {
        if (closed) {
            throw new CancellationException();
        } else if (!isTransactional()) {
            return runAlone(statement);
        }
        Transaction open = transaction;
        if (open == null) {
            open = new Transaction(tables, committed());
            transaction = open;
        }
        return open.run(statement);
    }

    private <T> T runAlone(Function<TableAccess, T> statement) {
        try {
            return statement.apply(new AutoCommit(tables, this));
        } catch (AutoCommit.Outdated e) {
            // A transaction keeps its state while the query is planned again, so that this cannot repeat.
            return new Transaction(tables, committed()).run(statement);
        }
    }

    /** Whether statements wait for a commit: after BEGIN, or with auto-commit off. */
    public boolean isTransactional() {
        return begun || !autoCommit;
    }

    public boolean isReadOnly() {
        return begunReadOnly;
    }

    public boolean isAutoCommit() {
        return autoCommit;
    }

    /** As JDBC asks, turning it on commits. */
    public void setAutoCommit(boolean on) {
        inTurn(() -> {
            boolean commits = on && !autoCommit;
            try {
                if (commits) {
                    commit();
                }
            } finally {
                autoCommit = on;
            }
        });
    }

    public void begin(boolean readOnly) {
        inTurn(() -> {
            if (begun || transaction != null) {
                throw new SqlError(
                        SqlError.Kind.IN_TRANSACTION,
                        "A transaction is open already. End it with COMMIT or ROLLBACK first.");
            }
            begun = true;
            begunReadOnly = readOnly;
        });
    }

    /** Ends the transaction. If this throws, it has been rolled back. */
    public void commit() {
        inTurn(() -> {
            try {
                Transaction open = transaction;
                if (open != null) {
                    open.commit(this);
                }
            } finally {
                rollback();
            }
        });
    }

    public void rollback() {
        inTurn(() -> {
            Transaction open = transaction;
            transaction = null;
            begun = false;
            begunReadOnly = false;
            if (open != null) {
                open.end();
            }
        });
    }

    /** Rolls back, and keeps a statement that is just starting on another thread from opening the next transaction. */
    public void close() {
        inTurn(() -> {
            closed = true;
            rollback();
        });
    }

    /** An interrupt does not end the wait, since a thread that is being stopped must still roll back. */
    private void inTurn(Runnable work) {
        turn.lock();
        try {
            work.run();
        } finally {
            turn.unlock();
        }
    }
}
