package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.sql.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanSharingTest {
    private static final String[] TABLE = {
        "CREATE TABLE t(i INT, r REAL, s TEXT, d DATE)",
        "INSERT INTO t VALUES (1, 0.7, 'b', '2001-01-01'), (2, 9.1, 'a', '2001-01-02'), (7, -1, 'ab', NULL), "
                + "(2147483647, NULL, NULL, '2001-02-01'), (-3, 0, '', '2000-01-01')"
    };

    /** Each @ of the statement takes the next of a variant's literals. Spaces separate the variants. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SELECT i FROM t WHERE i BETWEEN @ AND @              | 1;2 -5;6.5 9;1 1e0;99999999999999999999 | 1
            SELECT i FROM t WHERE r >= @ AND r <= @              | 0.7;0.7 0.70000001;0.69999999 -1;9.1    | 1
            SELECT i FROM t WHERE i + 0 IN (@, @)                | 1;2 -3;-3 2.5;7                         | 1
            SELECT i FROM t WHERE s > @ OR d = DATE @            | 'a';'2001-01-01' '';'2001-02-01'        | 1
            SELECT i FROM t WHERE s LIKE @                       | 'a%' '_' '%'                            | 1
            SELECT i FROM t WHERE i < @ + @                      | 1;1 5;3 2147483647;1                    | 1
            SELECT i FROM t ORDER BY i LIMIT @ OFFSET @          | 1;0 0;1 3;2 99999999999;1               | 1
            SELECT count(*) FROM t HAVING count(*) > @           | 1 7                                     | 1
            SELECT i / @, @ FROM t                               | 2;'x' 3;'a''b'                          | 1
            SELECT round(r, @) FROM t WHERE r < @                | 0;5 0;10 1;10                           | 2
            SELECT i / @ FROM t                                  | 2 2.0 2e0 20000000000 3 3.5 0           | 4
            SELECT i, s FROM t ORDER BY @                        | 1 2 1 3                                 | 2
            SELECT i / @, count(*) FROM t GROUP BY i / @         | 2;2 3;3 2;3                             | 1
            SELECT CAST(r AS DECIMAL(5, @)) FROM t               | 1 2 1                                   | 2
            SELECT -(@), - @, @ - @                              | 1;2;3;4 0;5;6;7 -1;-2;-3;-4             | 2
            SELECT d + INTERVAL @ DAY FROM t                     | 1 40                                    | 1
            SELECT * FROM (SELECT i + @ FROM t WHERE i < @) x    | 1;5 2;8                                 | 1
            UPDATE t SET r = @ WHERE i = @                       | 1.5;1 2.5;2                             | 1
            INSERT INTO t(i, r) VALUES (@, @)                    | 1;1 2.5;-1e3 3000000000;0               | 1
            """)
    void statementsShareAPlanAndGetTheAnswersOfTheirOwn(String template, String variants, int plans)
            throws SQLException {
        try (Connection shared = Sql.open(TABLE)) {
            long before = planned(shared);
            for (String variant : variants.split(" ", -1)) {
                String sql = template;
                for (String literal : variant.split(";", -1)) {
                    sql = sql.replaceFirst("@", literal);
                }
                try (Connection fresh = Sql.open(TABLE)) {
                    assertThat(outcome(shared, sql)).as(sql).isEqualTo(outcome(fresh, sql));
                }
            }
            assertThat(planned(shared) - before).isEqualTo(plans);
        }
    }

    @Test
    void aPreparedStatementIsPlannedOnceForBoundsOfAnyType() throws SQLException {
        try (Connection connection = Sql.open(TABLE);
                PreparedStatement query = connection.prepareStatement("SELECT count(*) FROM t WHERE i > ?")) {
            long before = planned(connection);
            List<String> counts = new ArrayList<>();
            for (Object bound : new Object[] {1, 6.5, Long.MAX_VALUE, "0", null}) {
                query.setObject(1, bound);
                counts.addAll(Sql.rows(query.executeQuery()));
            }
            assertThat(counts).containsExactly("3", "2", "0", "4", "0");
            assertThat(planned(connection)).isEqualTo(before);
        }
    }

    @Test
    void aPlanDoesNotOutliveItsTable() throws SQLException {
        try (Connection connection = Sql.open(TABLE);
                PreparedStatement query = connection.prepareStatement("SELECT * FROM t WHERE i = 1")) {
            assertThat(Sql.rows(query.executeQuery())).containsExactly("1 | 0.7 | b | 2001-01-01");
            Sql.run(connection, "CREATE OR REPLACE TABLE t AS SELECT 'new' AS s, 1 AS i");
            assertThat(Sql.rows(query.executeQuery())).containsExactly("new | 1");
        }
    }

    private static long planned(Connection connection) throws SQLException {
        return connection.unwrap(Database.class).plans().planned();
    }

    /** Returns the labels, the types and the rows, or the count, or the error. */
    private static List<String> outcome(Connection connection, String sql) {
        try (Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return List.of("count " + statement.getUpdateCount());
            }
            ResultSet result = statement.getResultSet();
            List<String> outcome = new ArrayList<>(Sql.rows(result));
            if (!Sql.isOrdered(sql)) {
                outcome.sort(null);
            }
            for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                outcome.add(result.getMetaData().getColumnLabel(column));
                outcome.add(result.getMetaData().getColumnTypeName(column));
            }
            return outcome;
        } catch (SQLException e) {
            return List.of(e.getMessage());
        }
    }
}
