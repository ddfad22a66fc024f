package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLinesTest extends FileTest {
    @Test
    void writesAnObjectForEachRow() throws IOException {
        Table table = Table.builder("t")
                .column("a \"b\"", ColumnType.TEXT)
                .column("x", ColumnType.DOUBLE)
                .column("d", ColumnType.decimal(4, 2))
                .column("day", ColumnType.DATE)
                .column("ok", ColumnType.BOOLEAN)
                .row("é\\\n\t", Double.NaN, 1.5, LocalDate.of(2020, 1, 31), true)
                .row(null, 1e-7, null, null, null)
                .build();
        Path file = folder.resolve("t.jsonl");
        assertThat(TableFiles.write(table, file)).isEqualTo(2);
        assertThat(Files.readAllLines(file))
                .containsExactly(
                        "{\"a \\\"b\\\"\":\"é\\\\\\n\\"
                                + "u0009\",\"x\":\"NaN\",\"d\":1.50,\"day\":\"2020-01-31\",\"ok\":true}",
                        "{\"a \\\"b\\\"\":null,\"x\":1.0E-7,\"d\":null,\"day\":null,\"ok\":null}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.ndjson", "t.jsonl.gz"})
    void anotherEngineReadsTheSameValues(String name) throws IOException, SQLException {
        for (long seed = 0; seed < 40; seed++) {
            Table table = RandomTables.create(new SplittableRandom(seed), 20);
            // DuckDB takes every JSON number with a fraction as a double.
            if (table.columns().stream().anyMatch(column -> column.type().precision() > 15)) {
                continue;
            }
            Path file = folder.resolve(seed + name);
            TableFiles.write(table, file);
            String texts = table.columns().stream()
                    .map(column -> column.name() + ": 'TEXT'")
                    .collect(Collectors.joining(", "));
            // DuckDB spells the years beyond 9999 and before 1 in its own way, so dates are compared as text.
            String values = table.columns().stream()
                    .map(column ->
                            column.name() + "::" + (column.type().equals(ColumnType.DATE) ? "TEXT" : column.type()))
                    .collect(Collectors.joining(", "));
            assertThat(DuckDb.query("SELECT " + values + " FROM read_ndjson('" + file + "', columns = {" + texts + "})")
                            .toString())
                    .as("seed " + seed)
                    .isEqualTo(rows(table).toString());
        }
    }
}
