package dev.fissure.jdbc;

import static dev.fissure.jdbc.Sql.assertFails;
import static dev.fissure.jdbc.Sql.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.copy.Tuning;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionTest {
    private final String url = "jdbc:fissure:?database=" + UUID.randomUUID();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private Connection one;
    private Connection other;

    @BeforeEach
    void open() throws SQLException {
        one = DriverManager.getConnection(url);
        other = DriverManager.getConnection(url);
        run(one, "CREATE TABLE a AS SELECT 1 AS x");
        run(one, "CREATE TABLE b AS SELECT 10 AS y");
    }

    @AfterEach
    void close() throws SQLException {
        threads.shutdownNow();
        run(other, "ROLLBACK");
        one.close();
        for (String table : other.unwrap(DatabaseControl.class).tableNames()) {
            run(other, "DROP TABLE " + table);
        }
        other.close();
    }

    private static void runAll(Connection connection, String... statements) throws SQLException {
        for (String statement : statements) {
            run(connection, statement);
        }
    }

    /** Starts a statement on another thread, and returns once that waits for its turn. */
    private Future<List<String>> startWaiting(Connection connection, String sql) throws Exception {
        connection.prepareStatement(sql).close();
        CompletableFuture<Thread> thread = new CompletableFuture<>();
        Future<List<String>> result = threads.submit(() -> {
            thread.complete(Thread.currentThread());
            return run(connection, sql);
        });
        while (thread.get().getState() != Thread.State.TIMED_WAITING && !result.isDone()) {
            Thread.onSpinWait();
        }
        return result;
    }

    @Test
    void othersSeeNothingBeforeTheCommit() throws SQLException {
        one.setAutoCommit(false);
        runAll(
                one,
                "UPDATE a SET x = 2",
                "INSERT INTO b VALUES (20)",
                "CREATE TABLE c AS FROM a",
                "CREATE VIEW v AS FROM c");
        assertThat(run(one, "SELECT * FROM v, b ORDER BY y")).containsExactly("2 | 10", "2 | 20");
        assertThat(run(other, "FROM a, b")).containsExactly("1 | 10");
        assertThat(run(other, "SHOW TABLES")).containsExactly("a", "b");
        one.commit();
        assertThat(run(other, "SELECT * FROM v, a, b ORDER BY y")).containsExactly("2 | 2 | 10", "2 | 2 | 20");
    }

    @Test
    void rollbackUndoesRowsTablesViewsAndTemporaryTables() throws SQLException {
        runAll(one, "CREATE TEMP TABLE kept AS SELECT 5 AS z", "CREATE VIEW v AS FROM a", "BEGIN TRANSACTION");
        runAll(one, "DELETE FROM kept", "CREATE TEMP TABLE gone(x INT)", "DROP VIEW v", "INSERT INTO a VALUES (2)");
        runAll(one, "ALTER TABLE a ADD w INT", "DROP TABLE b", "ALTER TABLE a RENAME TO b");
        assertThat(run(one, "FROM b")).containsExactly("1 | NULL", "2 | NULL");
        assertThat(Sql.column(one.getMetaData().getTables(null, null, "_", null), "TABLE_NAME"))
                .containsExactly("b");
        run(one, "ROLLBACK");
        assertThat(run(one, "SHOW TABLES")).containsExactly("a", "b", "kept", "v");
        assertThat(run(one, "FROM v, b, kept")).containsExactly("1 | 10 | 5");
    }

    @Test
    void changedRowsFollowTheirTableToItsNewName() throws SQLException {
        runAll(one, "BEGIN", "INSERT INTO a VALUES (2)", "ALTER TABLE a RENAME TO c", "INSERT INTO c VALUES (3)");
        run(other, "CREATE TABLE d(x INT)");
        runAll(one, "CREATE TEMP TABLE mine AS FROM c", "COMMIT");
        assertThat(run(other, "SHOW TABLES")).containsExactly("b", "c", "d");
        assertThat(run(other, "FROM c")).containsExactly("1", "2", "3").isEqualTo(run(one, "FROM mine"));
    }

    @Test
    void aReaderKeepsItsStateAndNeverFails() throws SQLException {
        runAll(one, "START TRANSACTION ISOLATION LEVEL READ COMMITTED, READ ONLY", "FROM a");
        runAll(other, "UPDATE a SET x = 2", "DROP TABLE b", "CREATE TABLE c(z INT)");
        assertThat(run(one, "FROM a, b")).containsExactly("1 | 10");
        assertFails(one, "FROM c", "42P01");
        assertFails(one, "DELETE FROM a", "25006");
        run(one, "COMMIT");
        assertThat(run(one, "FROM a")).containsExactly("2");
    }

    @Test
    void aFailedStatementUndoesOnlyItself() throws SQLException {
        runAll(one, "BEGIN", "INSERT INTO a VALUES (2), (0)");
        assertFails(one, "UPDATE a SET x = 10 / x", "22012");
        assertFails(one, "BEGIN", "25001");
        run(one, "END");
        assertThat(run(other, "FROM a")).containsExactly("1", "2", "0");
    }

    @Test
    void anUpdateIsNeverLost() throws SQLException {
        runAll(one, "BEGIN", "INSERT INTO b VALUES (20)", "FROM a");
        run(other, "UPDATE a SET x = x + 1");
        assertFails(one, "UPDATE a SET x = 2", "40001").isInstanceOf(SQLTransactionRollbackException.class);
        assertFails(one, "FROM a", "40001").hasMessageContaining("ROLLBACK");
        run(other, "UPDATE b SET y = 11");
        assertFails(one, "COMMIT", "40001");
        assertThat(run(one, "FROM a, b")).containsExactly("2 | 11");
    }

    @Test
    void theTableApiWinsOverAnOpenTransaction() throws SQLException {
        Table table = one.unwrap(DatabaseControl.class).table("b");
        runAll(one, "BEGIN", "UPDATE a SET x = 2", "UPDATE b SET y = 20");
        assertThat(table.where(Filter.equal("y", 10)).count()).isEqualTo(1);
        table.insert(30);
        assertThatThrownBy(one::commit).hasFieldOrPropertyWithValue("SQLState", "40001");
        assertThat(run(one, "SELECT * FROM a, b ORDER BY y")).containsExactly("1 | 10", "1 | 30");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE b SET y = 0",
                "DROP TABLE b",
                "CREATE OR REPLACE VIEW v AS FROM a",
                "CREATE VIEW c AS FROM a"
            })
    void aWriterFailsIfWhatItReliedOnHasChanged(String change) throws SQLException {
        runAll(one, "CREATE VIEW v AS FROM b", "BEGIN", "INSERT INTO a FROM v", "ALTER TABLE a RENAME TO c");
        run(other, change);
        assertFails(one, "COMMIT", "40001");
        assertThat(run(one, "FROM a")).containsExactly("1");
    }

    @Test
    void writersOfOtherTablesDoNotConflict() throws SQLException {
        runAll(one, "BEGIN", "UPDATE a SET x = 2");
        runAll(other, "BEGIN", "CREATE TABLE IF NOT EXISTS a(x INT)", "UPDATE b SET y = 20", "COMMIT");
        runAll(one, "UPDATE b SET y = y + 1", "COMMIT");
        assertThat(run(other, "FROM a, b")).containsExactly("2 | 21");
    }

    @Test
    void aWriterWaitsForItsTurnAndIsPlannedAgain() throws Exception {
        runAll(one, "BEGIN", "UPDATE a SET x = 5", "ALTER TABLE a ADD z INT DEFAULT 7");
        other.setAutoCommit(false);
        Future<List<String>> update = startWaiting(other, "UPDATE a SET x = x + 1");
        run(one, "COMMIT");
        assertThat(update.get()).containsExactly("count: 1");
        other.setAutoCommit(true);
        assertThat(run(one, "FROM a")).containsExactly("6 | 7");
    }

    @Test
    void aWriterDoesNotWaitForEver() throws Exception {
        runAll(one, "BEGIN", "DELETE FROM a");
        assertFails(other, "INSERT INTO a VALUES (2)", "40001");
        assertThatThrownBy(threads.submit(() -> run(other, "INSERT INTO a VALUES (2)"))::get)
                .cause()
                .hasFieldOrPropertyWithValue("SQLState", "40001");
        one.close();
        assertThat(run(other, "UPDATE a SET x = 3")).containsExactly("count: 1");
    }

    @Test
    void aDeadlockEndsOneOfTheTwo() throws Exception {
        runAll(other, "BEGIN");
        threads.submit(() -> run(other, "UPDATE b SET y = 20")).get();
        runAll(one, "BEGIN", "UPDATE a SET x = 2");
        Future<List<String>> update = startWaiting(other, "UPDATE a SET x = 3");
        assertFails(one, "UPDATE b SET y = 30", "40001");
        assertThat(update.get()).containsExactly("count: 1");
        run(other, "COMMIT");
        assertThat(run(other, "FROM a, b")).containsExactly("3 | 20");
    }

    @Test
    void aReaderDoesNotWaitForARunningStatement() throws Exception {
        Table table = one.unwrap(DatabaseControl.class).table("a");
        one.prepareStatement("UPDATE a SET x = 2").close();
        CompletableFuture<Thread> writer = new CompletableFuture<>();
        List<Future<?>> update = new ArrayList<>();
        table.edit(editor -> {
            update.add(threads.submit(() -> {
                writer.complete(Thread.currentThread());
                return run(one, "UPDATE a SET x = 2");
            }));
            while (writer.join().getState() != Thread.State.WAITING) {
                Thread.onSpinWait();
            }
            assertThat(threads.submit(() -> run(other, "FROM a, b")))
                    .succeedsWithin(Duration.ofSeconds(30))
                    .isEqualTo(List.of("1 | 10"));
        });
        assertThat(update.getFirst().get()).isEqualTo(List.of("count: 1"));
    }

    @Test
    void aQuerySeesACommitOfRowsAndTablesWholeOrNotAtAll() throws Exception {
        Future<?> writer = threads.submit(() -> {
            for (int round = 2; round < 300; round++) {
                String second = round % 10 == 0
                        ? "CREATE OR REPLACE TABLE b AS SELECT 10 * x AS y FROM a"
                        : "UPDATE b SET y = y + 10";
                runAll(one, "BEGIN", "UPDATE a SET x = x + 1", second, "COMMIT");
            }
            return null;
        });
        while (!writer.isDone()) {
            assertThat(run(other, "SELECT y - 10 * x FROM a, b")).containsExactly("0");
            int first = Integer.parseInt(run(other, "FROM a").getFirst());
            assertThat(Integer.parseInt(run(other, "FROM b").getFirst())).isGreaterThanOrEqualTo(10 * first);
        }
        writer.get();
    }

    @Test
    void theModesFollowJdbc() throws SQLException {
        assertThatThrownBy(one::commit).hasMessageContaining("setAutoCommit(false)");
        assertThatThrownBy(one::rollback).hasMessageContaining("setAutoCommit(false)");
        try (Statement statement = one.createStatement()) {
            statement.execute("COMMIT");
            assertThat((Throwable) statement.getWarnings()).hasMessageContaining("No transaction is open");
            one.setAutoCommit(false);
            assertThat(one.getAutoCommit()).isFalse();
            run(one, "UPDATE a SET x = 2");
            ResultSet open = statement.executeQuery("FROM a");
            one.setAutoCommit(false);
            one.rollback();
            assertThat(Sql.rows(open)).containsExactly("2");
        }
        run(one, "UPDATE a SET x = x + 2");
        one.setAutoCommit(true);
        assertThat(run(other, "FROM a")).containsExactly("3");
        assertThat(one.getMetaData().supportsTransactions()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "a.fissure", "a.parquet"})
    void copyWritesWhatTheTransactionSees(String name, @TempDir Path folder) throws SQLException {
        String file = "'" + folder.resolve(name) + "'";
        runAll(one, "COPY a TO " + file, "BEGIN", "INSERT INTO a VALUES (2)", "COPY a TO " + file);
        assertThat(one.unwrap(DatabaseControl.class).unsavedTables()).contains("a");
        run(one, "ROLLBACK");
        assertThat(run(one, "FROM " + file)).containsExactly("1", "2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"COMMIT", "ROLLBACK"})
    void indexesServeATransactionAndKeepWhatTheyHaveLearnt(String ending) throws SQLException {
        run(
                one,
                "CREATE TABLE t AS SELECT (i * 7919 % 200000)::INT AS k, (i * 31 % 1000)::INT AS v FROM range(200000) r(i)");
        StoredTable table = (StoredTable) one.unwrap(DatabaseControl.class).table("t");
        table.setTuning(new Tuning(1_000, 50_000, 1_024, 64));
        String box = "SELECT count(*) FROM t WHERE k BETWEEN 50000 AND 149999 AND v < 500";
        for (int low = 0; low < 200_000; low += 5_000) {
            run(one, "SELECT sum(v) FROM t WHERE k BETWEEN " + low + " AND " + (low + 9));
        }
        for (int round = 0; round < 20; round++) {
            run(one, box);
        }
        long inBox = Long.parseLong(run(one, box).getFirst());
        long copied = table.copyStats().getFirst().pieces();

        runAll(one, "BEGIN", "DELETE FROM t WHERE k = 3", "INSERT INTO t VALUES (5, 0), (5, 1), (60000, 0)");
        String narrow = "SELECT count(*) FROM t WHERE k BETWEEN 0 AND 9";
        assertThat(run(one, narrow)).containsExactly("11");
        assertThat(String.join("", run(one, "EXPLAIN ANALYZE " + narrow))).contains("by=[index");
        assertThat(run(one, box)).containsExactly(String.valueOf(inBox + 1));
        int pieces = table.pieces("k").size();
        run(one, ending);

        boolean committed = ending.equals("COMMIT");
        assertThat(table.pieces("k")).hasSizeGreaterThanOrEqualTo(pieces).hasSizeGreaterThan(10);
        assertThat(table.copyStats().getFirst().pieces()).isGreaterThanOrEqualTo((int) copied);
        assertThat(run(other, narrow)).containsExactly(committed ? "11" : "10");
        assertThat(run(other, box)).containsExactly(String.valueOf(inBox + (committed ? 1 : 0)));
    }
}
