package dev.fissure.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.sql.Database;
import dev.fissure.internal.sql.run.Arguments;
import dev.fissure.internal.sql.run.Outcome;
import dev.fissure.internal.sql.run.Rows;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.text.SqlText;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A statement: its settings, its batch, and the outcome of its last execution. */
public sealed class FissureStatement implements StatementDefaults, Unwrappable permits FissurePreparedStatement {
    /** What the method that was called must give. It is checked before anything runs. */
    enum Expected {
        ROWS,
        COUNT,
        EITHER
    }

    /** A statement's text, and the means to read it when its turn comes. */
    record Request(String sql, Supplier<Arguments> arguments) {}

    private final FissureConnection connection;
    private final List<Request> batch = new ArrayList<>();
    private volatile @Nullable Cancellation execution;
    private volatile @Nullable FissureResultSet result;
    private volatile boolean closed;
    private volatile Queue<String> notices = new ConcurrentLinkedQueue<>();
    private long updateCount = -1;
    private long maxRows;
    private int timeoutSeconds;
    private int fetchSize;
    private boolean closeOnCompletion;
    private boolean onOneThread;

    FissureStatement(FissureConnection connection) {
        this.connection = connection;
    }

    /** Keeps queries to the calling thread, for a caller with other work for the other cores. A column's index still uses its own. */
    public final void setOnOneThread(boolean one) {
        onOneThread = one;
    }

    /** Returns the request for a text that is passed to one of the methods of {@code Statement}. */
    Request request(String sql) throws SQLException {
        if (sql == null) {
            throw Errors.misuse("The statement is null.");
        }
        String plain = Escapes.translate(sql);
        return new Request(plain, () -> {
            SqlText text = SqlText.of(plain);
            if (text.parameterCount() > 0) {
                throw new SqlError(
                        SqlError.Kind.INVALID, "A statement with a ? must be prepared, and given its value.");
            }
            return new Arguments(text, new Object[0]);
        });
    }

    /** Runs a statement, and returns whether it gave rows. */
    final boolean run(Request request, Expected expected) throws SQLException {
        return run(request, expected, start(request.sql()));
    }

    private Cancellation start(String sql) throws SQLException {
        checkOpen();
        discardOutcome();
        clearWarnings();
        Cancellation cancellation = new Cancellation(sql, timeoutSeconds);
        execution = cancellation;
        return cancellation;
    }

    private boolean run(Request request, Expected expected, Cancellation cancellation) throws SQLException {
        Database database = connection.database();
        boolean readOnly = connection.isReadOnly();
        return cancellation.run(() -> {
            Arguments arguments = request.arguments().get();
            arguments.setClient(readOnly, notices);
            arguments.setOnOneThread(onOneThread);
            Outcome outcome = database.run(
                    arguments, command -> checkKind(command.givesRows(), expected, readOnly && command.writes()));
            switch (outcome) {
                case Rows rows -> result = new FissureResultSet(this, new RowBuffer(rows, maxRows, cancellation));
                case Outcome.Count count -> updateCount = count.rows();
            }
            return outcome instanceof Rows;
        });
    }

    private static void checkKind(boolean givesRows, Expected expected, boolean forbidden) {
        if (expected == (givesRows ? Expected.COUNT : Expected.ROWS)) {
            throw new SqlError(
                    SqlError.Kind.INVALID,
                    givesRows
                            ? "This statement gives rows. Run it with executeQuery or execute."
                            : "This statement gives no rows. Run it with executeUpdate or execute.");
        }
        if (forbidden) {
            throw new SqlError(SqlError.Kind.INVALID, "The connection is read-only.");
        }
    }

    final ResultSet query(Request request) throws SQLException {
        run(request, Expected.ROWS);
        return requireNonNull(result);
    }

    final long update(Request request) throws SQLException {
        run(request, Expected.COUNT);
        return updateCount;
    }

    final void enqueue(Request request) throws SQLException {
        checkOpen();
        batch.add(request);
    }

    final Queue<String> notices() {
        return notices;
    }

    final void checkOpen() throws SQLException {
        if (closed) {
            throw Errors.misuse("The statement is closed.");
        }
    }

    /** A result tells its statement when the user closes it. */
    final void resultClosed(FissureResultSet closedResult) {
        if (closeOnCompletion && closedResult == result) {
            close();
        }
    }

    private void discardOutcome() {
        FissureResultSet last = result;
        result = null;
        updateCount = -1;
        if (last != null) {
            last.close();
        }
    }

    @Override
    public boolean execute(String sql) throws SQLException {
        return run(request(sql), Expected.EITHER);
    }

    @Override
    public ResultSet executeQuery(String sql) throws SQLException {
        return query(request(sql));
    }

    @Override
    public long executeLargeUpdate(String sql) throws SQLException {
        return update(request(sql));
    }

    @Override
    public void addBatch(String sql) throws SQLException {
        enqueue(request(sql));
    }

    @Override
    public void clearBatch() {
        batch.clear();
    }

    /** Runs the statements in order, each of them atomically, and stops at the first that fails. */
    @Override
    public long[] executeLargeBatch() throws SQLException {
        Cancellation cancellation = start("");
        long[] counts = new long[batch.size()];
        int done = 0;
        try {
            for (; done < counts.length; done++) {
                cancellation.moveTo(batch.get(done).sql());
                run(batch.get(done), Expected.COUNT, cancellation);
                counts[done] = updateCount;
            }
            return counts;
        } catch (SQLException e) {
            String message = "Statement " + (done + 1) + " of the batch failed. " + e.getMessage();
            throw new BatchUpdateException(message, e.getSQLState(), 0, Arrays.copyOf(counts, done), e);
        } finally {
            batch.clear();
            updateCount = -1;
        }
    }

    @Override
    public @Nullable ResultSet getResultSet() throws SQLException {
        checkOpen();
        return result;
    }

    @Override
    public long getLargeUpdateCount() throws SQLException {
        checkOpen();
        return updateCount;
    }

    @Override
    public boolean getMoreResults() throws SQLException {
        checkOpen();
        discardOutcome();
        return false;
    }

    @Override
    public void cancel() {
        Cancellation current = execution;
        if (current != null) {
            current.cancel();
        }
    }

    @Override
    public long getLargeMaxRows() {
        return maxRows;
    }

    @Override
    public void setLargeMaxRows(long rows) throws SQLException {
        Errors.requireNotNegative(rows, "most rows");
        maxRows = rows;
    }

    @Override
    public int getQueryTimeout() {
        return timeoutSeconds;
    }

    @Override
    public void setQueryTimeout(int seconds) throws SQLException {
        Errors.requireNotNegative(seconds, "timeout");
        timeoutSeconds = seconds;
    }

    @Override
    public int getFetchSize() {
        return fetchSize;
    }

    @Override
    public void setFetchSize(int rows) throws SQLException {
        Errors.requireNotNegative(rows, "fetch size");
        fetchSize = rows;
    }

    @Override
    public Connection getConnection() {
        return connection;
    }

    @Override
    public void closeOnCompletion() {
        closeOnCompletion = true;
    }

    @Override
    public boolean isCloseOnCompletion() {
        return closeOnCompletion;
    }

    @Override
    public void close() {
        closed = true;
        cancel();
        discardOutcome();
        connection.forget(this);
    }

    @Override
    public boolean isClosed() {
        return closed;
    }

    @Override
    public @Nullable SQLWarning getWarnings() {
        return Errors.warnings(List.copyOf(notices));
    }

    @Override
    public void clearWarnings() {
        notices = new ConcurrentLinkedQueue<>();
    }
}
