package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.copy.Tuning;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SQL on copies of several columns, with DuckDB as the oracle. */
class CopiesTest {
    private static final String CREATE = """
            CREATE TABLE t AS WITH RECURSIVE r(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM r WHERE n < 199)
            SELECT id, CAST(nullif(id * 7919 % 10007, 5) AS DOUBLE) / 8 - 200 AS x, id * 613 % 1009 AS y,
              CASE id % 997 WHEN 0 THEN 'NaN'::DOUBLE WHEN 1 THEN '-Infinity'::DOUBLE ELSE (id * 31 % 4001)::DOUBLE END AS z,
              DATE '2020-01-01' + id * 17 % 700 AS day, 'k' || CAST(id % 9 AS TEXT) AS s
            FROM (SELECT a.n * 200 + b.n AS id FROM r a, r b) q""";

    private final SplittableRandom random = new SplittableRandom(3);

    private static void tune(Connection connection) throws SQLException {
        StoredTable table =
                (StoredTable) connection.unwrap(DatabaseControl.class).table("t");
        table.setIndexOptions(new IndexOptions(Strategy.AUTO, 2, null, 1));
        table.setTuning(new Tuning(1_000, 10_000, 128, 16));
    }

    private String oneOf(String... choices) {
        return RandomFilters.oneOf(random, choices);
    }

    @Test
    void histogramsUnderMovingBrushesAreExact() throws SQLException {
        try (Oracle oracle = new Oracle("jdbc:fissure:?threads=2", "copies")) {
            oracle.check(CREATE);
            tune(oracle.fissure());
            int low = 0;
            for (int step = 0; step < 300; step++) {
                low += random.nextInt(-20, 25);
                String where = " FROM t WHERE x >= " + low + " AND x < " + (low + 500)
                        + oneOf(
                                " AND y < 800",
                                " AND y < 800",
                                " AND (y < 90 OR z > 3000)",
                                " AND s IN ('k1', 'k2', 'k7')")
                        + oneOf("", "", "", " AND y + z > x");
                String key = oneOf(
                        "floor(x / " + oneOf("100", "250.5", "-300") + ")",
                        "y / 200",
                        "floor(z / 1000)",
                        "floor(z * 0)",
                        "abs(y - 500) / 300",
                        "y % 2",
                        "s",
                        "date_trunc('quarter', day)",
                        "CASE WHEN y < " + oneOf("100", "200") + " THEN 1 END");
                oracle.check(oneOf(
                        "SELECT " + key + ", "
                                + oneOf(
                                        "count(*)",
                                        "count(*)",
                                        "sum(y), count(z)",
                                        "min(z), max(z), avg(x)",
                                        "count(*) FILTER (WHERE y > 300)")
                                + where + " GROUP BY 1",
                        "SELECT " + key + ", count(*)" + where + " GROUP BY 1",
                        "SELECT id, s" + where + " ORDER BY " + oneOf("z", "z DESC", "day", "s DESC")
                                + ", id LIMIT 9 OFFSET 3"));
                if (step % 25 == 24) {
                    oracle.check(oneOf("DELETE FROM t", "UPDATE t SET x = x + 100, z = NULL") + " WHERE y = " + step);
                }
            }
            assertThat(Sql.run(
                            oracle.fissure(),
                            "SELECT max(queries) > 200 FROM fissure_indexes WHERE column_name LIKE '(%'"))
                    .containsExactly("true");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "floor(x / 100)",
                "floor(x / -3)",
                "ceil(x * 1.5)",
                "floor(CAST(x AS REAL) / 64)",
                "floor(z / 500)",
                "y / 7 - 20",
                "y % 3",
                "s",
                "upper(s)",
                "date_trunc('month', day)",
                "coalesce(floor(x / 100), 99)"
            })
    void aRepeatedHistogramIsExactWhereverTheBrushJumps(String key) throws SQLException {
        try (Oracle oracle = new Oracle("jdbc:fissure:?threads=2", "steps")) {
            oracle.check(CREATE);
            tune(oracle.fissure());
            for (int step = 0; step < 40; step++) {
                int low = random.nextInt(-100, 800);
                oracle.check("SELECT " + key + ", count(*) FROM t WHERE y >= " + low + " AND y < "
                        + (low + random.nextInt(1, 900)) + oneOf("", " AND id % 2 = 0", " AND z < 3000", " AND z > 900")
                        + " GROUP BY 1");
                if (step == 25) {
                    oracle.check("UPDATE t SET x = x - 900, s = 'new' WHERE y = 500");
                }
            }
        }
    }

    @Test
    void largePiecesKeepTheirCountsOfAHistogram() throws SQLException {
        try (Connection connection = Sql.open(CREATE)) {
            tune(connection);
            String plan = "";
            // The two filters are too unlike for one answer to lead to the other.
            for (int step = 0; step < 60; step++) {
                plan = String.join(
                        "\n",
                        Sql.run(
                                connection,
                                "EXPLAIN ANALYZE SELECT floor(x / 400), count(*) FROM t WHERE y "
                                        + (step % 2 == 0 ? "< 500" : ">= 500") + " GROUP BY 1"));
            }
            assertThat(plan).contains("by=[copy (x, y)").doesNotContain("last answer");
            assertThat(Integer.parseInt(plan.replaceFirst("(?s).* (\\d+) rows read.*", "$1")))
                    .isLessThan(40_000 / 8);
        }
    }

    @Test
    void aPieceInOneBinIsCountedWholeAndShownAsSuch(@TempDir Path folder) throws SQLException {
        Path file = folder.resolve("t.fissure");
        String histogram = "SELECT floor(x / 400), avg(z) FROM t WHERE x > -100 AND y > 100 GROUP BY 1";
        try (Connection connection = Sql.open(CREATE)) {
            tune(connection);
            for (int step = 0; step < 60; step++) {
                Sql.run(connection, histogram);
            }
            String plan = String.join("\n", Sql.run(connection, "EXPLAIN ANALYZE " + histogram));
            assertThat(plan).containsPattern("by=\\[copy \\(x, y, z\\), \\d+ rows read, [1-9]\\d* pieces known whole]");
            assertThat(Integer.parseInt(plan.replaceFirst("(?s).* (\\d+) rows read.*", "$1")))
                    .isLessThan(40_000 / 3);
            Sql.run(connection, "SELECT count(*) FROM t WHERE id = 5");
            Sql.run(connection, "COPY t TO '" + file + "'");
        }
        try (Connection reopened = DriverManager.getConnection("jdbc:fissure:" + file)) {
            assertThat(Sql.run(
                            reopened,
                            "SELECT column_name, queries FROM fissure_indexes WHERE pieces > 1 OR column_name = 'id'"))
                    .containsExactly("id | 0", "(x, y, z) | 0");
        }
    }

    @Test
    void addingAMonthDoesNotKeepTheOrderOfTimestamps() throws SQLException {
        try (Oracle oracle = new Oracle("jdbc:fissure:", "months")) {
            oracle.check("""
                    CREATE TABLE t AS WITH RECURSIVE r(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM r WHERE n < 99)
                    SELECT CASE WHEN b.n = 1 THEN TIMESTAMP '2024-03-30 20:00:00' WHEN b.n % 2 = 0 THEN TIMESTAMP '2024-03-30 10:00:00'
                      ELSE TIMESTAMP '2024-03-31 10:00:00' END AS moment FROM r a, r b""");
            tune(oracle.fissure());
            for (int time = 0; time < 6; time++) {
                oracle.check("SELECT count(*) FROM t WHERE moment > '2020-01-01' GROUP BY moment + INTERVAL '1' MONTH");
            }
            assertThat(Sql.run(oracle.fissure(), "SELECT count(*) FROM fissure_indexes WHERE column_name LIKE '(%'"))
                    .containsExactly("1");
        }
    }
}
