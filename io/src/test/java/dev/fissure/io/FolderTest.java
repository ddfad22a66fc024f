package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.fissure.table.Column;
import dev.fissure.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A folder is one table. */
class FolderTest extends FileTest {
    private void parquet(String name, String query, String options) throws IOException, SQLException {
        DuckDb.execute("COPY (" + query + ") TO '" + file(name, "") + "' (FORMAT parquet" + options + ")");
    }

    private Table table(String... options) throws IOException {
        return read(folder.resolve("t"), options);
    }

    @Test
    void emptyPartsAddNoRows() throws IOException, SQLException {
        file("t/k=1/0.csv", "");
        file("t/k=2/1.csv", "a\n1\n");
        file("t/k=3/2.csv", "\uFEFF\n");
        file("t/k=4/3.csv", "a\n");
        Files.write(file("t/k=5/4.csv.gz", ""), CsvDialectTest.gzip(new byte[0]));
        file("t/k=6/5.csv", "a\n2\n");
        file("t/_SUCCESS", "");
        assertThat(describe(table())).isEqualTo("[a BIGINT, k BIGINT] [[1, 2], [2, 6]]");
        assertThat(warnings).isEmpty();
        file("p/0", "");
        parquet("p/1", "SELECT 'x' AS other LIMIT 0", "");
        parquet("p/2", "SELECT 1 AS a", "");
        assertThat(describe(read(folder.resolve("p")))).isEqualTo("[a INTEGER] [[1]]");
    }

    @Test
    void namesEveryFileThatItLeavesOut() throws IOException {
        for (String name : List.of(
                "jan.csv",
                "feb.csv.bz2",
                "000000_0",
                "old/mar.txt",
                ".apr.csv",
                "_temporary/may.csv",
                ".jan.csv.crc")) {
            file("t/" + name, "a\n1\n");
        }
        assertThat(table().rowCount()).isEqualTo(1);
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("5 names", "feb.csv.bz2", "000000_0", "mar.txt", ".apr.csv", "_temporary/")
                .doesNotContain("crc");
    }

    @ParameterizedTest
    @CsvSource({"_delta_log/0.json, Delta", ".hoodie/hoodie.properties, Hudi", "metadata/v1.metadata.json, Iceberg"})
    void refusesALakeByName(String log, String format) throws IOException, SQLException {
        parquet("t/data/k=1/0.parquet", "SELECT 1 AS a", "");
        file("t/" + log, "{}");
        for (String part : List.of("", "t", "t/data", "t/data/k=1")) {
            assertThatIOException()
                    .isThrownBy(() -> read(folder.resolve(part)))
                    .withMessageContainingAll(format, "/**/*.parquet");
        }
        assertThat(TableFiles.read(folder + "/t/**/*.parquet", options()).rowCount())
                .isEqualTo(1);
        assertThat(warnings).singleElement().asString().contains(format);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            k=-1.5 k=-10.0 k=2                  => k DOUBLE [-1.5, -10.0, 2.0]  => false
            k=1.0E-4 k=NaN k=NULL               => k DOUBLE [1.0E-4, null, NaN] => false
            K=1 k=2                             => K BIGINT [1, 2]              => false
            k=2020-01-31 k=__HIVE_DEFAULT_PARTITION__ => k DATE [2020-01-31, null] => false
            k=1.1 k=1.10                        => k TEXT [1.1, 1.10]           => true
            k=01 k=12                           => k TEXT [01, 12]              => true
            """)
    void settlesPartitionsOverAllFolders(String folders, String expected, boolean warns) throws IOException {
        for (String name : folders.split(" ", -1)) {
            file("t/" + name + "/0.csv", "a\n1\n");
        }
        Column last = table().columns().getLast();
        assertThat(warnings).hasSize(warns ? 1 : 0);
        assertThat(last + " " + column(table(), last.name())).isEqualTo(expected);
    }

    @Test
    void theOptionTypesReachesPartitions() throws IOException {
        file("t/month=01/0.csv", "a\n1\n");
        assertThat(describe(table("types=month:integer"))).isEqualTo("[a BIGINT, month INTEGER] [[1, 1]]");
        assertThatIOException()
                .isThrownBy(() -> table("types=month:date"))
                .withMessageContaining("\"01\" does not fit");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            0.25::DECIMAL(38,18)  => 1234.5::DECIMAL(38,18)  => DECIMAL(18,14)] [[0.25000000000000], [1234.50000000000000]]
            0.25::DECIMAL(38,18)  => 123456789012345::DECIMAL(38,0) => DECIMAL(18,3)] [[0.250], [123456789012345.000]]
            0.25::DECIMAL(18,17)  => 1234.5::DECIMAL(18,1)   => DECIMAL(18,14)] [[0.25000000000000], [1234.50000000000000]]
            1::DECIMAL(38,0)      => 9000000000000000000::DECIMAL(38,0) => BIGINT] [[1], [9000000000000000000]]
            7                     => 0.5::DECIMAL(2,1)       => DECIMAL(11,1)] [[7.0], [0.5]]
            7::BIGINT             => 0.5::DOUBLE             => DOUBLE] [[7.0], [0.5]]
            NULL::INTEGER         => 'a'                     => TEXT] [[null], [a]]
            DATE '2020-01-31'     => TIMESTAMP '2020-01-31 10:00:00' => TIMESTAMP] [[2020-01-31T00:00], [2020-01-31T10:00]]
            """)
    void settlesTypesOverAllFiles(String first, String second, String expected) throws IOException, SQLException {
        parquet("t/1.parquet", "SELECT " + first + " AS x", "");
        parquet("t/2.parquet", "SELECT " + second + " AS x", "");
        assertThat(describe(table())).isEqualTo("[x " + expected);
        assertThat(warnings).isEmpty();
    }

    @Test
    void neverRoundsToSettleAType() throws IOException, SQLException {
        parquet("t/1.parquet", "SELECT 1 AS a, 9007199254740993 AS x, 0.000000000000000001::DECIMAL(38,18) AS y", "");
        parquet("t/2.parquet", "SELECT 2 AS a, 0.5::DOUBLE AS x, 5::DECIMAL(38,18) AS y", "");
        assertThat(describe(table())).isEqualTo("[a INTEGER] [[1], [2]]");
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("left out"));
        assertThat(column(table("types=x:text"), "x")).containsExactly("9007199254740993", "0.5");
    }

    @Test
    void joinsParquetFilesByNameOnRequest() throws IOException, SQLException {
        parquet("t/1.parquet", "SELECT 1 AS a, 'x' AS b", "");
        parquet("t/2.parquet", "SELECT 2.5::DOUBLE AS c, 3 AS A", "");
        assertThatIOException().isThrownBy(this::table).withMessageContaining("union-by-name=true");
        assertThat(describe(table("union-by-name=true")))
                .isEqualTo("[a INTEGER, b TEXT, c DOUBLE] [[1, x, null], [3, null, 2.5]]");
    }

    @ParameterizedTest
    @CsvSource({
        "period[D], 2020-01-01, 18262",
        "period[M], 1969-12-01, -1",
        "period[Q-DEC], 2020-04-01, 201",
        "period[Y-DEC], 2020-01-01, 50",
        "period[W-SUN], 7, 7",
        "timedelta64[ns], 7, 7"
    })
    void readsThePeriodsOfPandasOrSaysWhatTheyAre(String type, String expected, long stored)
            throws IOException, SQLException {
        String note =
                "{\"columns\": [{\"name\": \"n\", \"numpy_type\": \"int64\"}, {\"name\": \"\\u00e9\", \"field_name\": \"\\u00e9\", \"numpy_type\": \""
                        + type + "\"}]}";
        parquet(
                "t/1.parquet",
                "SELECT 1::BIGINT AS n, " + stored + "::BIGINT AS é",
                ", KV_METADATA {pandas: encode('" + note + "')}");
        assertThat(rows(table())).hasToString("[[1, " + expected + "]]");
        assertThat(warnings).hasSize(stored == 7 ? 1 : 0).allMatch(warning -> warning.contains(type));
    }
}
