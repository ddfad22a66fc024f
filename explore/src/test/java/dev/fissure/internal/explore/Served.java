package dev.fissure.internal.explore;

import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.jdbc.FissureDriver;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** A table with awkward names and values, behind a running server. */
final class Served implements AutoCloseable {
    static final String TABLE = "<b>t\"'";
    static final String MARKUP = "<img src=x onerror=\"document.title='run'\">";
    static final String QUOTES = "'); DROP TABLE t; --";
    static final String FORMULA = "=1+2";
    static final String LABEL = "<i>\"label\"</i>";
    static final String LABEL_SQL = "\"<i>\"\"label\"\"</i>\"";

    final Connection connection;
    final ExploreServer server = new ExploreServer(0);

    Served(int rows) throws IOException, SQLException {
        this(rows, UnaryOperator.identity());
    }

    Served(int rows, UnaryOperator<Connection> forServer) throws IOException, SQLException {
        SplittableRandom random = new SplittableRandom(7);
        String[] labels = {MARKUP, MARKUP, MARKUP, QUOTES, QUOTES, FORMULA, "", null};
        Table table = Table.builder(TABLE)
                .column("n", random.ints(rows, 0, 1000).toArray())
                .column("lat", random.doubles(rows, -60, 60).toArray())
                .column("lon", random.doubles(rows, -180, 180).toArray())
                .column(
                        LABEL,
                        random.ints(rows, 0, labels.length)
                                .mapToObj(at -> labels[at])
                                .toArray(String[]::new))
                .column(
                        "day",
                        ColumnType.DATE,
                        random.ints(rows, 19_000, 19_700)
                                .mapToObj(LocalDate::ofEpochDay)
                                .toList())
                .column(
                        "ok",
                        ColumnType.BOOLEAN,
                        random.ints(rows, 0, 3).mapToObj(at -> at > 0).toList())
                .build();
        connection = new FissureDriver().connect("jdbc:fissure:", null);
        connection.unwrap(DatabaseControl.class).add(table);
        server.serve(forServer.apply(connection), TABLE);
    }

    /** Returns one value, computed over the rows that meet a condition. */
    String select(String value, String condition) throws SQLException {
        return first("SELECT " + value + " FROM \"<b>t\"\"'\" WHERE " + condition);
    }

    String first(String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
            return rows.getString(1);
        }
    }

    @Override
    public void close() throws IOException, SQLException {
        server.close();
        connection.close();
    }
}
