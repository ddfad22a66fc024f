package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs an analyst's statements on real data, in Fissure and in DuckDB. */
class AnalystTest {
    @Test
    void agreesWithDuckDb() throws Exception {
        try (Oracle oracle = new Oracle("jdbc:fissure:", "analyst.sql")) {
            for (String line : Files.readAllLines(Sql.resource("analyst.sql"))) {
                String sql = line;
                for (String file : List.of("flights.parquet", "stars.parquet", "flights-sample.csv", "ngc.csv")) {
                    sql = sql.replace("'" + file, "'" + Sql.realData(file));
                }
                if (sql.startsWith("!")) {
                    assertThatThrownBy(() -> oracle.check(line.substring(1)))
                            .cause()
                            .hasMessageContaining("not supported");
                } else if (!sql.startsWith("#")) {
                    oracle.check(sql);
                }
            }
        }
    }
}
