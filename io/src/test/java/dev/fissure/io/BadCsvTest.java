package dev.fissure.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fissure.internal.io.file.Limits;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that must be refused, with the place and the cause. A slash ends a line. */
class BadCsvTest extends FileTest {
    private static final String MANY_ROWS = "a,b\n" + "1,\"two\nlines\"\r\n".repeat(30_000);

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `a,b/1,2/3/4,5`          => line 3: The row has 1 cell, but the header on line 1 has 2
            `a,b/1,2/3,4,5/6,7`      => line 3: The row has 3 cells
            `a,b,c/1,2`              => line 2: The row has 2 cells
            `a,b,c/1,2/3,4/5,6`      => line 2: The row has 2 cells
            `a,b,c//x,1/y,2`         => line 3: The row has 2 cells
            `a,b,c/x,y/z,w`          => line 2: The row has 2 cells
            `a,b/1,2,3/4,5,6`        => line 2: The row has 3 cells
            `a,b/1/2/3`              => line 2: The row has 1 cell
            `a;b/1;2/3;4;5`          => line 3: The row has 3 cells
            `1,2/3,4,5/6,7,8`        => line 2: The row has 3 cells
            `a/1/2,3/4`              => separator=none
            `a,b/1,"x/y"/2`          => line 4: The row has 1 cell
            `a,b/1,"x/2,y`           => line 2: A quote opens a cell here and is not closed.
            `a,b/1,2/3,"`            => line 3: A quote opens
            `a,"b/1,2`               => line 1: A quote opens
            `a\tb/1\t"x/2\ty`        => line 2: A quote opens
            `a,b/1,"x/2,"y"/3,z`     => line 2: A quote opens a cell here and is not closed: the next quote, on line 3
            `a,b/1,"say "hi""`       => line 2: Text follows the closing quote
            `"a"b,c/1,2`             => line 1: Text follows the closing quote
            `//  /`                  => It is empty
            `{"a": 1}/{"a": 2}`      => It is JSON
            `<!DOCTYPE html>/<html>` => It is JSON, HTML
            """)
    void namesThePlaceAndTheCause(String lines, String message) {
        assertThatIOException()
                .isThrownBy(() -> read(lines.replace('/', '\n')))
                .withMessageContainingAll("data.csv", message);
    }

    @Test
    void countsLinesAcrossBlocksAndReportsTheFirstFault() {
        assertThatIOException()
                .isThrownBy(() -> read(MANY_ROWS + "1,2,3\n" + "1,2\n".repeat(40_000) + "1,\"open\n"))
                .withMessageContaining("line 60002: The row has 3 cells");
        assertThatIOException()
                .isThrownBy(() -> read(MANY_ROWS + "1,\"open\n" + "1,2\n".repeat(100_000)))
                .withMessageContaining("line 60002: A quote opens");
    }

    @Test
    void refusesTwoEncodingsInOneFile() {
        String utf8 = new String("2,Zoë\n".getBytes(UTF_8), ISO_8859_1);
        assertThatIOException()
                .isThrownBy(() -> read((MANY_ROWS + utf8 + "3,Zoë\n").getBytes(ISO_8859_1)))
                .withMessageContainingAll("line 60003", "0xEB", "option encoding");
        assertThatIOException()
                .isThrownBy(() -> read(("a,b\n3,Zoë\n" + utf8).getBytes(ISO_8859_1)))
                .withMessageContainingAll("line 3", "option encoding");
        assertThatIOException()
                .isThrownBy(() -> read("ë,b\n1,2\n".getBytes(ISO_8859_1), "encoding=utf-8"))
                .withMessageContainingAll("line 1", "0xEB");
    }

    @Test
    void refusesDamagedGzip() throws IOException {
        byte[] packed = CsvDialectTest.gzip(MANY_ROWS.getBytes(UTF_8));
        assertThatIOException()
                .isThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 20)))
                .withMessageContainingAll("data.csv", "cut short");
        packed[packed.length - 6] ^= 1;
        assertThatIOException().isThrownBy(() -> read(packed)).withMessageContainingAll("data.csv", "GZIP");
    }

    @Test
    void refusesWhatIsNotText() {
        byte[] noise = new byte[4000];
        new SplittableRandom(1).nextBytes(noise);
        assertThatIOException().isThrownBy(() -> read(noise)).withMessageContaining("binary data");
        assertThatIOException().isThrownBy(() -> read(new byte[4000])).withMessageContaining("binary data");
        assertThatIOException().isThrownBy(() -> read("PK\3\4 sheet")).withMessageContaining("workbook");
    }

    @Test
    void statesItsLimits() throws IOException {
        assertThatIOException()
                .isThrownBy(() -> read("a,".repeat(Limits.COLUMNS) + "a\n"))
                .withMessageContaining("limit of 100,000 columns");
        assertThatIOException()
                .isThrownBy(() -> read("a,b\n1," + "x".repeat(Limits.ROW_CHARACTERS + 10) + "\n"))
                .withMessageContainingAll("line 2", "limit of 32,000,000 characters");
        String large = "y\n".repeat(1_000_000);
        assertThat(column(read("a,b\n1,\"" + large + "\"\n2,z\n"), "b").equals(row(large, "z")))
                .isTrue();
    }

    @Test
    void keepsControlCharactersOutOfMessages() {
        assertThatIOException()
                .isThrownBy(() -> read("a\n1\n\u001B[2J\n", "types=a:bigint"))
                .withMessageContaining("\"\\u001B[2J\"");
    }

    @Test
    void suggestsTheColumnThatATypeWasMeantFor() {
        assertThatIOException()
                .isThrownBy(() -> read("price\n1\n", "types=prize:text"))
                .withMessageContainingAll("\"prize\"", "Did you mean \"price\"?");
    }

    @Test
    void anInterruptEndsTheRead() throws IOException {
        Path file = file("long.csv", MANY_ROWS);
        ReadOptions interrupting = options().listener(new ReadListener() {
            @Override
            public void progress(String what, long done, long total) {
                Thread.currentThread().interrupt();
            }
        });
        assertThatThrownBy(() -> TableFiles.read(file, interrupting)).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void anyTextGivesATableOrAMessage() {
        String[] pieces = {
            ",", ",", ";", "\t", "\n", "\n", "\r", "\"", " ", "1", "23", ".", "a", "#", "-", "/", "\\N", "e"
        };
        for (long seed = 0; seed < 1500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(25), 0, pieces.length).forEach(piece -> text.append(pieces[piece]));
            try {
                assertThat(read(text.toString()).columns()).isNotEmpty();
            } catch (IOException refusal) {
                assertThat(refusal).as("seed " + seed).hasMessageStartingWith("Cannot read " + folder);
            } catch (RuntimeException crash) {
                throw new AssertionError("seed " + seed + ": " + text, crash);
            }
        }
    }
}
