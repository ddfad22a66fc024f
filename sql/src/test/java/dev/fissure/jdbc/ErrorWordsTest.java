package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.sql.function.Functions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Calls every function with operands of the wrong kinds, and reads the errors as a user would. */
class ErrorWordsTest {
    private static final Pattern JAVA_NAME =
            Pattern.compile("\\b(java|org|dev|com)\\.[a-z]|[a-z][A-Z]|\\$[A-Z]|Exception|\\?\\d");
    private static final List<String> OPERANDS = List.of(
            "", "s", "-b", "ts", "[i]", "(i, s)", "s, s", "b, b", "ts - ts, s", "s, -b, b", "s, s, s", "'day', b, ts");

    @Test
    void noErrorIsInternalOrHasAJavaName() throws SQLException {
        List<String> faults = new ArrayList<>();
        try (Connection connection = Sql.open(
                "CREATE TABLE t AS SELECT 1 AS i, 9223372036854775807 AS b, 'x' AS s, TIMESTAMP '2024-01-31 10:00:00' AS ts")) {
            for (String function : new TreeSet<>(Functions.INSTANCE.names())) {
                for (String operands : OPERANDS) {
                    String sql = "SELECT " + function + "(" + operands + ") FROM t";
                    try {
                        Sql.run(connection, sql);
                    } catch (SQLException e) {
                        String message = String.valueOf(e.getMessage())
                                .lines()
                                .findFirst()
                                .orElseThrow();
                        if ("XX000".equals(e.getSQLState())
                                || JAVA_NAME.matcher(message).find()) {
                            faults.add(sql + ": " + message);
                        }
                    }
                }
            }
        }
        assertThat(faults).isEmpty();
    }
}
