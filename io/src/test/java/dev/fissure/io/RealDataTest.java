package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.fissure.internal.io.csv.RangesFile;
import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Public data sets, against DuckDB or against the values that come with them. */
class RealDataTest extends FileTest {
    private static final Pattern JSON_VALUE = Pattern.compile("\"\\w+\":\\s*\"((?:[^\"\\\\]|\\\\.)*)\"");

    /** Returns the table's columns as DuckDB reads them in our types. */
    private static List<List<Object>> expected(Table table, String source) throws SQLException {
        String columns = table.columns().stream()
                .map(column -> "\"" + column.name() + "\"::" + column.type())
                .collect(Collectors.joining(", "));
        return DuckDb.query("SELECT " + columns + " FROM " + source);
    }

    @Test
    void readsEveryTestFileOfTheParquetFormat() throws IOException, SQLException {
        try (Stream<Path> files = Files.list(sharedData("parquet"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".parquet")).toList()) {
                if (file.endsWith("nulls.snappy.parquet")) {
                    assertThatIOException()
                            .isThrownBy(() -> read(file))
                            .withMessageContaining("\"b_struct\": It is nested");
                } else {
                    Table table = read(file);
                    assertThat(rows(table))
                            .as(file.toString())
                            .isNotEmpty()
                            .isEqualTo(expected(table, "'" + file + "'"));
                }
            }
        }
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("nested"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"delta_binary_packed", "delta_encoding_optional_column"})
    void givesThePublishedValues(String name) throws IOException {
        assertThat(rows(read(sharedData("parquet/" + name + ".parquet"), "types=*:text")))
                .isEqualTo(rows(read(sharedData("parquet/" + name + "_expect.csv"), "types=*:text")));
    }

    @Test
    void readsCsvSpectrum() throws IOException {
        try (Stream<Path> files = Files.list(sharedData("csv-spectrum"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".csv")).toList()) {
                List<String> cells = JSON_VALUE
                        .matcher(Files.readString(Path.of(file.toString().replace(".csv", ".json"))))
                        .results()
                        .map(value -> value.group(1).translateEscapes())
                        .toList();
                List<String> found = new ArrayList<>();
                rows(read(file)).forEach(row -> row.forEach(value -> found.add(value == null ? "" : value.toString())));
                assertThat(found).as(file.toString()).isNotEmpty().isEqualTo(cells);
            }
        }
    }

    @Test
    void readsTheCatalogueOfGalaxies() throws IOException, SQLException {
        Path file = sharedData("ngc.csv");
        Table table = read(file);
        assertThat(table.columns())
                .hasSize(32)
                .contains(
                        new Column("B-Mag", ColumnType.DOUBLE),
                        new Column("RadVel", ColumnType.BIGINT),
                        new Column("M", ColumnType.TEXT));
        String trimmed = "(SELECT trim(COLUMNS(*)) FROM read_csv('" + file + "', all_varchar = true))";
        assertThat(rows(table).equals(expected(table, trimmed))).isTrue();
        assertThat(warnings)
                .hasSize(3)
                .allMatch(warning -> warning.matches(".*column \"(M|NGC|IC)\": The column is text.*"));
    }

    @Test
    void countsTheStarsInRangesOfTheSkyServerLog() throws IOException {
        Table stars = read(sharedData("stars.parquet"));
        List<RangesFile.Line> ranges = RangesFile.read(sharedData("skyserver-ranges.csv"), listener);
        List<List<Object>> counts = rows(read(sharedData("skyserver-star-counts.csv")));
        assertThat(ranges).hasSameSizeAs(counts);
        for (int index = 0; index < ranges.size(); index += 100) {
            RangesFile.Line range = ranges.get(index);
            assertThat(stars.where(Filter.closedOpen(
                                    "ra", range.low().value(), range.high().value()))
                            .count())
                    .isEqualTo(counts.get(index).getLast());
        }
    }
}
