package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds of the engine beyond its answers. */
class EngineTest {
    private static final String BIG = """
            CREATE TABLE big AS WITH RECURSIVE r(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM r WHERE n < 399)
            SELECT i, i % 1000 AS g, i % 7 AS s, 'x' || CAST(i AS TEXT) AS name, DATE '2000-01-01' + i / 4 AS day
            FROM (SELECT a.n * 250 + b.n + 1 AS i FROM r a, r b WHERE b.n < 250 ORDER BY 1)""";

    private static Connection big;

    @BeforeAll
    static void createTable() throws SQLException {
        big = DriverManager.getConnection("jdbc:fissure:?threads=3");
        Sql.run(big, BIG);
    }

    @AfterAll
    static void close() throws SQLException {
        big.close();
    }

    private static String plan(String sql) throws SQLException {
        return String.join("\n", Sql.run(big, "EXPLAIN ANALYZE " + sql));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            FROM big x, big y WHERE (x.i = y.i AND x.s = 1 AND y.g < 500) OR (x.i = y.i AND x.s = 2 AND y.g >= 500); 14287; HashJoin
            FROM big x WHERE EXISTS (SELECT 1 FROM big y WHERE y.g = x.g AND y.s <> x.s); 100000; HashJoin
            FROM big x WHERE x.s NOT IN (SELECT y.s FROM big y WHERE y.g = x.g AND y.i > x.i); 7000; HashJoin
            FROM big x JOIN big y ON y.i BETWEEN x.i - 1 AND x.i + 1; 299998; RangeJoin
            FROM big x WHERE i > (SELECT avg(i) FROM big y WHERE y.g = x.g); 50000; HashJoin
            FROM big x JOIN big y ON x.i = y.i OR (x.i IS NULL AND y.i IS NULL); 100000; HashJoin
            FROM big x JOIN big y ON NOT (x.i <> y.i); 100000; HashJoin
            FROM big x, big y WHERE (x.i = y.i AND x.s = 1) OR (y.s = 2 AND ((y.i = x.i AND y.g > 4) OR (x.i = y.i AND x.g <= 4))); 28572; HashJoin
            FROM big x WHERE x.g IN (SELECT DISTINCT y.g FROM big y WHERE y.s = x.s AND y.i > x.i); 93000; HashJoin
            FROM big x JOIN big y ON x.i - y.i BETWEEN -1 AND 1; 299998; RangeJoin
            FROM big x JOIN big y ON abs(x.i / 10e0 - y.i / 10e0) < 0.15; 299998; RangeJoin
            FROM big x JOIN big y ON x.i BETWEEN SYMMETRIC y.i + 1 AND y.i - 1; 299998; RangeJoin
            FROM big x WHERE i IN (SELECT max(i) FROM big y WHERE y.g = x.g); 1000; HashJoin
            FROM big x JOIN big y ON y.i BETWEEN 100 / x.i AND 100 / x.i + 1 AND (x.s + y.s) % 7 < 7; 100100; RangeJoin
            FROM big x LEFT JOIN big y ON x.i = y.i AND y.i IN (SELECT i + 1 FROM big); 100000; HashJoin
            FROM big x WHERE EXISTS (SELECT 1 FROM big y WHERE y.i = x.i AND EXISTS (SELECT 1 FROM big z WHERE z.i = y.i + 1 AND z.s <> x.s)); 99999; HashJoin
            """)
    void noJoinComparesAllPairs(String from, String count, String join) throws SQLException {
        assertThat(Sql.run(big, "SELECT count(*) " + from)).containsExactly(count);
        assertThat(plan("SELECT count(*) " + from)).contains(join).doesNotContain("LoopJoin", "(subquery)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            year(day) = 2068 AND day::DATE > DATE '2068-06-10'; 5
            date_trunc('month', day) = DATE '1999-12-01' OR day::TIMESTAMP = '2000-01-02'; 4
            name LIKE 'x9999%'; 11
            i > (SELECT avg(i) * 2 - 5 FROM big); 4
            """)
    void theseFiltersReachAnIndex(String condition, int rows) throws SQLException {
        assertThat(Sql.run(big, "SELECT s FROM big WHERE " + condition)).hasSize(rows);
        assertThat(plan("SELECT s FROM big WHERE " + condition)).contains("by=[index, " + rows + " rows fetched]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y.s BETWEEN x.s - 1 AND x.s + 1 AND y.i BETWEEN x.i - 1 AND x.i + 1",
                "y.i BETWEEN x.i - 1 AND x.i + 1 AND y.s BETWEEN x.s - 1 AND x.s + 1"
            })
    void ofTwoRangesTheNarrowOneIsSearched(String ranges) throws SQLException {
        assertThat(plan("SELECT count(*) FROM big x JOIN big y ON " + ranges))
                .contains("RangeJoin", "rows=271428", "299998 pairs compared");
    }

    @Test
    void notInOfSeveralColumnsWithNullsComparesFewPairs() throws SQLException {
        String sql =
                "SELECT count(*) FROM big WHERE (nullif(s, 0), i) NOT IN (SELECT nullif(s, 2), i + 50000 FROM big)";
        assertThat(Sql.run(big, sql)).containsExactly("85714");
        assertThat(Pattern.compile("(\\d+) pairs compared").matcher(plan(sql)).results())
                .isNotEmpty()
                .allMatch(pairs -> Long.parseLong(pairs.group(1)) <= 100_000);
    }

    @Test
    void aSubqueryThatRunsForEachRowHashesItsTableOnce() throws SQLException {
        String sql =
                "SELECT sum((SELECT count(*) FROM big y WHERE y.i % 1000 = x.i AND y.s <= x.s)) FROM big x WHERE x.i < 500";
        assertThat(Sql.run(big, sql))
                .isEqualTo(
                        Sql.run(big, "SELECT count(*) FROM big x, big y WHERE y.g = x.i AND y.s <= x.s AND x.i < 500"));
        assertThat(plan(sql)).contains("FissureScan(table=[big] columns=[i, s]) rows=100000 ");
    }

    @Test
    void aJoinInsideSuchASubqueryHashesItsTableOnceToo() throws SQLException {
        String sql = """
            SELECT count(*) FROM big x WHERE x.i < 500 AND EXISTS (SELECT 1 FROM big y WHERE y.i = x.i
                AND NOT EXISTS (SELECT 1 FROM big z WHERE z.i = y.i + 7 AND z.s <> x.s))""";
        assertThat(Sql.run(big, sql)).containsExactly("499");
        assertThat(plan(sql)).contains("FissureScan(table=[big] columns=[i, s]) rows=100000 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"DOUBLE", "REAL"})
    void aRangeThatFollowsFromAConditionLosesNoPair(String type) throws SQLException {
        String values = """
            CREATE TABLE t AS SELECT CAST(a AS %s) AS v, CAST(b AS DOUBLE) AS r
            FROM (VALUES ('NaN'), ('Infinity'), ('-Infinity'), (NULL), ('-0.0'), ('0'), ('0.1'), ('0.2'), ('0.3'), ('0.4'),
                    ('-1e-30'), ('1e-45'), ('16777216'), ('16777218'), ('3e38'), ('-3e38')) p(a),
                (VALUES ('NaN'), ('Infinity'), (NULL), ('0'), ('0.1'), ('-0.2'), ('2')) q(b)""".formatted(type);
        try (Connection connection = Sql.open(values)) {
            for (String condition : List.of(
                    "abs(x.v - y.v) <= 0.1",
                    "abs(y.v - x.v) <= x.r",
                    "y.r > abs(x.v - y.v)",
                    "x.v - y.v BETWEEN 0.1 AND 0.2",
                    "y.v - x.v BETWEEN -2 AND 0",
                    "x.v - y.v BETWEEN x.r AND 2",
                    "x.v - y.v >= -1 AND x.v - y.v <= y.r",
                    "x.r BETWEEN SYMMETRIC y.r AND CAST(y.v AS DOUBLE)")) {
                String join = "SELECT count(*) FROM t x JOIN t y ON ";
                assertThat(Sql.run(connection, join + condition))
                        .as(condition)
                        .isEqualTo(
                                Sql.run(connection, "SELECT count(*) FILTER (WHERE " + condition + ") FROM t x, t y"));
                assertThat(String.join("", Sql.run(connection, "EXPLAIN " + join + condition)))
                        .as(condition)
                        .containsPattern("RangeJoin|HashJoin");
            }
        }
    }

    @Test
    void anAggregateThatMightFailIsJoinedWhileItDoesNot() throws SQLException {
        String sql = "SELECT count(*) FROM big x WHERE i > (SELECT avg(i / (g - g + 1)) FROM big y WHERE y.g = x.g)";
        assertThat(Sql.run(big, sql)).containsExactly("50000");
        assertThat(plan(sql)).contains("HashJoin").containsPattern("filter=\\[g = g].* never ran");
    }

    @Test
    void aLimitUnderExistsIsCheckedApartFromTheJoin() throws SQLException {
        String sql = "SELECT count(*) FROM big x WHERE EXISTS (SELECT 1 FROM big y WHERE y.i + 1 = x.i LIMIT ?)";
        assertThat(Sql.run(big, sql.replace("?", "1"))).containsExactly("99999");
        assertThat(plan(sql.replace("?", "1")))
                .contains("HashJoin(kind=[mark]")
                .containsOnlyOnce("Limit(limit=[1]) rows=1 ");
        try (PreparedStatement negative = big.prepareStatement(sql)) {
            negative.setInt(1, -1);
            assertThatThrownBy(negative::executeQuery).hasMessageContaining("cannot be negative");
        }
    }

    @Test
    void nestedNotInDoesNotMultiplyThePlan() throws SQLException {
        String inner = "SELECT t9.i FROM big t9 WHERE t9.i = t8.i";
        for (int level = 8; level > 0; level--) {
            inner = "SELECT t#.i FROM big t# WHERE t#.i = t@.i AND t#.i NOT IN ("
                            .replace("#", "" + level)
                            .replace("@", "" + (level - 1))
                    + inner + ")";
        }
        assertThat(Sql.run(big, "EXPLAIN SELECT i FROM big t0 WHERE i NOT IN (" + inner + ")"))
                .hasSizeLessThan(100);
    }

    @Test
    void explainAnalyzeGivesEachOperatorsRowsAndTime() throws SQLException {
        assertThat(
                        plan("SELECT x.s, count(*) FROM big x JOIN big y ON x.i = y.g WHERE y.i <= 50000 GROUP BY 1 ORDER BY 1 LIMIT 2")
                                .lines()
                                .map(line -> line.replaceAll("\\(.*\\) rows", " rows")
                                        .replaceAll(" time=\\d+\\.\\d{3} ms.*", "")
                                        .strip()))
                .containsExactly(
                        "Sort rows=2",
                        "Aggregate rows=7",
                        "HashJoin rows=49950",
                        "FissureScan rows=100000",
                        "FissureScan rows=50000");
    }

    @Test
    void aReadOnlyConnectionCannotChangeATableByAnalyzing() throws SQLException {
        try (Connection connection = Sql.open("CREATE TABLE t AS SELECT 1 AS i")) {
            connection.setReadOnly(true);
            assertThatThrownBy(() -> Sql.run(connection, "EXPLAIN ANALYZE DELETE FROM t"))
                    .hasMessageContaining("read-only");
            assertThat(Sql.run(connection, "SELECT i FROM t")).containsExactly("1");
        }
    }

    @Test
    void aScanKeepsTheTablesOrderOnManyThreads() throws SQLException {
        assertThat(Sql.run(big, "SELECT i + 0 FROM big WHERE i % 3 = 0"))
                .isEqualTo(IntStream.rangeClosed(1, 33_333)
                        .mapToObj(third -> Integer.toString(3 * third))
                        .toList());
    }

    @Test
    void theFirstRowThatFailsIsNamedEachTime() {
        for (int time = 0; time < 10; time++) {
            assertThatThrownBy(() -> Sql.run(
                            big, "SELECT sum(CAST(CASE WHEN i % 9000 = 0 THEN name ELSE '1' END AS INT)) FROM big"))
                    .hasMessageContaining("'x9000'");
        }
    }

    @Test
    void aRepeatableSampleRepeats() throws SQLException {
        String sql = "SELECT count(*), sum(i) FROM big TABLESAMPLE BERNOULLI(50) REPEATABLE(42)";
        List<String> first = Sql.run(big, sql);
        assertThat(Integer.parseInt(first.getFirst().split(" ", -1)[0])).isBetween(49_000, 51_000);
        assertThat(Sql.run(big, sql)).isEqualTo(first);
        assertThat(Sql.run(big, sql.replace("42", "43"))).isNotEqualTo(first);
    }

    @Test
    void sixtyTablesJoinWithoutAProduct() throws SQLException {
        String tables = IntStream.range(0, 60)
                .mapToObj(table -> "big t" + table * 7 % 60)
                .collect(Collectors.joining(", "));
        String links = IntStream.range(1, 60)
                .mapToObj(table -> "t" + (table - 1) + ".i = t" + table + ".i")
                .collect(Collectors.joining(" AND "));
        String sql = "SELECT sum(t59.g) FROM " + tables + " WHERE t0.i <= 10 AND " + links;
        assertThat(Sql.run(big, sql)).containsExactly("55");
        assertThat(plan(sql)).doesNotContain("LoopJoin");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            SELECT CASE WHEN i > 0 THEN i + 1 ELSE i END AS i FROM # WHERE i IS NOT NULL; 30; 32
            SELECT p.i FROM # p JOIN # q ON p.i = q.i; 9; 2
            """)
    void aChainOfWithQueriesDoesNotMultiplyThePlan(String step, int steps, String last) throws SQLException {
        String sql = IntStream.rangeClosed(1, steps)
                .mapToObj(next -> "w" + next + " AS (" + step.replace("#", "w" + (next - 1)) + ")")
                .collect(Collectors.joining(
                        ", ",
                        "WITH w0 AS (SELECT i FROM big WHERE i < 3), ",
                        " SELECT max(i) FROM w" + steps + " WHERE i > 1"));
        assertThat(Sql.run(big, sql)).containsExactly(last);
        assertThat(plan(sql).lines()).hasSizeLessThan(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            greatest(random(), 0.5) < 0.5; 0
            nullif(floor(random() * 2), 0) = 0; 0
            floor(random() * 2) NOT IN (s * 0, 1); 0
            floor(random() * 2) NOT IN (SELECT s FROM big WHERE i < 8); 0
            random() BETWEEN 0.6 AND 0.4 + s * 0; 0
            random() - random() <> 0; 100000
            """)
    void eachWrittenCallOfRandomHasOneValueOfItsOwn(String condition, String count) throws SQLException {
        assertThat(Sql.run(big, "SELECT count(*) FROM big WHERE " + condition)).containsExactly(count);
        assertThat(Sql.run(big, "SELECT count(*) FILTER (WHERE c) FROM (SELECT " + condition + " AS c FROM big)"))
                .containsExactly(count);
    }
}
