package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fissure.index.Strategy;
import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in through the URL, and out through COPY. */
class FilesTest {
    @TempDir
    Path folder;

    @Test
    void theUrlNamesFilesAndTheirOptions() throws Exception {
        Path zips = write("Zip codes, 100%+.csv", "zip;day\n1234;03/04/2015\n");
        Path other = write("other.csv", "zip;day\n7;05/06/2015\n");
        Properties properties = new Properties();
        properties.setProperty("user", "ignored");
        properties.setProperty("types", "zip:text");
        String url = "jdbc:fissure:zips=" + zips.toString().replace(",", "%2C") + "," + other
                + "?separator=;&date-format=dmy&strategy=dd1r";
        try (Connection connection = DriverManager.getConnection(url, properties)) {
            assertThat(Sql.run(connection, "SELECT zip || 'x', day FROM zips UNION ALL SELECT * FROM OTHER"))
                    .containsExactlyInAnyOrder("1234x | 2015-04-03", "7 | 2015-06-05");
            assertThat(connection.unwrap(DatabaseControl.class).table("ZIPS").strategy())
                    .isEqualTo(Strategy.parse("dd1r"));
        }
    }

    @Test
    void aBadUrlSaysWhy() throws IOException {
        Path file = write("a.csv", "x\n1\n");
        assertThatThrownBy(() -> connect(file + "?seperator=tab"))
                .hasMessage("Unknown option \"seperator\" in the URL. Did you mean \"separator\"?");
        assertThatThrownBy(() -> connect("?strategy=fast"))
                .isInstanceOf(SQLException.class)
                .hasMessageContaining("fast");
        assertThatThrownBy(() -> connect(folder + "/absent.csv")).hasMessageContaining("absent.csv");
        assertThatThrownBy(() -> connect(file + "," + file)).hasMessageStartingWith("There is already a table a.");
    }

    @Test
    void connectionsShareTablesUntilTheLastIsClosed() throws Exception {
        Path file = write("a.csv", "x\n1\n");
        try (Connection first = connect(file.toString());
                Connection second = connect(file.toString());
                Connection named = connect(file + "?database=mine");
                Connection joined = connect("?database=mine");
                Connection bare = connect("");
                Connection otherBare = connect("")) {
            Sql.run(first, "INSERT INTO a VALUES (2)");
            Sql.run(named, "DELETE FROM a");
            Sql.run(bare, "CREATE TABLE b(x INT)");
            assertThat(Sql.run(second, "SELECT count(*) FROM a")).containsExactly("2");
            assertThat(Sql.run(joined, "SELECT count(*) FROM a")).containsExactly("0");
            assertThat(Sql.run(otherBare, "SHOW TABLES")).isEmpty();
            assertThatThrownBy(() -> connect("b=" + file + "?database=mine")).hasMessageContaining("already open");
        }
        try (Connection later = connect(file.toString())) {
            assertThat(Sql.run(later, "SELECT count(*) FROM a")).containsExactly("1");
        }
    }

    @Test
    void whatALoadWarnsOfReachesTheConnection() throws Exception {
        try (Connection connection = connect(
                write("a.csv", "x,y\n" + "1,2\n".repeat(500) + "oops,3\n").toString())) {
            assertThat(connection.getWarnings().getMessage()).contains("502");
            connection.clearWarnings();
            assertThat((Object) connection.getWarnings()).isNull();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.csv", "out.tsv.gz", "out.fissure"})
    void whatCopyWritesReadsBack(String name) throws SQLException {
        try (Connection connection = Sql.open(
                "CREATE TABLE t(i INT, d DOUBLE, s TEXT, ts TIMESTAMP)",
                "INSERT INTO t VALUES (1, 1e20, 'a,\"b\"\nc', '2020-01-01 00:00:00.000123'), (2, 'NaN', '', NULL), "
                        + "(NULL, 0.1, NULL, '1969-12-31 10:00')")) {
            DatabaseControl control = connection.unwrap(DatabaseControl.class);
            assertThat(control.unsavedTables()).containsExactly("t");
            for (String source : new String[] {"(SELECT * FROM t WHERE d > 0)", "T"}) {
                assertThat(Sql.run(connection, "COPY " + source + " TO '" + folder.resolve(name) + "'"))
                        .containsExactly("count: 3");
                control.open("back", folder.resolve(name).toString(), ReadOptions.defaults());
                assertThat(Sql.run(connection, "SELECT * FROM back ORDER BY i"))
                        .isEqualTo(Sql.run(connection, "SELECT * FROM t ORDER BY i"));
                Sql.run(connection, "DROP TABLE back");
            }
            assertThat(control.unsavedTables()).isEmpty();
            Sql.run(connection, "DELETE FROM t WHERE i = 1");
            assertThat(control.unsavedTables()).containsExactly("t");
        }
    }

    @Test
    void aSnapshotKeepsWhatTheIndexesHaveLearnt() throws SQLException {
        Path file = folder.resolve("t.fissure");
        String pieces = "SELECT pieces FROM fissure_indexes";
        try (Connection connection = connect("?strategy=crack")) {
            Sql.run(
                    connection,
                    "CREATE TABLE t AS WITH RECURSIVE n(x) AS (SELECT 0 UNION ALL SELECT x + 1 FROM n) "
                            + "SELECT x * 7919 % 5000 AS x FROM n LIMIT 5000");
            for (int low = 0; low < 5000; low += 500) {
                Sql.run(connection, "SELECT count(*) FROM t WHERE x BETWEEN " + low + " AND " + (low + 99));
            }
            Sql.run(connection, "COPY t TO '" + file + "'");
            try (Connection restored = connect(file + "?strategy=crack")) {
                assertThat(Sql.run(restored, "SELECT count(*) FROM t WHERE x BETWEEN 500 AND 599"))
                        .containsExactly("100");
                assertThat(Sql.run(restored, pieces))
                        .isEqualTo(Sql.run(connection, pieces))
                        .doesNotContain("3");
            }
        }
    }

    @Test
    void copyTakesOptionsAndEachStatementItsOwnFile() throws Exception {
        try (Connection connection = Sql.open()) {
            String copy = "COPY (SELECT '=1+1' AS a, 2 AS b) TO '" + folder;
            Sql.run(connection, copy + "/a.csv' (HEADER false, DELIMITER ';')");
            Sql.run(connection, copy + "/b.csv' (HEADER false, DELIMITER '|')");
            Sql.run(connection, copy + "/c.csv' WITH (FORMAT csv, SPREADSHEET)");
            assertThat(Files.readString(folder.resolve("a.csv")).strip()).isEqualTo("=1+1;2");
            assertThat(Files.readString(folder.resolve("b.csv")).strip()).isEqualTo("=1+1|2");
            assertThat(Files.readString(folder.resolve("c.csv"))).contains("'=1+1");
        }
    }

    @Test
    void copyWritesParquetAndJsonLinesWithTheTypesOfTheQuery() throws Exception {
        String query =
                "SELECT 1 AS i, CAST(-1.5 AS DECIMAL(30,2)) AS wide, 0.25 AS d, DATE '1880-05-01' AS day, TIMESTAMP '1969-12-31 23:59:59.000001' AS ts,"
                        + " TIME '09:05:00' AS t, NULL AS n, 'é' AS s, TRUE AS b, CAST(2.5 AS REAL) AS r";
        try (Connection connection = Sql.open()) {
            String copy = "COPY (" + query + ") TO '" + folder;
            Sql.run(connection, copy + "/q.parquet' (FORMAT parquet, COMPRESSION zstd)");
            Sql.run(connection, copy + "/q.jsonl'");
            try (Connection back = connect(folder + "/q.parquet")) {
                assertThat(Sql.run(back, "SELECT * FROM q")).isEqualTo(Sql.run(connection, query));
            }
            assertThat(Files.readString(folder.resolve("q.jsonl")))
                    .startsWith("{\"i\":1,\"wide\":-1.50,\"d\":0.25,\"day\":\"1880-05-01\",");
            assertThatThrownBy(() -> Sql.run(connection, copy + "/q.csv' (FORMAT parquet)"))
                    .hasMessageContaining("makes it CSV");
        }
    }

    @Test
    void aFailedCopyLeavesTheOldFileWhole() throws Exception {
        Path file = write("old.csv", "x\n1\n");
        try (Connection connection = Sql.open("CREATE TABLE t AS SELECT 0 AS x")) {
            assertThatThrownBy(() -> Sql.run(connection, "COPY (SELECT 1 / x FROM t) TO '" + file + "'"))
                    .hasMessage("Division by zero.");
            assertThatThrownBy(() -> Sql.run(connection, "COPY t TO '" + folder + "/absent/t.csv'"))
                    .hasMessageContaining("absent");
        }
        assertThat(file).hasContent("x\n1\n");
        assertThat(folder.toFile().list()).containsExactly("old.csv");
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private static Connection connect(String rest) throws SQLException {
        return DriverManager.getConnection("jdbc:fissure:" + rest);
    }
}
