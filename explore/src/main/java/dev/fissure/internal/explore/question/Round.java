package dev.fissure.internal.explore.question;

import dev.fissure.internal.jdbc.FissureStatement;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The statements of one request. It times each, and another thread can cancel them. */
public final class Round {
    /** The SQLSTATE of a cancelled statement. */
    private static final String CANCELLED = "57014";

    /** A statement that ran, with the time that it took to run it and to read its rows. */
    public record Timing(String sql, double millis) {}

    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final List<Timing> timings = new ArrayList<>();
    private final Map<Selection, Long> sizes = new HashMap<>();
    private boolean onOneThread;
    private volatile boolean cancelled;
    private @Nullable Statement running;

    Round(Connection connection) {
        this.connection = connection;
    }

    public List<Timing> timings() {
        return List.copyOf(timings);
    }

    public boolean isCancelled() {
        return cancelled;
    }

    /** Ends the running statement, and refuses all later ones. */
    public synchronized void cancel() throws SQLException {
        cancelled = true;
        if (running != null) {
            running.cancel();
        }
    }

    /** Finds an answer, and says whether its statements keep to the calling thread. */
    <T> T find(boolean oneThread, Once.Finder<T> finder) throws SQLException {
        onOneThread = oneThread;
        try {
            return finder.find(this);
        } finally {
            onOneThread = false;
        }
    }

    void forEachRow(String sql, RowReader reader) throws SQLException {
        long start = System.nanoTime();
        try (Statement statement = connection.createStatement()) {
            try {
                statement.unwrap(FissureStatement.class).setOnOneThread(onOneThread);
                watch(statement);
                if (statement.execute(sql)) {
                    ResultSet rows = statement.getResultSet();
                    while (rows.next()) {
                        reader.read(rows);
                    }
                }
            } finally {
                unwatch();
            }
        }
        timings.add(new Timing(sql, (System.nanoTime() - start) / 1e6));
    }

    /** Adds statements that ran earlier on this round's behalf. */
    void report(List<Timing> earlier) {
        timings.addAll(earlier);
    }

    /** Notes the size of a selection that a statement has shown on the way, which saves counting it. */
    void counted(Selection selection, long rows) {
        sizes.put(selection, rows);
    }

    long count(Selection selection) throws SQLException {
        Long known = sizes.get(selection);
        if (known != null) {
            return known;
        }
        long[] count = {0};
        forEachRow(selection.select("count(*)"), row -> count[0] = row.getLong(1));
        return count[0];
    }

    /** Returns all rows of a small result, as text. */
    List<List<@Nullable String>> texts(String sql) throws SQLException {
        List<List<@Nullable String>> rows = new ArrayList<>();
        forEachRow(sql, row -> {
            List<@Nullable String> cells = new ArrayList<>();
            for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
                cells.add(row.getString(column));
            }
            rows.add(cells);
        });
        return rows;
    }

    private synchronized void watch(Statement statement) throws SQLException {
        if (cancelled) {
            throw new SQLException("A newer request has overtaken this one.", CANCELLED);
        }
        running = statement;
    }

    private synchronized void unwatch() {
        running = null;
    }
}
