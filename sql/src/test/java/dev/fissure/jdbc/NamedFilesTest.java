package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that statements name, and what else belongs to one connection or one statement. */
class NamedFilesTest {
    @TempDir
    Path folder;

    private String write(String name, String text) throws IOException {
        return "'" + Files.writeString(folder.resolve(name), text) + "'";
    }

    @Test
    void readsFilesAsDuckDbDoes() throws Exception {
        String trips = write("trips.csv", "id,city,fare\n1,Oslo,1.5\n2,,2\n");
        String odd = write("odd.txt", "note\n7;n/a;31/01/2024\n8;x;01/02/2024\n");
        String zips = write("zips.csv", "zip,price\n1.50,1234567890123456.78\n2,\n");
        String parquet = "'" + folder.resolve("out.dat") + "'";
        try (Oracle oracle = new Oracle("jdbc:fissure:", "files")) {
            oracle.check("FROM " + trips);
            oracle.check("SELECT trips.id, b.fare FROM " + trips + " JOIN read_csv(" + trips + ") b USING (id)");
            oracle.check("SELECT id || 'x' FROM read_csv(" + trips + ", types = {'id': 'VARCHAR'})");
            oracle.check("FROM read_csv(" + odd
                    + ", delim = ';', header = false, skip = 1, nullstr = 'n/a', dateformat = '%d/%m/%Y')");
            oracle.check("CREATE TABLE zips(n INT DEFAULT 4, zip TEXT, price DECIMAL(18,2))");
            oracle.check("COPY zips(zip, price) FROM " + zips + " (FORMAT csv, HEADER)");
            oracle.check("FROM zips");
            oracle.check("COPY zips TO " + parquet + " (FORMAT parquet)");
            oracle.check("FROM read_parquet(" + parquet + ")");
        }
    }

    @Test
    void takesDuckDbsCommonOptions() throws Exception {
        String one = write("one.csv", "a,b\n1,2.50\n");
        String other = write("other.csv", "b,c\n3,4\n");
        String ragged = write("ragged.csv", "a,b\n1,2\n3\n4,5\n");
        String bare = write("bare.txt", "1|007\n2|\n");
        try (Oracle oracle = new Oracle("jdbc:fissure:", "options")) {
            for (String source : List.of(
                    one.replace('\'', '"'),
                    "read_csv(" + one + ", all_varchar = true, compression = 'none')",
                    "read_csv(" + one + ", types = ['TEXT', 'DECIMAL(4,1)'])",
                    "read_csv(" + one + ", types = {b: 'TEXT', 'a': 'TEXT'})",
                    "read_csv(" + one + ", columns = {'limit': 'TEXT', 'd': 'TEXT'}, header = true)",
                    "read_csv([" + one + ", " + one + "])",
                    "read_csv([" + one + ", " + other + "], union_by_name = true)",
                    "read_csv(" + ragged + ", null_padding = true)",
                    "read_csv(" + ragged + ", ignore_errors = true)",
                    "read_csv(" + bare + ", delim = '|', header = false, names = ['n', 's']) SELECT s, n",
                    "read_csv(" + bare
                            + ", delim = '|', header = false, columns = {'n': 'TEXT', 's': 'INTEGER'}) SELECT s, n")) {
                oracle.check("FROM " + source);
            }
            Sql.assertFails(oracle.fissure(), "FROM read_csv([" + one + ", " + other + "])", "42000")
                    .hasMessageContaining("union_by_name");
        }
    }

    @Test
    void aFileOfTheUrlIsNotReadAgainAndShowsNoChangeOfItsTable() throws Exception {
        String file = write("n.csv", "n;m\n1;2\n");
        Path path = folder.resolve("n.csv");
        try (Connection connection = DriverManager.getConnection("jdbc:fissure:" + path + "?separator=;")) {
            // Only a second reading could notice this.
            FileTime written = Files.getLastModifiedTime(path);
            write("n.csv", "n;m\n3;4\n");
            Files.setLastModifiedTime(path, written);

            Sql.run(connection, "UPDATE n SET m = 9");
            assertThat(Sql.run(connection, "FROM read_csv(" + file + ", delim = ';')"))
                    .containsExactly("1 | 2");
            assertThat(Sql.run(connection, "FROM " + file)).containsExactly("3 | 4");
            Sql.run(connection, "DROP TABLE n");
        }
    }

    @Test
    void aNegativePlaceThatDuckDbReadsOtherwiseWarnsOnce() throws Exception {
        try (Connection connection = Sql.open();
                Statement statement = connection.createStatement()) {
            for (String value : List.of("substr(range::TEXT, -2)", "ARRAY[range][-1]")) {
                assertThat(Sql.rows(statement.executeQuery("SELECT " + value + " FROM range(5000)")))
                        .hasSize(5000);
                assertThat(statement.getWarnings().getMessage()).contains("To count from the end");
                assertThat((Object) statement.getWarnings().getNextWarning()).isNull();
            }
        }
    }

    @Test
    void aFileIsReadOnceUntilItChanges() throws Exception {
        String file = write("n.csv", "n\n1\n2\n");
        try (Connection connection = Sql.open()) {
            String first = Sql.run(connection, "EXPLAIN SELECT n FROM " + file).toString();
            assertThat(first).contains("n.csv #1");
            assertThat(Sql.run(connection, "EXPLAIN SELECT sum(n) FROM " + file).toString())
                    .contains("n.csv #1");
            assertThat(Sql.run(connection, "SELECT sum(n) FROM " + file)).containsExactly("3");
            write("n.csv", "n\n1\n2\n30\n");
            assertThat(Sql.run(connection, "SELECT sum(n) FROM " + file)).containsExactly("33");
        }
    }

    @Test
    void aReadOnlyConnectionReadsOnlyTheFilesOfItsUrl() throws Exception {
        String own = write("own.csv", "n\n1\n");
        String other = write("other.csv", "n\n2\n");
        try (Connection connection = DriverManager.getConnection("jdbc:fissure:" + folder.resolve("own.csv"))) {
            Sql.run(connection, "CREATE VIEW v AS FROM " + other);
            assertThat(Sql.run(connection, "FROM " + other)).containsExactly("2");
            connection.setReadOnly(true);
            assertThat(Sql.run(connection, "FROM " + own)).containsExactly("1");
            for (String sql : List.of("FROM " + other, "FROM v", "DESCRIBE " + other, "COPY own FROM " + other)) {
                assertThatThrownBy(() -> Sql.run(connection, sql), sql).hasMessageContaining("read-only");
                assertThatThrownBy(() -> connection.prepareStatement(sql), sql).hasMessageContaining("read-only");
            }
        }
    }

    @Test
    void aTemporaryTableBelongsToItsConnection() throws Exception {
        String url = "jdbc:fissure:?database=temporary";
        try (Connection one = DriverManager.getConnection(url);
                Connection other = DriverManager.getConnection(url)) {
            Sql.run(one, "CREATE TABLE t AS SELECT 1 AS n");
            Sql.run(one, "CREATE TEMP TABLE t AS SELECT 2 AS n");
            assertThat(Sql.run(one, "FROM t")).containsExactly("2");
            assertThat(Sql.run(other, "FROM t")).containsExactly("1");
            Sql.run(one, "DROP TABLE t");
            assertThat(Sql.run(one, "FROM t")).containsExactly("1");
            Sql.run(one, "DROP TABLE t");
        }
    }

    @Test
    void aStatementWarnsEachTimeItRuns() throws Exception {
        try (Connection connection = Sql.open();
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE t AS SELECT -15 AS n");
            statement.execute("CREATE INDEX i ON t(n)");
            assertThat(statement.getWarnings().getMessage()).contains("none is needed");
            for (String function : List.of("floor", "ceil", "round", "floor")) {
                statement.execute("SELECT " + function + "(n / 10) FROM t");
                assertThat(statement.getWarnings().getMessage()).startsWith(function + " is applied to a quotient");
            }
            statement.execute("SELECT floor(n / 10.0), floor(n // 10) FROM t");
            assertThat(statement.getWarnings() == null).isTrue();
        }
    }

    @Test
    void aWideFileCanBeSummarized() throws Exception {
        String names = IntStream.range(0, 120).mapToObj(column -> "c" + column).collect(Collectors.joining(","));
        String file = write("wide.csv", names + "\n" + names.replace("c", "") + "\n");
        try (Connection connection = Sql.open()) {
            assertThat(Sql.run(connection, "SUMMARIZE " + file))
                    .hasSize(120)
                    .anyMatch(row -> row.matches("c119 . \\w+ . 119 .*"));
        }
    }
}
