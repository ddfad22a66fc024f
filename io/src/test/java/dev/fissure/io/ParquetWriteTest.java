package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetWriteTest extends FileTest {
    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd", "gzip", "none"})
    void everyTypeReadsBackExactlyHereAndInDuckDb(String compression) throws IOException, SQLException {
        for (long seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Table table = RandomTables.create(random, seed < 2 ? 30_000 : random.nextInt(12));
            Path file = folder.resolve(seed + ".parquet");
            assertThat(TableFiles.write(table, file, WriteOptions.defaults().with("compression", compression)))
                    .isEqualTo(table.rowCount());
            Table copy = read(file);
            assertThat(copy.columns()).as("seed " + seed).isEqualTo(table.columns());
            assertThat(rows(copy).equals(rows(table))).as("seed " + seed).isTrue();
            assertThat(DuckDb.query("FROM '" + file + "'").equals(rows(table)))
                    .as("DuckDB, seed " + seed)
                    .isTrue();
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void writesCompressedRowGroupsWithStatistics() throws IOException, SQLException {
        Path file = folder.resolve("t.parquet");
        TableFiles.write(
                Table.builder("t")
                        .column("n", IntStream.range(0, 300_000).toArray())
                        .build(),
                file);
        assertThat(DuckDb.query(
                        "SELECT compression, stats_min_value, stats_max_value, stats_null_count FROM parquet_metadata('"
                                + file + "')"))
                .containsExactly(row("SNAPPY", "0", "262143", 0L), row("SNAPPY", "262144", "299999", 0L));
    }

    @Test
    void statisticsNeverHideARowFromAFilter() throws IOException, SQLException {
        Path file = folder.resolve("t.parquet");
        String longText = "\uD83D\uDE00".repeat(200);
        TableFiles.write(
                Table.builder("t")
                        .column("x", new double[] {1, Double.NaN, -0.0})
                        .column("s", new String[] {"a", longText, "\uFFFD"})
                        .build(),
                file);
        for (String filter : List.of("x > 5", "x = 'NaN'", "x = 0", "s = '" + longText + "'", "s = '\uFFFD'")) {
            assertThat(DuckDb.query("SELECT count(*) FROM '" + file + "' WHERE " + filter))
                    .as(filter)
                    .containsExactly(row(1L));
        }
    }

    @Test
    void keepsOddNamesAndNumbersRepeatedOnes() throws IOException, SQLException {
        Table table = Table.builder("t")
                .column("Sepal.Length", new int[] {1})
                .column("größe, (m)", new int[] {2})
                .build();
        Path file = folder.resolve("t.parquet");
        TableFiles.write(table.query().select("Sepal.Length", "größe, (m)", "Sepal.Length"), file);
        assertThat(describe(read(file)))
                .isEqualTo("[Sepal.Length INTEGER, größe, (m) INTEGER, Sepal.Length_2 INTEGER] [[1, 2, 1]]");
        assertThat(DuckDb.query("SELECT \"Sepal.Length\" FROM '" + file + "'")).containsExactly(row(1));
    }
}
