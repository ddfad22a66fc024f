package dev.fissure.jdbc;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs an analyst's statements on real data, in Fissure and in DuckDB. */
class AnalystTest {
    @ParameterizedTest
    @ValueSource(strings = {"analyst.sql", "second-analyst.sql"})
    void agreesWithDuckDb(String script) throws Exception {
        try (Oracle oracle = new Oracle("jdbc:fissure:", script)) {
            for (String line : Files.readAllLines(Sql.resource(script))) {
                String sql = line;
                for (String file :
                        List.of("flights.parquet", "stars.parquet", "flights-sample.csv", "ngc.csv", "brushes.csv")) {
                    sql = sql.replace("'" + file, "'" + Sql.realData(file));
                }
                if (sql.startsWith("!")) {
                    String refused = sql.substring(1);
                    assertThatThrownBy(() -> oracle.check(refused)).cause().hasMessageContaining("not supported");
                } else if (!sql.startsWith("#")) {
                    oracle.check(sql);
                }
            }
        }
    }
}
