package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a database ends, and what is said when changes end with it. */
class LifetimeTest {
    private final Logger logger = Logger.getLogger("dev.fissure.jdbc");
    private final List<String> logged = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void listen() {
        logger.setFilter(entry -> !logged.add(entry.getMessage()));
    }

    @AfterEach
    void stopListening() {
        logger.setFilter(null);
    }

    private static List<String> once(String url, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:fissure:" + url)) {
            return Sql.run(connection, sql);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"?database=kept&", "?"})
    void aKeptDatabaseLastsUntilItIsLetGo(String url) throws SQLException {
        once(url + "keep=true", "CREATE TABLE t AS SELECT 7 AS x");
        assertThat(once(url + "keep=true", "SELECT x FROM t")).containsExactly("7");
        assertThat(logged).isEmpty();
        assertThat(once(url + "keep=false", "SELECT x FROM t")).containsExactly("7");
        assertThatThrownBy(() -> once(url + "keep=false", "SELECT x FROM t")).hasMessageContaining("Unknown table");
    }

    @Test
    void aConnectionThatSaysNothingLeavesItKept() throws IOException, SQLException {
        String file = Files.writeString(folder.resolve("t.csv"), "x\n1\n").toString();
        once(file + "?keep=true", "UPDATE t SET x = 2");
        assertThat(once(file, "SELECT x FROM t")).containsExactly("2");
        assertThat(once(file + "?keep=false", "SELECT x FROM t")).containsExactly("2");
        assertThat(once(file, "SELECT x FROM t")).containsExactly("1");
        assertThatThrownBy(() -> once("?keep=always", "SELECT 1")).hasMessageContaining("true or false");
    }

    @Test
    void warnsOnlyOfChangesThatSeemedToLast() throws IOException, SQLException {
        String file = Files.writeString(folder.resolve("t.csv"), "x\n1\n").toString();
        once("", "CREATE TABLE scratch(x INT)");
        once(file, "CREATE TABLE scratch(x INT)");
        try (Connection connection = DriverManager.getConnection("jdbc:fissure:" + file)) {
            once(file, "UPDATE t SET x = 2");
            Sql.run(connection, "COPY t TO '" + file + "'");
        }
        assertThat(logged).isEmpty();
        once(file, "DELETE FROM t");
        once("?database=brief", "CREATE TABLE notes(x INT)");
        assertThat(logged)
                .satisfiesExactly(
                        first -> assertThat(first).contains("t.csv", "changes to t.", "keep=true"),
                        second -> assertThat(second).contains("database=brief", "changes to notes."));
    }
}
