package dev.fissure.jdbc;

import static dev.fissure.jdbc.Sql.assertFails;
import static dev.fissure.jdbc.Sql.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fissure.io.TableFiles;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeysTest {
    private static final String DUPLICATE = "23505";

    @Test
    void insertAndUpdateKeepThePrimaryKey() throws SQLException {
        try (Connection db =
                Sql.open("CREATE TABLE t(id INT PRIMARY KEY, v TEXT)", "INSERT INTO t VALUES (1, 'a'), (2, 'b')")) {
            assertFails(db, "INSERT INTO t VALUES (3, 'c'), (1, 'd')", DUPLICATE)
                    .isInstanceOf(SQLIntegrityConstraintViolationException.class)
                    .hasMessage("Duplicate key (id) = (1) in table t violates its primary key t_pkey.");
            assertFails(db, "INSERT INTO t VALUES (3, 'c'), (3, 'd')", DUPLICATE);
            assertFails(db, "INSERT INTO t(v) VALUES ('c')", "23502");
            assertFails(db, "UPDATE t SET id = 2", DUPLICATE);
            run(db, "UPDATE t SET id = id + 1");
            run(db, "UPDATE t SET id = 5 - id");
            run(db, "DELETE FROM t WHERE id = 2");
            run(db, "INSERT INTO t VALUES (2, 'c'), (1, 'd')");
            assertThat(run(db, "FROM t ORDER BY id")).containsExactly("1 | d", "2 | c", "3 | a");
            assertThat(run(db, "DESCRIBE t")).containsExactly("id | INTEGER | NO", "v | TEXT | YES");
        }
    }

    @Test
    void nullsDifferAndEqualValuesDoNot() throws SQLException {
        try (Connection db =
                Sql.open("CREATE TABLE t(CONSTRAINT pair UNIQUE (S, d), s TEXT, d DATE, x DOUBLE UNIQUE)")) {
            run(
                    db,
                    "INSERT INTO t VALUES ('o''k', '2024-01-31', 0), ('o''k', NULL, 'NaN'), ('o''k', NULL, NULL), ('O''k', '2024-01-31', NULL)");
            assertFails(db, "INSERT INTO t VALUES ('o''k', '2024-01-31', 1)", DUPLICATE)
                    .hasMessageContainingAll("(s, d) = ('o''k', ", "2024-01-31", "unique constraint pair");
            assertFails(db, "INSERT INTO t(x) VALUES ('-0.0'::DOUBLE)", DUPLICATE)
                    .hasMessageContaining("t_x_key");
            assertFails(db, "INSERT INTO t(x) VALUES ('NaN')", DUPLICATE);
        }
    }

    @Test
    void badDeclarationsAreRefused() throws SQLException {
        try (Connection db = Sql.open("CREATE TABLE words(key INT, \"unique\" INT, constraint INT)")) {
            assertFails(db, "CREATE TABLE t(a INT PRIMARY KEY, b INT PRIMARY KEY)", "42000")
                    .hasMessageContaining("only one");
            assertFails(db, "CREATE TABLE t(abc INT, UNIQUE (abd))", "42703").hasMessageContaining("abc");
            assertFails(db, "CREATE TABLE t(a INT, UNIQUE (a, A))", "42000").hasMessageContaining("twice");
            assertFails(db, "CREATE TABLE t(a INT CONSTRAINT k UNIQUE, CONSTRAINT K UNIQUE (a))", "42000");
            assertFails(db, "CREATE TABLE t(a INT, FOREIGN KEY (a) REFERENCES words(key))", "0A000");
            assertFails(db, "CREATE TABLE t(a INT PRIMARY KEY) AS VALUES (1), (1)", DUPLICATE);
            assertFails(db, "ALTER TABLE words DROP PRIMARY KEY", "42000");
            run(db, "ALTER TABLE words DROP key");
            run(db, "ALTER TABLE words DROP constraint");
            assertThat(run(db, "SHOW TABLES")).containsExactly("words");
        }
    }

    @Test
    void alterChecksTheRowsAndCarriesTheKeys() throws SQLException {
        try (Connection db = Sql.open("CREATE TABLE t AS FROM (VALUES (1.1, 1, 1), (1.2, 1, NULL)) v(a, b, c)")) {
            assertFails(db, "ALTER TABLE t ADD UNIQUE (b)", DUPLICATE);
            assertFails(db, "CREATE UNIQUE INDEX i ON t(b)", DUPLICATE);
            assertFails(db, "ALTER TABLE t ADD PRIMARY KEY (c)", "23502");
            assertFails(db, "ALTER TABLE t ADD d INT UNIQUE DEFAULT 1", DUPLICATE);
            run(db, "ALTER TABLE t ADD PRIMARY KEY (a)");
            run(db, "CREATE UNIQUE INDEX i ON t(b, c)");
            run(db, "CREATE UNIQUE INDEX IF NOT EXISTS i ON t(b)");
            assertFails(db, "ALTER TABLE t ALTER a TYPE INT", DUPLICATE);
            run(db, "ALTER TABLE t RENAME a TO z");
            run(db, "ALTER TABLE t RENAME TO u");
            assertFails(db, "INSERT INTO u VALUES (1.1, 2, 2)", DUPLICATE)
                    .hasMessageContaining("(z) = (1.1) in table u");
            assertFails(db, "INSERT INTO u VALUES (2, 1, 1)", DUPLICATE);
            run(db, "DROP INDEX i");
            run(db, "INSERT INTO u VALUES (2, 1, 1)");
            run(db, "ALTER TABLE u DROP CONSTRAINT t_pkey");
            run(db, "INSERT INTO u VALUES (2, 2, 1)");
            run(db, "ALTER TABLE u ADD CONSTRAINT k UNIQUE (z, b)");
            run(db, "ALTER TABLE u DROP b");
            assertThat(run(db, "FROM information_schema.table_constraints")).isEmpty();
        }
    }

    @Test
    void aNewKeyKeepsTheIndexes() throws SQLException {
        try (Connection db = Sql.open("CREATE TABLE t AS SELECT i * 7919 % 100000 AS k FROM range(100000) r(i)")) {
            for (int low = 0; low < 100_000; low += 5_000) {
                run(db, "SELECT count(*) FROM t WHERE k BETWEEN " + low + " AND " + (low + 9));
            }
            List<String> learnt = run(db, "SELECT pieces FROM fissure_indexes");
            run(db, "ALTER TABLE t ADD PRIMARY KEY (k)");
            assertThat(run(db, "SELECT pieces FROM fissure_indexes"))
                    .isNotEmpty()
                    .isEqualTo(learnt);
        }
    }

    @Test
    void copyFromIsChecked(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("in.csv"), "id\n1\n2\n");
        try (Connection db = Sql.open("CREATE TABLE t(id INT PRIMARY KEY)", "COPY t FROM '" + file + "'")) {
            assertFails(db, "COPY t FROM '" + file + "'", DUPLICATE);
            assertThat(run(db, "FROM t")).containsExactly("1", "2");
        }
    }

    @Test
    void snapshotsKeepConstraintsAndDefaults(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("t.fissure");
        Sql.open(
                        "CREATE TABLE t(a INT, b TEXT DEFAULT 'é' || 'x', n INT NOT NULL DEFAULT 7, u INT UNIQUE, PRIMARY KEY (b, a))",
                        "INSERT INTO t(a, u) VALUES (1, 1)",
                        "COPY t TO '" + file + "'")
                .close();
        Table table = TableFiles.read(file);
        assertThatThrownBy(() -> table.insert(1, "éx", 0, null))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("(b, a) = (éx, 1)");
        assertThatThrownBy(() -> table.insert(2, "y", null, null)).hasMessage("Column n of table t cannot be NULL.");
        table.insert(2, "y", 0, null);
        assertThatThrownBy(() -> table.update(Filter.all(), Map.of("u", 5))).hasMessageContaining("t_u_key");
        TableFiles.write(table, file);

        try (Connection db = DriverManager.getConnection("jdbc:fissure:" + file)) {
            assertFails(db, "INSERT INTO t(a) VALUES (1)", DUPLICATE);
            run(db, "INSERT INTO t(a) VALUES (3)");
            assertThat(run(db, "FROM t")).containsExactly("1 | éx | 7 | 1", "2 | y | 0 | NULL", "3 | éx | 7 | NULL");
            run(db, "DROP TABLE t");
        }
    }

    @Test
    void metadataListsTheKeys() throws SQLException {
        try (Connection db = Sql.open(
                "CREATE TABLE t_1(a INT DEFAULT 4, b INT, c INT UNIQUE, PRIMARY KEY (b, a))",
                "CREATE TABLE tx1(x INT PRIMARY KEY)")) {
            DatabaseMetaData about = db.getMetaData();
            assertThat(Sql.rows(about.getPrimaryKeys(null, null, "T_1")))
                    .containsExactly("NULL | NULL | t_1 | a | 2 | t_1_pkey", "NULL | NULL | t_1 | b | 1 | t_1_pkey");
            assertThat(Sql.column(about.getIndexInfo(null, null, "t_1", true, false), "COLUMN_NAME"))
                    .containsExactly("c", "b", "a");
            assertThat(Sql.column(about.getBestRowIdentifier(null, null, "t_1", 0, false), "COLUMN_NAME"))
                    .containsExactly("b", "a");
            assertThat(Sql.column(about.getColumns(null, null, "t\\_1", null), "COLUMN_DEF"))
                    .containsExactly("4", null, null);
            assertThat(
                            run(
                                    db,
                                    "SELECT constraint_type, column_name FROM information_schema.table_constraints JOIN information_schema.key_column_usage u USING (constraint_name) WHERE u.table_name = 't_1' ORDER BY 1, ordinal_position"))
                    .containsExactly("PRIMARY KEY | b", "PRIMARY KEY | a", "UNIQUE | c");
        }
    }

    /** Enough changes to fill the hashes many times, to renew the dictionary, and to hand one value from row to row. */
    @Test
    void randomChangesAreRefusedExactlyIfTheyRepeatAKey() throws SQLException {
        long seed = Long.getLong("fissure.test.seed", 1);
        SplittableRandom random = new SplittableRandom(seed);
        Set<String> committed = new HashSet<>();
        try (Connection db = Sql.open("CREATE TABLE t(s TEXT PRIMARY KEY)")) {
            db.setAutoCommit(false);
            for (int round = 0; round < 150; round++) {
                Set<String> model = new HashSet<>(committed);
                for (int step = 0; step < 100; step++) {
                    String key = "k" + random.nextInt(random.nextBoolean() ? 20 : 6_000);
                    String old = "k" + random.nextInt(random.nextBoolean() ? 20 : 6_000);
                    boolean inserts = random.nextBoolean();
                    String sql = inserts
                            ? "INSERT INTO t VALUES ('" + key + "')"
                            : "UPDATE t SET s = '" + key + "' WHERE s = '" + old + "'";
                    if (step % 10 == 0) {
                        run(db, "DELETE FROM t WHERE s = '" + old + "'");
                        model.remove(old);
                    } else if (model.contains(key) && (inserts || (model.contains(old) && !old.equals(key)))) {
                        assertFails(db, sql, DUPLICATE);
                    } else {
                        run(db, sql);
                        if (inserts || model.remove(old)) {
                            model.add(key);
                        }
                    }
                }
                boolean commits = random.nextInt(3) > 0;
                run(db, commits ? "COMMIT" : "ROLLBACK");
                committed = commits ? model : committed;
            }
            assertThat(run(db, "FROM t ORDER BY s"))
                    .as("seed %d", seed)
                    .isEqualTo(committed.stream().sorted().toList());
        }
    }

    @Test
    void notNullIsSetOnlyWhereItHoldsAndNeverLeavesAPrimaryKey() throws SQLException {
        try (Connection connection =
                Sql.open("CREATE TABLE t(id INT PRIMARY KEY, x INT)", "INSERT INTO t VALUES (1, NULL)")) {
            Sql.assertFails(connection, "ALTER TABLE t ALTER x SET NOT NULL", "23502");
            Sql.assertFails(connection, "ALTER TABLE t ALTER id DROP NOT NULL", "42000");
            Sql.run(connection, "UPDATE t SET x = 5");
            Sql.run(connection, "ALTER TABLE t ALTER x SET NOT NULL");
            Sql.assertFails(connection, "INSERT INTO t VALUES (2, NULL)", "23502");
            Sql.assertFails(connection, "INSERT INTO t VALUES (1, 6)", "23505");
        }
    }
}
