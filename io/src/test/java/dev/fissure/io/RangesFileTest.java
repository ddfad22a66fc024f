package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.fissure.internal.io.csv.RangesFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An ampersand ends a line. */
class RangesFileTest extends FileTest {
    private List<RangesFile.Line> ranges(String lines) throws IOException {
        return RangesFile.read(file("ranges.csv", lines.replace('&', '\n')), listener);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "low,high&0.50,1&2,3000",
                "0.50,1&2,3000&",
                "\uFEFFfrom;to\r&0,50;1\r&\r&2;3.000\r&",
                "# log&high,note,low&1,x,.50&3e3,y,2",
                "\"low\",\"high\",&\"0.50\", \"1\",&2,3000,"
            })
    void readsTheSameRangesFromEachForm(String lines) throws IOException {
        assertThat(ranges(lines))
                .map(range -> range.low().text() + " " + range.high().text())
                .containsExactly("0.50 1", "2 3000");
        assertThat(warnings).hasSize(lines.startsWith("#") ? 1 : 0);
    }

    @Test
    void keepsBoundsExactAndKnowsTheirLines() throws IOException {
        List<RangesFile.Line> ranges = ranges("low,high&&-inf,9007199254740993.000000000000000001&007,1e-200");
        assertThat(ranges).extracting(RangesFile.Line::line).containsExactly(3L, 4L);
        assertThat(ranges)
                .flatMap(range -> List.of(range.low().value(), range.high().value()))
                .containsExactly(
                        Double.NEGATIVE_INFINITY,
                        new BigDecimal("9007199254740993.000000000000000001"),
                        new BigDecimal("7"),
                        new BigDecimal("1e-200"));
    }

    @Test
    void readsDatesAndTimes() throws IOException {
        RangesFile.Line range = ranges("01/02/2015,13/02/2015 10:00+01:00").getFirst();
        assertThat(range.low()).isEqualTo(new RangesFile.Bound("2015-02-01", LocalDate.of(2015, 2, 1)));
        assertThat(range.high().value()).isEqualTo(LocalDateTime.of(2015, 2, 13, 9, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `low,high&1,2&3,x`           => line 3: The bound "x"
            `low,high&1,x`               => line 2: The bound "x"
            `1,x&2,3`                    => line 1: The bound "x"
            `1,2&x,y&3,4`                => line 2: The bound "x"
            `1,2&3,`                     => line 2: A bound is missing
            `1,2&NA,4`                   => line 2: The bound "NA"
            `1,2&3&4,5`                  => line 2: The row has 1 cell
            `1&2,3&4,5`                  => line 1: A range is two cells
            `1,2,3`                      => line 1: A range is two cells
            `1.5;2&1,5;3`                => line 2: The bound "1,5"
            `1;2&1,234;2000`             => line 2: The comma in "1,234"
            `01/02/2015,03/04/2015`      => day or the month
            `01/31/15,02/01/15`          => line 1: The date "01/31/15"
            """)
    void namesTheBadLine(String lines, String message) {
        assertThatIOException()
                .isThrownBy(() -> ranges(lines))
                .withMessageContainingAll("ranges.csv", message)
                .withMessageNotContaining("option");
    }
}
