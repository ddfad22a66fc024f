package dev.fissure.jdbc;

import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Seeded random queries of every kind, on tables of many batches that three threads share, with DuckDB as the oracle. */
class RandomQueriesTest {
    private static final long SEED = Long.getLong("fissure.test.seed", 21);
    private static final int QUERIES = Integer.getInteger("fissure.test.queries", 14);

    private static Oracle oracle;
    private final SplittableRandom random = new SplittableRandom(SEED);
    private final RandomExpressions a = over("a");
    private final RandomExpressions b = over("b");
    private final RandomExpressions both = over("a", "b");

    @BeforeAll
    static void createTables() throws SQLException {
        oracle = new Oracle("jdbc:fissure:?threads=3", "seed " + SEED);
        oracle.check(
                "CREATE TABLE n AS WITH RECURSIVE r(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM r WHERE i < 299) SELECT i FROM r");
        create("big", 90_000, 20_000);
        create("mid", 5_000, 3_000);
        create("small", 40, 30);
    }

    private static void create(String table, int rows, int keys) throws SQLException {
        oracle.check("""
                CREATE TABLE %s AS SELECT id,
                  CAST(nullif(h %% %d, 7) AS BIGINT) AS k,
                  CAST(nullif(h %% 13, 12) AS INT) AS g,
                  CAST(nullif(h %% 4001, 5) - 1000 AS DOUBLE) / 4 AS d,
                  CAST((nullif(h %% 701, 3) * 73 - 9000) * 0.01 AS DECIMAL(7,2)) AS m,
                  CASE h %% 5 WHEN 0 THEN 'a' WHEN 1 THEN 'b' WHEN 2 THEN 'é' WHEN 3 THEN '😀' END || CAST(h %% 3 AS TEXT) AS s,
                  CASE h %% 3 WHEN 0 THEN 'a' WHEN 1 THEN 'b' ELSE 'é' END || CAST(h %% %2$d AS TEXT) AS u,
                  DATE '1969-06-01' + CAST(nullif(h %% 900, 1) AS INT) AS day,
                  TIMESTAMP '1969-06-01 00:00:00' + CAST(h %% 99991 AS INT) * INTERVAL '11' MINUTE AS ts
                FROM (SELECT id, (CAST(id AS BIGINT) * id * 31 + id * 7919 + %3$d) %% 1000003 AS h
                  FROM (SELECT x.i * 300 + y.i AS id FROM n x, n y) q WHERE id < %3$d) q""".formatted(table, keys, rows));
    }

    @AfterAll
    static void close() throws SQLException {
        oracle.close();
    }

    private RandomExpressions over(String... tables) {
        return new RandomExpressions(random, List.of(tables));
    }

    private static void check(Supplier<String> queries) throws SQLException {
        for (int query = 0; query < QUERIES; query++) {
            oracle.check(queries.get());
        }
    }

    private String where(RandomExpressions rows) {
        return a.oneOf("", " WHERE " + rows.condition(2));
    }

    /** Returns a query that boils some rows down to a few. */
    private String summary(RandomExpressions rows, String from) {
        return "SELECT " + rows.key() + ", count(*), " + rows.aggregate() + ", " + rows.aggregate() + " FROM " + from
                + " GROUP BY 1";
    }

    private String direction() {
        return a.oneOf("", " DESC") + a.oneOf(" NULLS LAST", " NULLS FIRST");
    }

    @Test
    void expressions() throws SQLException {
        check(() -> "SELECT a.id, " + a.any(3) + ", " + a.any(3) + " FROM big a WHERE a.id % 97 = 5 AND ("
                + a.condition(2) + ")");
    }

    @Test
    void groupings() throws SQLException {
        check(() -> a.oneOf(
                summary(a, "big a" + where(a)),
                "SELECT " + a.aggregate() + ", " + a.aggregate() + " FROM big a" + where(a),
                "SELECT count(*), sum(n * n), max(y) FROM (SELECT " + a.any(1) + " AS x, " + a.any(1)
                        + " AS y, count(*) AS n FROM big a GROUP BY 1, 2) q",
                "SELECT g, s, grouping(g, s), " + a.aggregate() + " FROM mid a" + where(a) + " GROUP BY "
                        + a.oneOf("ROLLUP", "CUBE") + " (g, s)"));
    }

    @Test
    void sorts() throws SQLException {
        check(() ->
                "SELECT a.id, " + a.any(1) + ", " + a.any(1) + " FROM big a" + where(a) + " ORDER BY 2" + direction()
                        + ", 3" + direction() + ", 1 " + a.oneOf("LIMIT 7", "LIMIT 30 OFFSET 4000", "OFFSET 89950"));
    }

    @Test
    void joins() throws SQLException {
        check(() -> {
            String on = a.oneOf(
                    "a.k = b.k",
                    "a.u = b.u",
                    "a.k = b.id AND a.g IS NOT DISTINCT FROM b.g",
                    "a.k + 1 = b.k AND (" + both.condition(1) + ")",
                    "(a.k = b.k AND " + a.condition(0) + ") OR (a.k = b.k AND " + b.condition(0) + ")",
                    "a.id BETWEEN b.k - 1 AND b.k + b.g",
                    "a.d = b.d AND a.ts < b.ts");
            String tables = a.oneOf("big a @ mid b", "mid a @ big b", "mid a @ small b", "small a @ mid b");
            return summary(
                    both,
                    tables.replace("@", a.oneOf("JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN")) + " ON " + on
                            + where(both));
        });
    }

    @Test
    void joinsOfSeveralTables() throws SQLException {
        RandomExpressions all = over("a", "b", "c");
        check(() -> summary(
                all,
                a.oneOf(
                        "small c, big a, mid b WHERE a.k = b.id AND b.g = c.id AND (" + all.condition(1) + ")",
                        "big a LEFT JOIN mid b ON a.k = b.id AND (" + b.condition(0) + ") "
                                + a.oneOf("", "LEFT ", "FULL ") + "JOIN small c ON b.g = c.id" + where(all),
                        "mid a JOIN (SELECT * FROM small a" + where(a)
                                + ") c ON a.g < c.g RIGHT JOIN mid b ON a.id = b.k" + where(all))));
    }

    @Test
    void subqueries() throws SQLException {
        check(() -> {
            String inner = " FROM " + a.oneOf("mid", "big") + " b WHERE "
                    + a.oneOf(
                            "b.k = a.k",
                            "b.u = a.u AND b.g <> a.g",
                            "b.id = a.k AND (" + both.condition(1) + ")",
                            "b.id < 50 AND (" + b.condition(1) + ")");
            String test = a.oneOf(
                    a.oneOf("", "NOT ") + "EXISTS (SELECT 1" + inner + ")",
                    a.integer(1) + a.oneOf(" IN", " NOT IN", " > ALL", " <= ANY") + " (SELECT " + b.integer(1) + inner
                            + ")",
                    a.integer(1) + a.oneOf(" < ", " >= ") + "(SELECT "
                            + a.oneOf("count(*)", "max(b.k)", "avg(b.g)", "sum(b.m)") + inner + ")");
            return a.oneOf(
                    summary(a, "mid a WHERE " + test),
                    "SELECT x, count(*), sum(id) FROM (SELECT a.id, " + test + " AS x FROM mid a) q GROUP BY x");
        });
    }

    @Test
    void windows() throws SQLException {
        check(() -> {
            String partition = a.oneOf("", "PARTITION BY " + a.key(), "PARTITION BY a.k");
            String total = partition + " ORDER BY " + a.any(1) + direction() + ", a.id";
            String rows = " ROWS BETWEEN " + a.oneOf("UNBOUNDED", "3") + " PRECEDING AND "
                    + a.oneOf("CURRENT ROW", "1 PRECEDING", "2 FOLLOWING", "UNBOUNDED FOLLOWING")
                    + a.oneOf("", "", " EXCLUDE CURRENT ROW");
            String range = partition + " ORDER BY a." + a.oneOf("k", "m", "d") + direction()
                    + a.oneOf("", " RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING");
            String call = a.oneOf(
                    a.oneOf("row_number()", "ntile(7)", "lag(a.u)", "lead(a.k, 2, a.id)") + " OVER (" + total + ")",
                    a.oneOf("rank()", "dense_rank()", "cume_dist()", "percent_rank()") + " OVER (" + partition
                            + " ORDER BY " + a.any(1) + direction() + ")",
                    a.oneOf(
                                    "sum(a.m)",
                                    "min(a.u)",
                                    "avg(a.d)",
                                    "first_value(a.k)",
                                    "last_value(a.s)",
                                    "nth_value(a.g, 2)")
                            + " OVER (" + total + rows + ")",
                    a.oneOf("count(a.g)", "max(a.day)", "sum(a.k)") + " OVER (" + range + ")");
            return a.oneOf(
                    "SELECT * FROM (SELECT a.id, " + call + " AS x FROM big a WHERE a.id < 30000) q WHERE id % 101 = 3",
                    "SELECT count(*), sum(id) FROM (SELECT a.id, " + a.oneOf("rank()", "row_number()") + " OVER ("
                            + total + ") AS x FROM big a) q WHERE x " + a.oneOf("<= 3", "= 2"));
        });
    }

    @Test
    void setOperations() throws SQLException {
        check(() -> {
            String fields = "SELECT " + a.any(1) + " AS x, " + a.key() + " AS y FROM ";
            return "SELECT y, count(*), count(DISTINCT x), max(x) FROM (" + fields + "big a" + where(a)
                    + a.oneOf(" UNION", " INTERSECT", " EXCEPT") + a.oneOf(" ", " ALL ") + fields + "mid a" + where(a)
                    + ") q GROUP BY y";
        });
    }
}
