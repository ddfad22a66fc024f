package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.jdbc.FissureStatement;
import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.internal.table.StoredTable;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ThreadsTest {
    private static final String NUMBERS = "WITH RECURSIVE n(x) AS (SELECT 0 UNION ALL SELECT x + 1 FROM n) ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT count(*) FROM t a, t b, t c WHERE a.x + b.x + c.x < 0",
                NUMBERS + "SELECT max(x) FROM n",
                "INSERT INTO t SELECT max(a.x + b.x + c.x) FROM t a, t b, t c"
            })
    void cancellingStopsAStatementAndKeepsTheConnection(String endless) throws Exception {
        try (Connection connection = Sql.open("CREATE TABLE t AS " + NUMBERS + "SELECT x FROM n LIMIT 5000");
                Statement statement = connection.createStatement();
                ExecutorService thread = Executors.newSingleThreadExecutor()) {
            connection.prepareStatement(endless).close();
            Future<Boolean> interrupted = thread.submit(() -> {
                assertThatThrownBy(() -> statement.execute(endless))
                        .isInstanceOfSatisfying(
                                SQLException.class,
                                e -> assertThat(e.getSQLState()).isEqualTo("57014"));
                return Thread.currentThread().isInterrupted();
            });
            while (!interrupted.isDone()) {
                Thread.sleep(100);
                statement.cancel();
            }
            assertThat(interrupted.get()).isFalse();
            assertThat(Sql.rows(statement.executeQuery("SELECT count(*) FROM t")))
                    .containsExactly("5000");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStatementCanKeepToOneThread(boolean one) throws SQLException {
        try (Connection connection = Sql.open("CREATE TABLE t AS SELECT i % 7 AS x FROM range(1000000) r(i)");
                Statement statement = connection.createStatement()) {
            AtomicBoolean shared = new AtomicBoolean();
            StoredTable table =
                    (StoredTable) connection.unwrap(DatabaseControl.class).table("t");
            IndexOptions given = table.indexOptions();
            table.setIndexOptions(new IndexOptions(given.strategy(), 4, share -> shared.set(true), given.seed()));
            statement.unwrap(FissureStatement.class).setOnOneThread(one);
            assertThat(Sql.rows(statement.executeQuery("SELECT x, count(*) FROM t GROUP BY x ORDER BY x LIMIT 2")))
                    .containsExactly("0 | 142858", "1 | 142857");
            assertThat(shared.get()).isEqualTo(!one);
        }
    }

    @Test
    void aStatementTimesOut() throws SQLException {
        try (Connection connection = Sql.open();
                Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(1);
            assertThatThrownBy(() -> statement.execute(NUMBERS + "SELECT max(x) FROM n"))
                    .isInstanceOf(SQLTimeoutException.class);
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
        }
    }

    @Test
    void connectionsLoseNoUpdateAndSeeNoHalfOfOne() throws Exception {
        String url = "jdbc:fissure:?database=bank";
        int rounds = 300;
        try (Connection owner = DriverManager.getConnection(url);
                ExecutorService threads = Executors.newFixedThreadPool(4)) {
            Sql.run(owner, "CREATE TABLE t AS " + NUMBERS + "SELECT x AS id, 0 AS money, 0 AS moves FROM n LIMIT 200");
            List<Callable<Void>> tellers = new ArrayList<>();
            for (int teller = 0; teller < 4; teller++) {
                SplittableRandom random = new SplittableRandom(teller);
                tellers.add(() -> {
                    try (Connection connection = DriverManager.getConnection(url)) {
                        for (int round = 0; round < rounds; round++) {
                            transferAndAudit(connection, random.nextInt(100), random.nextInt(100, 200));
                        }
                    }
                    return null;
                });
            }
            for (Future<Void> teller : threads.invokeAll(tellers)) {
                teller.get();
            }
            assertThat(Sql.run(owner, "SELECT sum(moves) FROM t")).containsExactly(Integer.toString(2 * 4 * rounds));
        }
    }

    private static void transferAndAudit(Connection connection, int from, int to) throws SQLException {
        Sql.run(
                connection,
                "UPDATE t SET money = money + CASE WHEN id < 100 THEN -1 ELSE 1 END, moves = moves + 1 WHERE id IN ("
                        + from + ", " + to + ")");
        assertThat(Sql.run(connection, "SELECT sum(money) FROM t WHERE money > -100000"))
                .containsExactly("0");
        assertThat(
                        Sql.run(
                                connection,
                                "SELECT (SELECT sum(money) FROM t WHERE id < 100) + (SELECT sum(money) FROM t WHERE id >= 100)"))
                .containsExactly("0");
    }
}
