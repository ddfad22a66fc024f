package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Runs each statement in Fissure and in DuckDB, and fails if they disagree. */
final class Oracle implements AutoCloseable {
    private final Connection fissure;
    private final Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
    private final String context;

    /** {@code context} goes into each failure, and says how to repeat it. */
    Oracle(String url, String context) throws SQLException {
        fissure = DriverManager.getConnection(url);
        this.context = context;
        onlyInDuckDb("SET integer_division = true");
        onlyInDuckDb("SET threads = 1");
    }

    Connection fissure() {
        return fissure;
    }

    void onlyInDuckDb(String sql) throws SQLException {
        Sql.run(duckDb, sql);
    }

    void check(String sql) throws SQLException {
        check(sql, sql);
    }

    /** Checks a statement that DuckDB spells in another way. */
    void check(String sql, String duckDbSql) throws SQLException {
        List<List<Object>> expected = answer(duckDb, duckDbSql);
        List<List<Object>> actual;
        try {
            actual = answer(fissure, sql);
        } catch (SQLException e) {
            throw new AssertionError(context + ": " + sql, e);
        }
        assertThat(actual).as("%s: %s", context, sql).hasSameSizeAs(expected);
        for (int row = 0; row < expected.size(); row++) {
            assertThat(actual.get(row))
                    .as("%s: row %d of %s", context, row, sql)
                    .usingElementComparator((one, other) -> isClose(one, other) ? 0 : 1)
                    .isEqualTo(expected.get(row));
        }
    }

    /** Only floating-point numbers may differ, in their last digits. */
    private static boolean isClose(Object one, Object other) {
        if (one instanceof Number left
                && other instanceof Number right
                && !(one instanceof BigDecimal && other instanceof BigDecimal)) {
            double tolerance = one instanceof Float || other instanceof Float ? 1e-7 : 1e-10;
            return Math.abs(left.doubleValue() - right.doubleValue()) <= tolerance * (1 + Math.abs(left.doubleValue()));
        }
        return Objects.equals(one, other);
    }

    private static List<List<Object>> answer(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return sql.matches("(?is)(insert|update|delete).*")
                        ? List.of(List.of(statement.getUpdateCount()))
                        : List.of();
            }
            ResultSet result = statement.getResultSet();
            List<List<Object>> rows = new ArrayList<>();
            while (result.next()) {
                List<Object> row = new ArrayList<>();
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(cell(result, column));
                }
                rows.add(row);
            }
            if (!Sql.isOrdered(sql)) {
                rows.sort(Comparator.comparing(Oracle::sortKey));
            }
            return rows;
        }
    }

    private static Object cell(ResultSet result, int column) throws SQLException {
        Object value = switch (result.getMetaData().getColumnType(column)) {
            case Types.TIMESTAMP -> result.getObject(column, LocalDateTime.class);
            case Types.TIME -> result.getObject(column, LocalTime.class);
            default -> result.getObject(column);
        };
        return switch (value) {
            case null -> "NULL";
            case Number number when !Double.isFinite(number.doubleValue()) -> number.toString();
            case Double unused -> value;
            case Float unused -> value;
            case Number number -> new BigDecimal(number.toString()).stripTrailingZeros();
            default -> value.toString();
        };
    }

    private static String sortKey(List<Object> row) {
        return row.stream()
                        .map(cell -> cell instanceof Number number ? number.floatValue() + 0f : cell)
                        .toList()
                + " " + row.stream().filter(BigDecimal.class::isInstance).toList();
    }

    @Override
    public void close() throws SQLException {
        fissure.close();
        duckDb.close();
    }
}
