package dev.fissure.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fissure.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that DuckDB writes. */
class ParquetTest extends FileTest {
    private static final String MIXED = """
            SELECT i, CASE WHEN i % 7 > 0 THEN (i * 31 % 1000)::INTEGER END AS few, (hash(i) >> 1)::BIGINT AS wide,
                   CASE WHEN i % 3 > 0 THEN hash(i)::INT128::DOUBLE / 7 END AS x, (i / 9)::REAL AS y, i % 5 = 0 AS flag,
                   CASE WHEN i % 11 > 0 THEN 'é' || i % 13 END AS code, CASE WHEN i > 9000 THEN md5(i::TEXT) END AS text,
                   (i / 100)::DECIMAL(12, 2) AS price, TIMESTAMP '1969-12-31' + to_microseconds(i * 7777777) AS at
            """;

    private Path write(String name, String query, String options) throws SQLException, IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        DuckDb.execute("COPY (" + query + ") TO '" + file + "' (FORMAT parquet" + options + ")");
        return file;
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw"})
    void readsEachCodecInBothVersionsOfTheEncodings(String codec) throws IOException, SQLException {
        for (String version : new String[] {"V1", "V2"}) {
            String options = ", ROW_GROUP_SIZE 8192, COMPRESSION " + codec + ", PARQUET_VERSION " + version;
            Path file = write("t.parquet", MIXED + " FROM range(20000) r(i)", options);
            assertThat(rows(read(file)).equals(DuckDb.query("FROM '" + file + "'")))
                    .as(version)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            (-128)::TINYINT                               => INTEGER       => -128
            255::UTINYINT                                 => INTEGER       => 255
            65535::USMALLINT                              => INTEGER       => 65535
            4294967295::UINTEGER                          => BIGINT        => 4294967295
            9223372036854775807::UBIGINT                  => BIGINT        => 9223372036854775807
            (-1.5)::DECIMAL(4,2)                          => DECIMAL(4,2)  => -1.50
            '-9999999999999999.99'::DECIMAL(18,2)         => DECIMAL(18,2) => -9999999999999999.99
            (-1.5)::DECIMAL(38,10)                        => DECIMAL(18,10) => -1.5000000000
            1234.5::DECIMAL(38,18)                        => DECIMAL(18,14) => 1234.50000000000000
            9223372036854775807::DECIMAL(38,0)            => BIGINT        => 9223372036854775807
            DATE '1500-02-03'                             => DATE          => 1500-02-03
            TIMESTAMP_S '1969-12-31 23:59:59'             => TIMESTAMP     => 1969-12-31T23:59:59
            TIMESTAMP_MS '1969-12-31 23:59:59.123'        => TIMESTAMP     => 1969-12-31T23:59:59.123
            TIMESTAMP '9999-12-31 23:59:59.000123'        => TIMESTAMP     => 9999-12-31T23:59:59.000123
            TIMESTAMP_NS '2020-01-01 00:00:00.123456789'  => TIMESTAMP(9)  => 2020-01-01T00:00:00.123456789
            TIMESTAMPTZ '2020-01-01 09:00:00+09'          => TIMESTAMP     => 2020-01-01T00:00
            TIME '09:05:00'                               => TEXT          => 09:05:00
            TIME '23:59:59.25'                            => TEXT          => 23:59:59.25
            UUID 'f81d4fae-7dec-11d0-a765-00a0c91e6bf6'   => TEXT          => f81d4fae-7dec-11d0-a765-00a0c91e6bf6
            encode('Zoë')                                 => TEXT          => Zoë
            'b'::ENUM('a', 'b')                           => TEXT          => b
            '-0.0'::DOUBLE                                => DOUBLE        => -0.0
            """)
    void readsEachType(String value, String type, String expected) throws IOException, SQLException {
        Path file = write("t.parquet", "SELECT unnest([NULL, " + value + ", NULL]) AS x", "");
        assertThat(describe(read(file))).isEqualTo("[x " + type + "] [[null], [" + expected + "], [null]]");
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            [1, 2]                                 => nested
            {'a': 1, 'b': 2}                       => nested
            MAP {'a': 1}                           => nested
            INTERVAL 1 DAY                         => intervals
            '\\xFF\\x00'::BLOB                     => not UTF-8
            18446744073709551615::UBIGINT          => beyond BIGINT
            '1234567890.123456789'::DECIMAL(38,9)  => 18 digits
            """)
    void leavesOutWhatItCannotHoldAndReadsTheRest(String value, String reason) throws IOException, SQLException {
        Path file = write("t.parquet", "SELECT 1 AS a, " + value + " AS x, 'z' AS b", "");
        assertThat(describe(read(file))).isEqualTo("[a INTEGER, b TEXT] [[1, z]]");
        assertThat(warnings).singleElement().asString().contains("t.parquet, column \"x\"", "left out", reason);
    }

    @Test
    void neverTakesOneColumnForAnotherOfALikeName() throws IOException, SQLException {
        String query = "SELECT {'id': 1, 'x': [2]} AS user, 3 AS id, 4 AS \"user.id\", 5 AS \"Sepal.Length\", 6 AS ie";
        Path file = write("t.parquet", query, "");
        assertThat(rows(read(file))).containsExactly(row(3, 4, 5, 6));

        Files.writeString(file, Files.readString(file, ISO_8859_1).replace("\2ie", "\2id"), ISO_8859_1);
        assertThat(describe(read(file)))
                .isEqualTo("[id INTEGER, user.id INTEGER, Sepal.Length INTEGER, id_2 INTEGER] [[3, 4, 5, 6]]");
    }

    @Test
    void theOptionTypesLoadsWideNumbersAndNeverRoundsUnasked() throws IOException, SQLException {
        Path file = write("t.parquet", "SELECT 18446744073709551615::UBIGINT AS h, 1.5::DOUBLE AS x, 7 AS n", "");
        assertThat(rows(read(file, "types=h:text,n:text"))).containsExactly(row("18446744073709551615", 1.5, "7"));
        assertThat(rows(read(file, "types=h:double,n:bigint"))).containsExactly(row(0x1p64, 1.5, 7L));
        for (String name : new String[] {"h", "x"}) {
            assertThatThrownBy(() -> column(read(file, "types=*:bigint"), name))
                    .hasMessageContaining("t.parquet, column \"" + name + "\"");
        }
    }

    @Test
    void refusesBinaryThatComesLateWhenItIsRead() throws IOException, SQLException {
        String query =
                "SELECT i, CASE WHEN i < 39999 THEN 'a'::BLOB ELSE '\\xC3'::BLOB END AS x FROM range(40000) r(i)";
        Table table = read(write("t.parquet", query, ""));
        assertThatThrownBy(() -> column(table, "x")).hasMessageContainingAll("column \"x\"", "not UTF-8");
        assertThat(table.query().max("i")).isEqualTo(39_999L);
    }

    @Test
    void readsAColumnOnlyWhenNeededAndNoticesAChange() throws IOException, SQLException {
        Path file = write("t.parquet", "SELECT i AS a, i AS b, i AS c FROM range(1000) r(i)", "");
        Table table = read(file);
        assertThat(table.rowCount()).isEqualTo(1000);
        assertThat(table.dataBytes()).isZero();
        assertThat(table.query().max("a")).isEqualTo(999L);
        assertThat(table.dataBytes()).isBetween(8000L, 15_999L);

        write("t.parquet", "SELECT -i AS a, -i AS b, -i AS c FROM range(1000) r(i)", "");
        assertThatThrownBy(() -> table.query().max("b"))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll("t.parquet, column \"b\"", "has changed");
        Files.delete(file);
        assertThatThrownBy(() -> table.query().max("c")).hasMessageContaining("deleted");
        assertThat(table.query().max("a")).isEqualTo(999L);
    }

    @Test
    void readsAFileWithNoRows() throws IOException, SQLException {
        Path file = write("t.parquet", "SELECT 1 AS a, 'x'::BLOB AS b, 1::UBIGINT AS c LIMIT 0", "");
        assertThat(describe(read(file))).isEqualTo("[a INTEGER, b TEXT, c BIGINT] []");
    }

    @Test
    void joinsFilesByTheNamesOfTheirColumns() throws IOException, SQLException {
        write("t/1.parquet", "SELECT 1 AS n, 'b' AS s, 1.5::DECIMAL(3,1) AS d, 1 AS odd", "");
        write("t/2.parquet", "SELECT 'x' AS odd, 0.25::DECIMAL(2,2) AS d, 'a' AS S, 5000000000 AS n", "");
        file("t/_SUCCESS", "");
        assertThat(describe(read(folder.resolve("t"))))
                .isEqualTo("[n BIGINT, s TEXT, d DECIMAL(4,2)] [[1, b, 1.50], [5000000000, a, 0.25]]");
        assertThat(warnings).singleElement().asString().contains("\"odd\"", "TEXT in", "2.parquet");

        write("t/3.parquet", "SELECT 1 AS n", "");
        assertThatIOException()
                .isThrownBy(() -> read(folder.resolve("t")))
                .withMessageContainingAll("3.parquet", "lacks the column \"s\"");
    }

    @Test
    void takesPartitionColumnsFromTheFolders() throws IOException, SQLException {
        String query = "FROM (VALUES (1, 2020, 'a/b c'), (2, 2021, NULL), (3, 2021, '007')) t(n, year, tag)";
        assertThat(describe(read(write("t", query, ", PARTITION_BY (year, tag)"))))
                .isEqualTo("[n INTEGER, year BIGINT, tag TEXT] [[1, 2020, a/b c], [3, 2021, 007], [2, 2021, null]]");
    }

    @Test
    void namesWhatIsWrongWithAFile() throws IOException, SQLException {
        byte[] whole = Files.readAllBytes(write("t.parquet", "SELECT 1 AS a", ""));
        Path cut = Files.write(folder.resolve("cut.bin"), Arrays.copyOf(whole, whole.length - 1));
        assertThatIOException().isThrownBy(() -> read(cut)).withMessageContainingAll("cut.bin", "cut short");
        assertThatIOException()
                .isThrownBy(() -> read(file("text.parquet", "a,b\n1,2\n")))
                .withMessageContaining("does not begin as a Parquet file");
        assertThatThrownBy(() -> rows(read(write("b.parquet", "SELECT 1 AS a", ", COMPRESSION brotli"))))
                .hasMessageContaining("BROTLI");
        assertThat(describe(read("PAR1,PAR2\n1,2\n"))).isEqualTo("[PAR1 BIGINT, PAR2 BIGINT] [[1, 2]]");
    }

    /** These files have no checksums, so a changed value cannot be noticed. All else must be. */
    @ParameterizedTest
    @ValueSource(strings = {"snappy", "uncompressed, PARQUET_VERSION V2"})
    @Timeout(120)
    void aDamagedFileGivesAMessageOrAllItsRows(String codec) throws IOException, SQLException {
        byte[] whole = Files.readAllBytes(write("t.parquet", MIXED + " FROM range(30) r(i)", ", COMPRESSION " + codec));
        int refused = 0;
        for (long seed = 0; seed < Long.getLong("fissure.test.damages", 250); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] damaged = whole.clone();
            int start = random.nextInt(whole.length - 4);
            Arrays.fill(damaged, start, start + random.nextInt(1, 5), (byte)
                    (random.nextBoolean() ? -1 : random.nextInt()));
            Path file = Files.write(folder.resolve("damaged-" + seed + ".parquet"), damaged);
            try {
                assertThat(rows(read(file))).as("seed " + seed).hasSize(30);
            } catch (IOException | UncheckedIOException refusal) {
                assertThat(refusal).as("seed " + seed).hasMessageStartingWith("Cannot read " + file);
                refused++;
            } catch (RuntimeException | OutOfMemoryError crash) {
                throw new AssertionError("seed " + seed, crash);
            }
        }
        assertThat(refused).isGreaterThan(20);
    }

    @Test
    void callsAnEncryptedFileEncrypted() throws IOException, SQLException {
        byte[] whole = Files.readAllBytes(write("t.parquet", "SELECT 1 AS a", ""));
        ByteBuffer plain = ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN);
        // A footer in the clear gets one more field, number 8, before its closing zero.
        byte[] algorithm = {0x0C, 0x10, 0x1C, 0, 0, 0};
        ByteBuffer marked =
                ByteBuffer.allocate(whole.length + algorithm.length - 1).order(ByteOrder.LITTLE_ENDIAN);
        marked.put(whole, 0, whole.length - 9)
                .put(algorithm)
                .putInt(plain.getInt(whole.length - 8) + algorithm.length - 1)
                .put(whole, 0, 4);
        whole[3] = 'E';
        whole[whole.length - 1] = 'E';
        for (byte[] content : List.of(marked.array(), whole)) {
            assertThatIOException().isThrownBy(() -> read(content)).withMessageContaining("It is encrypted");
        }
    }
}
