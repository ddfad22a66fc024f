package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.assertj.core.api.AbstractThrowableAssert;

/** Short forms of JDBC for the tests. */
final class Sql {
    private Sql() {}

    /** Opens a database of its own, and runs the statements in it. */
    static Connection open(String... statements) throws SQLException {
        Connection connection = DriverManager.getConnection("jdbc:fissure:");
        for (String statement : statements) {
            run(connection, statement);
        }
        return connection;
    }

    /** Returns a statement's rows with bars between their cells, or its count. */
    static List<String> run(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return statement.execute(sql)
                    ? rows(statement.getResultSet())
                    : List.of("count: " + statement.getLargeUpdateCount());
        }
    }

    /** Asserts that a statement fails with an SQLSTATE. */
    static AbstractThrowableAssert<?, ?> assertFails(Connection connection, String sql, String state) {
        return assertThatThrownBy(() -> run(connection, sql), "%s", sql).hasFieldOrPropertyWithValue("SQLState", state);
    }

    static List<String> rows(ResultSet result) throws SQLException {
        List<String> rows = new ArrayList<>();
        while (result.next()) {
            StringJoiner row = new StringJoiner(" | ");
            for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                row.add(Objects.requireNonNullElse(result.getString(column), "NULL"));
            }
            rows.add(row.toString());
        }
        return rows;
    }

    static List<String> column(ResultSet result, String label) throws SQLException {
        List<String> cells = new ArrayList<>();
        while (result.next()) {
            cells.add(result.getString(label));
        }
        return cells;
    }

    /** Whether a query's outermost level has an ORDER BY. */
    static boolean isOrdered(String sql) {
        String outer = sql;
        for (String last = ""; !last.equals(outer); ) {
            last = outer;
            outer = outer.replaceAll("\\([^()]*\\)", "");
        }
        return outer.matches("(?is).*(order by|^explain|^describe).*");
    }

    static Path resource(String name) throws URISyntaxException {
        return Path.of(Sql.class.getResource("/" + name).toURI());
    }

    /** Returns a file of the real data, or skips the test. */
    static Path realData(String name) {
        Path file = Path.of(System.getProperty("fissure.test.data", "absent"), name);
        assumeTrue(Files.exists(file), "The real data is absent");
        return file.toAbsolutePath().normalize();
    }
}
