package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs statements in a JVM of its own, whose heap cannot hold the rows that they read. */
class SmallHeapTest {
    @Test
    @Timeout(120)
    void theHeapGrowsWithGroupsAndTheSmallerSideAndRunningOutChangesNothing() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process child = new ProcessBuilder(
                        java, "-Xmx80m", "-cp", System.getProperty("java.class.path"), Statements.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines())
                .containsExactly(
                        "[count: 4000]",
                        "[0 | 8000000, 1 | 8000000]",
                        "[4000]",
                        "[4000]",
                        "[15999999]",
                        "53200 Out of memory. Nothing was changed. Raise Java's -Xmx.",
                        "[4000]");
    }

    static final class Statements {
        private static final String PAIRS = "(SELECT a.x * 4000 + b.x AS x FROM t a, t b)";

        private Statements() {}

        public static void main(String[] arguments) throws SQLException {
            try (Connection connection = Sql.open()) {
                for (String sql : List.of(
                        "CREATE TABLE t AS WITH RECURSIVE n(x) AS (SELECT 0 UNION ALL SELECT x + 1 FROM n) SELECT x FROM n LIMIT 4000",
                        "SELECT x % 2, count(*) FROM " + PAIRS + " GROUP BY 1 ORDER BY 1",
                        "SELECT count(p.x) FROM t LEFT JOIN " + PAIRS + " p ON t.x = p.x",
                        "SELECT count(*) FROM t WHERE x IN (SELECT x FROM " + PAIRS + ")",
                        "SELECT x FROM " + PAIRS + " ORDER BY x DESC LIMIT 1",
                        "INSERT INTO t SELECT DISTINCT x FROM " + PAIRS,
                        "SELECT count(*) FROM t")) {
                    try {
                        System.out.println(Sql.run(connection, sql));
                    } catch (SQLException e) {
                        System.out.println(e.getSQLState() + " " + e.getMessage());
                    }
                }
            }
        }
    }
}
