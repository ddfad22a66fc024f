package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.fissure.table.Column;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Filter;
import dev.fissure.table.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriteTest extends FileTest {
    private static final List<String> NAMES = List.of("out.csv", "out.tsv", "out.csv.gz");

    private static Table texts(Object... values) {
        Table table = Table.builder("t")
                .column("text", ColumnType.TEXT)
                .column("n", ColumnType.BIGINT)
                .build();
        for (Object value : values) {
            table.insert(value, -1);
        }
        return table;
    }

    @Test
    void readsBackToTheSameValuesWithNoOptions() throws IOException {
        for (long seed = 0; seed < 600; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Table table = RandomTables.create(random, seed < 3 ? 30_000 : random.nextInt(12));
            Path file = folder.resolve(NAMES.get((int) (seed % NAMES.size())));
            assertThat(TableFiles.write(table, file)).isEqualTo(table.rowCount());
            try {
                Table copy = read(file);
                assertThat(copy.columns()).extracting(Column::name).isEqualTo(names(table));
                assertThat(comparable(copy)).isEqualTo(comparable(table));
            } catch (IOException | AssertionError failure) {
                throw new AssertionError("seed " + seed + ": " + table, failure);
            }
        }
    }

    private static List<String> names(Table table) {
        return table.columns().stream().map(Column::name).toList();
    }

    /** CSV keeps a number's value, but not its type. */
    private static List<List<Object>> comparable(Table table) {
        return rows(table).stream()
                .map(row -> row.stream().map(CsvWriteTest::comparable).toList())
                .toList();
    }

    private static Object comparable(Object value) {
        if (!(value instanceof Number number)) {
            return value;
        }
        boolean special = !Double.isFinite(number.doubleValue()) || number.doubleValue() == 0;
        return special ? (Object) number.doubleValue() : new BigDecimal(number.toString()).stripTrailingZeros();
    }

    @Test
    void readsBackToTheSameTypesWhenTheyAreGiven() throws IOException {
        for (long seed = 0; seed < 100; seed++) {
            Table table = RandomTables.create(new SplittableRandom(seed), 20);
            Path file = folder.resolve("out.csv");
            TableFiles.write(table, file, WriteOptions.defaults().separator(';'));
            ReadOptions options = options();
            for (Column column : table.columns()) {
                options = options.type(column.name(), column.type());
            }
            assertThat(rows(TableFiles.read(file, options))).as("seed " + seed).isEqualTo(rows(table));
        }
    }

    @Test
    void textThatLooksLikeAnotherTypeStaysText() throws IOException {
        Path file = folder.resolve("out.csv");
        for (Table table : List.of(texts("1.50", "2"), texts("01/02/2015"), texts("true", "NA"), texts("", null))) {
            TableFiles.write(table, file);
            assertThat(rows(read(file))).isEqualTo(rows(table));
        }
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("is in quotes"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.csv", "out.tsv", "out.txt", "out.dat.gz"})
    void oneColumnWithSpacesReadsBackUnderAnyName(String name) throws IOException {
        for (String[] texts : new String[][] {
            {"NA2 31"}, {"1.5 2", "3  4"}, {"a 1", "b 2", "c 3", "d\n 4"}, {"a 1", "b 2", "c 3", "1 200", "d, 4"}
        }) {
            Table table = Table.builder("t").column("ab cp", texts).build();
            TableFiles.write(table, folder.resolve(name));
            assertThat(describe(read(folder.resolve(name)))).isEqualTo(describe(table));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"code", "2020 code", "code, long", "#code"})
    void textThatLooksLikePaddedFractionsKeepsItsZeros(String name) throws IOException {
        for (String[] texts : new String[][] {{"-08.859", "+01.5"}, {"003.503", "1 200"}, {"007", "1,234", "+1.5"}}) {
            Table table = Table.builder("t").column(name, texts).build();
            TableFiles.write(table, folder.resolve("out.csv"));
            assertThat(describe(read(folder.resolve("out.csv")))).isEqualTo(describe(table));
        }
    }

    @Test
    void aLongCellWithBackslashesBeforeQuotesReadsBack() throws IOException {
        Table table = Table.builder("t")
                .column("t", new String[] {"a", "b", "\\\"x\\\"\n".repeat(20_000)})
                .column("n", new long[] {1, 2, 3})
                .build();
        TableFiles.write(table, folder.resolve("out.csv"));
        assertThat(rows(read(folder.resolve("out.csv")))).isEqualTo(rows(table));
        assertThat(warnings).isEmpty();
    }

    @Test
    void textThatLooksLikeAnUnderlineOrLikeColumnsStaysRows() throws IOException {
        for (String[] texts : new String[][] {
            {"--", "---", "11"}, {"a 1", "b 2"}, {"1 200", "2 300"}, {"x", "(1 row)"}, {"a\\\"", "# b"}
        }) {
            Table table = Table.builder("t").column("the text", texts).build();
            TableFiles.write(table, folder.resolve("out.csv"));
            assertThat(column(read(folder.resolve("out.csv"), "types=*:text"), "the text"))
                    .containsExactly((Object[]) texts);
        }
    }

    @Test
    void anotherEngineReadsTheSameValues() throws IOException, SQLException {
        Table table = Table.builder("t")
                .column("n", ColumnType.BIGINT)
                .column("x", ColumnType.DOUBLE)
                .column("time", ColumnType.TIMESTAMP)
                .column("text", ColumnType.TEXT)
                .build();
        table.insert(Long.MAX_VALUE, 1e-300, LocalDateTime.parse("2020-01-01T00:00:00.000123"), "a,\"b\"\nc");
        table.insert(null, null, null, null);
        table.insert(-1, Double.NaN, LocalDateTime.parse("1950-06-01T10:00"), " Zoë ");
        Path file = folder.resolve("out.csv");
        TableFiles.write(table, file);
        assertThat(DuckDb.query("FROM '" + file + "'")).isEqualTo(rows(table));
    }

    @Test
    void writesAQueryWithTheChosenSeparatorAndNoHeader() throws IOException {
        Path file = folder.resolve("out.csv");
        WriteOptions options = WriteOptions.defaults().with("SEPARATOR", "bar").with("header", "false");
        long rows = TableFiles.write(
                texts("a", "b", null).where(Filter.atLeast("text", "b")).select("n", "text"), file, options);
        assertThat(rows).isEqualTo(1);
        assertThat(Files.readString(file)).isEqualTo("-1|b\n");
    }

    @Test
    void theSpreadsheetOptionDisarmsFormulasButNotNumbers() throws IOException {
        Table table = texts("=1+1", "+a", "-b", "@c", " =d", "e=f");
        Path file = folder.resolve("out.csv");
        TableFiles.write(table, file, WriteOptions.defaults().spreadsheet(true));
        assertThat(Files.readString(file))
                .isEqualTo("\uFEFFtext,n\n'=1+1,-1\n'+a,-1\n'-b,-1\n'@c,-1\n' =d,-1\ne=f,-1\n");

        TableFiles.write(
                Table.builder("t").column("=name", new int[] {1}).build(),
                file,
                WriteOptions.defaults().spreadsheet(true));
        assertThat(Files.readString(file)).isEqualTo("\uFEFF'=name\n1\n");

        TableFiles.write(table, file);
        assertThat(rows(read(file))).isEqualTo(rows(table));
    }

    @Test
    void neverWritesCsvUnderTheNameOfAnotherFormat() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TableFiles.write(texts("a"), folder.resolve("out.xlsx")))
                .withMessageContaining("out.xlsx");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TableFiles.write(texts("a").query().selectAll(), folder.resolve("out.fissure")));
        assertThat(folder).isEmptyDirectory();
    }
}
