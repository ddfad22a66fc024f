package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The type and the values of one column, whose cells are written here with {@code &} between them. */
class CsvTypesTest extends FileTest {
    private Table readCells(String cells, String... options) throws IOException {
        return read("id\tx\n1\t" + cells.replace("&", "\n1\t") + "\n", options);
    }

    private static String describeCells(Table table) {
        return table.columns().get(1).type() + " " + column(table, "x");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            1&-2&+3&0                                => BIGINT [1, -2, 3, 0]
            9223372036854775807&-9223372036854775808 => BIGINT [9223372036854775807, -9223372036854775808]
            1&2.5&1e3&.5&5.&-0.0                     => DOUBLE [1.0, 2.5, 1000.0, 0.5, 5.0, -0.0]
            1&NaN&inf&-Infinity                      => DOUBLE [1.0, NaN, Infinity, -Infinity]
            1.234&2.345                              => DOUBLE [1.234, 2.345]
            1,234&0,123                              => DOUBLE [1.234, 0.123]
            1,234&1,234,567                          => BIGINT [1234, 1234567]
            1.234&1.234.567                          => BIGINT [1234, 1234567]
            0.30000000000000004                      => DOUBLE [0.30000000000000004]
            0.10000000000000001&2.5                  => DOUBLE [0.1, 2.5]
            9007199254740992&0.5                     => DOUBLE [9.007199254740992E15, 0.5]
            9007199254740993&0.5                     => DECIMAL(18,1) [9007199254740993.0, 0.5]
            1234567890123456.78&0.10                 => DECIMAL(18,2) [1234567890123456.78, 0.10]
            +4915112345678&+12025550123              => TEXT [+4915112345678, +12025550123]
            192.168.100.200&172.116.254.101          => TEXT [192.168.100.200, 172.116.254.101]
            1.2.10&2020.1.2                          => TEXT [1.2.10, 2020.1.2]
            1d&2f&0x1F&1_000                         => TEXT [1d, 2f, 0x1F, 1_000]
            "1.50"&2                                 => DOUBLE [1.5, 2.0]
            1&NA&n/a&NULL&\\N&""&                    => BIGINT [1, null, null, null, null, null, null]
            true&FALSE&NA                            => BOOLEAN [true, false, null]
            yes&no                                   => TEXT [yes, no]
            2016-02-29&NA&0001-01-01&+10000-01-01    => DATE [2016-02-29, null, 0001-01-01, +10000-01-01]
            01/02/2015&13/02/2015                    => DATE [2015-02-01, 2015-02-13]
            01/02/2015&02/13/2015                    => DATE [2015-01-02, 2015-02-13]
            01/01/2015&02/02/2015                    => DATE [2015-01-01, 2015-02-02]
            01.02.2015                               => DATE [2015-02-01]
            Sept. 5, 2015&5 May 2015                 => DATE [2015-09-05, 2015-05-05]
            2015-01-31&2015/01/31 13:00:00           => TIMESTAMP [2015-01-31T00:00, 2015-01-31T13:00]
            31.01.2015 9:05&Jan 31 2015 13:00:01     => TIMESTAMP [2015-01-31T09:05, 2015-01-31T13:00:01]
            1/31/2015 12:30 AM&1/31/2015 12:30:00 pm => TIMESTAMP [2015-01-31T00:30, 2015-01-31T12:30]
            2015-01-31T01:00+05:30&2015-01-31 01:00Z => TIMESTAMP [2015-01-30T19:30, 2015-01-31T01:00]
            1/31/2015 23:00 -0200&1/2/2015 1:00 UTC  => TIMESTAMP [2015-02-01T01:00, 2015-01-02T01:00]
            1969-12-31 23:59:59.000123               => TIMESTAMP [1969-12-31T23:59:59.000123]
            2015-01-31 13:00:00.123456789            => TIMESTAMP(9) [2015-01-31T13:00:00.123456789]
            2015-01-31-05:00                         => TEXT [2015-01-31-05:00]
            2015-01-31 13:00 EST&13:00:00            => TEXT [2015-01-31 13:00 EST, 13:00:00]
            """)
    void findsTheTypeWithoutAWarning(String cells, String expected) throws IOException {
        assertThat(describeCells(readCells(cells))).isEqualTo(expected);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            1&2&about 3&4&#DIV/0!                                => 4 => "about 3" and 1 later cell
            $1,200.50&-$3&7 %&12 €                               => 2 => not a plain number
            1&(2.5)&3-&(4)                                       => 3 => not a plain number
            1&2&1e999                                            => 4 => "1e999"
            1&9223372036854775808                                => 3 => too many digits
            9007199254740993&1e3                                 => 2 => too many digits
            1.5&2,5                                              => 3 => decimal point
            2015-01-31&2015-02-30&2015-03-01                     => 3 => "2015-02-30"
            2015-01-31 10:00&2015-01-31 25:00                    => 3 => "2015-01-31 25:00"
            31/01/2015&01/31/2015                                => 3 => day first
            1/31/15                                              => 2 => date-format
            2015-01-31 00:00:00.0000001&9999-12-31 00:00:00      => 3 => nanoseconds
            """)
    void keepsAsTextAndNamesTheLine(String cells, int line, String reason) throws IOException {
        assertThat(column(readCells(cells), "x")).containsExactly((Object[]) cells.split("&", -1));
        assertThat(warnings).singleElement().asString().contains("data.csv, line " + line + ", column \"x\"", reason);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            1,234&12                => decimal=point                => BIGINT [1234, 12]
            1,234&12                => decimal=comma                => DOUBLE [1.234, 12.0]
            1.234                   => decimal=comma                => BIGINT [1234]
            01/02/2015              => date-format=dmy              => DATE [2015-02-01]
            01/02/2015              => date-format=mdy              => DATE [2015-01-02]
            01/02/99&01/02/15       => date-format=dmy              => DATE [1999-02-01, 2015-02-01]
            01/02/2015&1/3/2015     => date-format=MM/dd/yyyy       => DATE [2015-01-02, 2015-01-03]
            99/01/02                => date-format=yy/MM/dd         => DATE [1999-01-02]
            20150131                => date-format=yyyyMMdd         => DATE [2015-01-31]
            20150131&20159999       => date-format=yyyyMMdd         => BIGINT [20150131, 20159999]
            31/Jan/2015:13:00 +0100 => date-format=%d/%b/%Y:%H:%M %z => TIMESTAMP [2015-01-31T12:00]
            1.50&NA                 => types=x:text                 => TEXT [1.50, NA]
            007&1.0&1e2             => types=X:integer              => INTEGER [7, 1, 100]
            1,5&2                   => types=id:text,x:decimal(4,2) => DECIMAL(4,2) [1.50, 2.00]
            9.1                     => types=data.x:real,other.y:text => REAL [9.1]
            99999999999999999999    => types=x:double               => DOUBLE [1.0E20]
            yes&0                   => types=x:boolean              => BOOLEAN [true, false]
            2015-01-31              => types=x:timestamp(9)         => TIMESTAMP(9) [2015-01-31T00:00]
            1,234                   => types=*:text                 => TEXT [1,234]
            """)
    void anOptionSettlesIt(String cells, String option, String expected) throws IOException {
        assertThat(describeCells(readCells(cells, option))).isEqualTo(expected);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            12&1,234                      => header=true          => decimal=point
            2015-01-01&01/02/2015         => header=true          => date-format=dmy
            2015-01-01&01/02/2015         => types=x:date         => date-format=dmy
            1&1.5                         => types=x:bigint       => "1.5" does not fit the type BIGINT
            1&3000000000                  => types=x:integer      => does not fit
            1&1.005                       => types=x:decimal(4,2) => does not fit
            1&100                         => types=x:decimal(4,2) => does not fit
            1&1e60                        => types=x:real         => does not fit
            2015-01-31&2015-01-31 00:01   => types=x:date         => does not fit
            """)
    void refusesToGuessOrRound(String cells, String option, String reason) {
        assertThatIOException()
                .isThrownBy(() -> readCells(cells, option))
                .withMessageContainingAll("data.csv, line 3, column \"x\"", reason);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            007&12&13                                => TEXT [007, 12, 13]             => begins with a zero
            01.10&02.20                              => TEXT [01.10, 02.20]            => begins with a zero
            "1.50"&"2"                               => TEXT [1.50, 2]                 => in quotes
            NO&NA&NULL&                              => TEXT [NO, NA, NULL, null]      => "NA"
            NA&NA                                    => TEXT [NA, NA]                  => "NA"
            1,234&5,6                                => DOUBLE [1.234, 5.6]            => may be a list
            """)
    void findsTheTypeAndSaysWhatIsInDoubt(String cells, String expected, String reason) throws IOException {
        assertThat(describeCells(readCells(cells))).isEqualTo(expected);
        assertThat(warnings).singleElement().asString().contains(reason);
    }

    @Test
    void otherColumnsSettleWhatOneLeavesOpen() throws IOException {
        assertThat(rows(read("a;b;c;d\n1,234;2,5;01/02/2015;13/02/2015\n")))
                .containsExactly(row(1.234, 2.5, LocalDate.of(2015, 2, 1), LocalDate.of(2015, 2, 13)));
        assertThat(rows(read("a;b\n1.234;2,5\n"))).containsExactly(row(1234L, 2.5));
        assertThat(warnings).isEmpty();
    }

    @Test
    void warnsOfAPointThatMaySeparateThousands() throws IOException {
        assertThat(rows(read("a;b\n1.234;x\n"))).containsExactly(row(1.234, "x"));
        assertThat(rows(read("a,b\n1.234,\"1,2\"\n")).getFirst().getFirst()).isEqualTo(1.234);
        assertThat(warnings).hasSize(3).allMatch(warning -> warning.contains("decimal=comma"));
    }

    @Test
    void warnsOfTimesWithAndWithoutAnOffset() throws IOException {
        assertThat(describeCells(readCells("2015-01-31 10:00+01&2015-01-31 10:00")))
                .isEqualTo("TIMESTAMP [2015-01-31T09:00, 2015-01-31T10:00]");
        assertThat(warnings).singleElement().asString().contains("line 3", "UTC");
    }

    @Test
    void theLastRowOfALongFileCanChangeEveryType() throws IOException {
        Table table = read("a;b;c;d;e;f\n" + "1;1.50;;01/02/2015;1,234;2015-01-31\n".repeat(20_000)
                + "2.5;none given;7;02/13/2015;1,5;2015-01-31 10:00\n");
        assertThat(table.columns().toString()).isEqualTo("[a DOUBLE, b TEXT, c BIGINT, d DATE, e DOUBLE, f TIMESTAMP]");
        assertThat(rows(table).getFirst().toString())
                .isEqualTo("[1.0, 1.50, null, 2015-01-02, 1.234, 2015-01-31T00:00]");
        assertThat(table.rowCount()).isEqualTo(20_001);
        assertThat(warnings).anyMatch(warning -> warning.contains("line 20002, column \"b\""));
    }

    @Test
    void setsTypesForAnyNameFromJava() throws IOException {
        ReadOptions options = options().type("a, \"b\":c", ColumnType.decimal(5, 2));
        assertThat(rows(TableFiles.read(file("odd.csv", "\"a, \"\"b\"\":c\",d\n1,2\n"), options)))
                .containsExactly(row(new BigDecimal("1.00"), 2L));
    }

    @Test
    void doublesAreRoundedAsTheJdkRoundsThem() throws IOException {
        long seed = 20;
        SplittableRandom random = new SplittableRandom(seed);
        List<Object> expected = new ArrayList<>();
        StringBuilder points = new StringBuilder("id;x\n");
        StringBuilder commas = new StringBuilder("id;x\n");
        for (int row = 0; row < 20_000; row++) {
            BigDecimal value = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(4, 22));
            expected.add(Double.parseDouble(value.toString()));
            points.append("1;")
                    .append(random.nextBoolean() ? value : value.toPlainString())
                    .append('\n');
            commas.append(String.format(Locale.GERMANY, "1;%,." + value.scale() + "f%n", value));
        }
        assertThat(column(read(points.toString()), "x")).as("seed " + seed).isEqualTo(expected);
        assertThat(column(read(commas.toString()), "x")).as("seed " + seed).isEqualTo(expected);
    }
}
