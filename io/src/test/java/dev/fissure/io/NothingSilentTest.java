package dev.fissure.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.fissure.internal.io.file.Limits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that invite a wrong guess. A slash ends a line, and an arrow is a tab. */
class NothingSilentTest extends FileTest {
    private static String text(String lines) {
        return lines.replace('/', '\n').replace('→', '\t').replace('¬', '\\');
    }

    private void check(String name, String lines, String table, String warning, String... options) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            warnings.clear();
            assertThat(describe(read(file(name, text(lines).replace("\n", lineEnd)), options))
                            .replace(lineEnd, "\n"))
                    .isEqualTo(text(table));
            if (warning == null) {
                assertThat(warnings).isEmpty();
            } else {
                assertThat(warnings).anyMatch(given -> given.contains(name) && given.contains(warning));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `k,t,n/a,x,//b,y,no/c,z,5`        => [k TEXT, t TEXT, n TEXT] [[a, x, null], [b, y, no], [c, z, 5]] => skip=3
            `b,/,a/,5/,6`                     => [b TEXT, column2 TEXT] [[null, a], [null, 5], [null, 6]] => missing=a
            `k,n//a,no/b,5`                   => [k TEXT, n TEXT] [[a, no], [b, 5]]              => missing=no
            `,n/a,no/b,5`                     => [column1 TEXT, n TEXT] [[a, no], [b, 5]]        => missing=no
            `k,n,/a,,/b,no,x/c,5,y`           => [k TEXT, n TEXT, column3 TEXT] [[a, null, null], [b, no, x], [c, 5, y]] => missing=no
            `n/a//no/5/6`                     => [n TEXT] [[a], [no], [5], [6]]                  => line 2
            `Sales/March//k,n/a,1`            => [k TEXT, n BIGINT] [[a, 1]]                     => 2 lines above it
            `# one/# two/k,n/a,1`             => [k TEXT, n BIGINT] [[a, 1]]                     => 2 lines above it
            `k,n/a,1/# note/b,2/## more`      => [k TEXT, n BIGINT] [[a, 1], [b, 2]]             => comments: 2 lines
            `k,n/a,1/(1 row)`                 => [k TEXT, n BIGINT] [[a, 1]]                     => 1 line below it
            `k,n/(0 rows)`                    => [k TEXT, n TEXT] []                             => 1 line below it
            `k,n/a,1//(1 row affected)//Time: 2 ms/End` => [k TEXT, n BIGINT] [[a, 1]]           => 3 lines below it
            `i,k,n/1,a,1/Made by us, today`   => [i BIGINT, k TEXT, n BIGINT] [[1, a, 1]]        => 1 line below it
            `k,n/--,---/a,1`                  => [k TEXT, n BIGINT] [[a, 1]]                     => 1 line below the header
            `id,to/--,--/Al,Bo//(1 row)`      => [id TEXT, to TEXT] [[Al, Bo]]                   => subheader=0
            `id,to/--,--/Al,Bo`               => [id TEXT, to TEXT] [[--, --], [Al, Bo]]         => subheader=1
            ` k | n /---+---/ a | 1/(1 row)`  => [k TEXT, n BIGINT] [[a, 1]]                     => underline
            `#c//i→v/ →mag/---→-/ 1→ 9`       => [i BIGINT, v BIGINT] [[1, 9]]                   => 2 lines below the header
            `i;v/ ; /---;---/1;9`             => [i BIGINT, v BIGINT] [[1, 9]]                   => 1 line below the header
            `i;v/deg;10-3/===;===/1;9/2;8`    => [i BIGINT, v BIGINT] [[1, 9], [2, 8]]           => units
            `i,v/--,--/1,--/2,3`              => [i TEXT, v TEXT] [[--, --], [1, --], [2, 3]]    => missing=--
            `"x","y"/"r1",1,2/"r2",3,4`       => [column1 TEXT, x BIGINT, y BIGINT] [[r1, 1, 2], [r2, 3, 4]] => row-names=true
            `x→y/Fiat→a→1/Saab→b→2`           => [column1 TEXT, x TEXT, y BIGINT] [[Fiat, a, 1], [Saab, b, 2]] => row-names=true
            `x,y/1,a,1.5/2,b,2.5`             => [column1 BIGINT, x TEXT, y DOUBLE] [[1, a, 1.5], [2, b, 2.5]] => row-names=true
            `"x"→"y"/"1"→"a"→"b"`             => [column1 BIGINT, x TEXT, y TEXT] [[1, a, b]]    => row-names=true
            `i→t→n/1→"→5/2→"→6`               => [i BIGINT, t TEXT, n BIGINT] [[1, →5/2→, 6]]    => quote=none
            `i,t/1,"a/2,b//3,c"`              => [i BIGINT, t TEXT] [[1, a/2,b//3,c]]            => quote=none
            `i,t/1,"a, b/c"`                  => [i BIGINT, t TEXT] [[1, a, b/c]]                =>
            `i,t/1,"a ¬"b¬""/2,C:¬dir`        => [i BIGINT, t TEXT] [[1, a "b"], [2, C:¬dir]]    => escape=backslash
            `i,t/1,"5¬""/2,"a¬¬"`             => [i BIGINT, t TEXT] [[1, 5"], [2, a¬]]           => escape=backslash
            `i,t/1,"a¬",b"/2,c`               => [i BIGINT, t TEXT] [[1, a",b], [2, c]]          => escape=backslash
            `i,t/1,"C:¬dir¬"`                 => [i BIGINT, t TEXT] [[1, C:¬dir¬]]               =>
            `x y/1 200/15 450`                => [x y BIGINT] [[1200], [15450]]                  => separator=spaces
            `x  y/ 1 2/15 4`                  => [x BIGINT, y BIGINT] [[1, 2], [15, 4]]          => separator=none
            `"x" "y"/"a" 5/"b" 6`             => [x TEXT, y BIGINT] [[a, 5], [b, 6]]             => separator=none
            `t,v/s,km/1,2/3,4`                => [t TEXT, v TEXT] [[s, km], [1, 2], [3, 4]]      => subheader=1
            `n/NA/NA/NA/a/b/c/d/1/2`          => [n TEXT] [[NA], [NA], [NA], [a], [b], [c], [d], [1], [2]] => where a number belongs
            `i,n/1,-/2,a/3,b/4,c/5,?/6,-/7,1` => [i BIGINT, n TEXT] [[1, -], [2, a], [3, b], [4, c], [5, ?], [6, -], [7, 1]] => where a number belongs
            `"k","n"/"a","-08.859"`           => [k TEXT, n TEXT] [[a, -08.859]]                 => types=n:double
            `x→y/r→1→2/s→3→4/# done`          => [column1 TEXT, x BIGINT, y BIGINT] [[r, 1, 2], [s, 3, 4]] => row-names=true
            `k,t/a,b/2 records`               => [k TEXT, t TEXT] [[a, b]]                       => 1 line below it
            `x y/1 2/3 4`                     => [x y TEXT] [[1 2], [3 4]]                       => separator=spaces
            `i,t/1,"1,2"/2,"3,10"/3,7`        => [i BIGINT, t TEXT] [[1, 1,2], [2, 3,10], [3, 7]] => decimal=comma
            `x,t/1.5,"1,2"`                   => [x DOUBLE, t TEXT] [[1.5, 1,2]]                 => may be a list
            `i→t/1→1,2/2→3,4`                 => [i BIGINT, t DOUBLE] [[1, 1.2], [2, 3.4]]       => types=t:text
            `i,t/1,"101,102,103"`             => [i BIGINT, t BIGINT] [[1, 101102103]]           => types=t:text
            `i,t/1,12 345`                    => [i BIGINT, t BIGINT] [[1, 12345]]               => types=t:text
            `i,t/1,12 345/2,1 000`            => [i BIGINT, t BIGINT] [[1, 12345], [2, 1000]]    =>
            `i;t/1;1,2/2;3,4`                 => [i BIGINT, t DOUBLE] [[1, 1.2], [2, 3.4]]       =>
            `k,n/a,"900"/b,"24702"`           => [k TEXT, n TEXT] [[a, 900], [b, 24702]]         => types=n:bigint
            `k,d/a,"2020-01-31"`              => [k TEXT, d TEXT] [[a, 2020-01-31]]              => types=d:date
            `k,n/a,+01.5/b,-08.5`             => [k TEXT, n DOUBLE] [[a, 1.5], [b, -8.5]]        =>
            `k;n/a;003,5037/b;120,0050`       => [k TEXT, n DOUBLE] [[a, 3.5037], [b, 120.005]]  =>
            `m,n/05.25,-01.5`                 => [m DOUBLE, n DOUBLE] [[5.25, -1.5]]             =>
            `k,n/a,038.9/b,250.0`             => [k TEXT, n TEXT] [[a, 038.9], [b, 250.0]]       => types=n:double
            `k,n/a,?/b,ND/c,?/d,2`            => [k TEXT, n TEXT] [[a, ?], [b, ND], [c, ?], [d, 2]] => missing=?,ND
            `i,n/1,--/2,--`                   => [i BIGINT, n TEXT] [[1, --], [2, --]]           => missing=--
            `i,t/1,Al/2,¬N/3,"¬N"`            => [i BIGINT, t TEXT] [[1, Al], [2, null], [3, ¬N]] =>
            `i,t/1,"Al"/2,NULL/3,NA/4,"NA"`   => [i BIGINT, t TEXT] [[1, Al], [2, null], [3, null], [4, NA]] =>
            `i,t/1,"a, b"/2,None`             => [i BIGINT, t TEXT] [[1, a, b], [2, None]]       =>
            """)
    void readsItRightlyOrSaysWhatItDid(String lines, String table, String warning) throws IOException {
        check("t.csv", lines, table, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `x y/1 200/15 450`                => [x BIGINT, y BIGINT] [[1, 200], [15, 450]]      =>
            `   x    y /  1.5→ -2/ 10.0   3  ` => [x DOUBLE, y BIGINT] [[1.5, -2], [10.0, 3]]    =>
            `# x y/1 2/3 4`                   => [x BIGINT, y BIGINT] [[1, 2], [3, 4]]           =>
            `1 200/2 300`                     => [column1 BIGINT, column2 BIGINT] [[1, 200], [2, 300]] => header=true
            `k n/"a, b" 1/c 2`                => [k TEXT, n BIGINT] [[a, b, 1], [c, 2]]          => separator=none
            `x y/1,5 2/3,25 -0,5`             => [x DOUBLE, y DOUBLE] [[1.5, 2.0], [3.25, -0.5]] =>
            `x  y/-- ---/ 1  2`               => [x BIGINT, y BIGINT] [[1, 2]]                   => underline
            `x y/1.5 2/3 4`                   => [x y TEXT] [[1.5 2], [3 4]]                     => separator=spaces
            `x y/r 1 2/s 3 4`                 => [x y TEXT] [[r 1 2], [s 3 4]]                   => separator=spaces
            `   x y/r  1 2/s 30 4`            => [column1 TEXT, x BIGINT, y BIGINT] [[r, 1, 2], [s, 30, 4]] => row-names=true
            `net sum/1 200/12 000`            => [net sum BIGINT] [[1200], [12000]]              => separator=spaces
            `net sum/1 200/950/2 300`         => [net sum BIGINT] [[1200], [950], [2300]]        => separator=spaces
            `"x" "y"/"1" "a" 5/"2" "b" 6`     => [column1 BIGINT, x TEXT, y BIGINT] [[1, a, 5], [2, b, 6]] => row-names=true
            `full name/Al Bo/Cy Di`           => [full name TEXT] [[Al Bo], [Cy Di]]             =>
            `amount/1 000/2 300`              => [amount BIGINT] [[1000], [2300]]                =>
            `the first day/5 May 2015`        => [the first day DATE] [[2015-05-05]]             =>
            `i, n/1, 2`                       => [i BIGINT, n BIGINT] [[1, 2]]                   =>
            """)
    void findsColumnsBetweenRunsOfSpaces(String lines, String table, String warning) throws IOException {
        check("t.txt", lines, table, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `k,n/a/b,2,3/c,4`          => ragged=pad       => [k TEXT, n BIGINT, column3 BIGINT] [[a, null, null], [b, 2, 3], [c, 4, null]] => NULLs: 2 lines
            `k,n/a/b,2,3/c,4`          => ragged=skip      => [k TEXT, n BIGINT] [[c, 4]]      => skipped: 2 lines
            `%x/k,n/%a,"1/b,2/%`       => comment=%        => [k TEXT, n BIGINT] [[b, 2]]      =>
            `k,n/--a,1/-b,2/"/--",3`   => comment=--       => [k TEXT, n BIGINT] [[-b, 2], [/--, 3]] =>
            `#k,n/#a,1`                => comment=none     => [#k TEXT, n BIGINT] [[#a, 1]]    =>
            `k,n/a,1/Sum,1//By,"us//`  => footer=2         => [k TEXT, n BIGINT] [[a, 1]]      =>
            `k,n/m,kg/a,1`             => subheader=1      => [k TEXT, n BIGINT] [[a, 1]]      =>
            `k,n/--,--`                => subheader=0      => [k TEXT, n TEXT] [[--, --]]      => missing=--
            `x,y/1,2,3/4,5,6`          => row-names=true   => [column1 BIGINT, x BIGINT, y BIGINT] [[1, 2, 3], [4, 5, 6]] =>
            `k  t/a  b`                => separator=spaces => [k TEXT, t TEXT] [[a, b]]        =>
            `i,t/1,a¬,b/2,¬N/3,¬¬N`    => escape=backslash => [i BIGINT, t TEXT] [[1, a,b], [2, null], [3, ¬N]] =>
            """)
    void obeysAnOption(String lines, String option, String table, String warning) throws IOException {
        check("t.csv", lines, table, warning, option);
    }

    @Test
    void readsTheEscapesOfADumpWithoutQuotes() throws IOException {
        assertThat(column(read("i\tt\n1\t\"a\\tb\\nc\\\\\n2\t\\N\n3\tx\\\ny\n", "escape=backslash", "quote=none"), "t"))
                .containsExactly("\"a\tb\nc\\", null, "x\ny");
    }

    @Test
    void ignoresOnlyTheCtrlZThatEndsAFile() throws IOException {
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16)) {
            for (String end : List.of("\u001A", "\r\n\u001A", "\n\u001A\u001A\u001A")) {
                assertThat(rows(read(("t,n\na\u001A,1" + end).getBytes(charset))))
                        .containsExactly(row("a\u001A", 1L));
            }
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void countsWhatItSkipsAcrossBlocks() throws IOException {
        String rows = "1,2\n".repeat(50_000);
        assertThat(read("a,b\n" + (rows + "3\n").repeat(3), "ragged=skip", "types=a:integer")
                        .rowCount())
                .isEqualTo(150_000);
        assertThat(read("a,b\n" + (rows + "# note\n").repeat(3) + "\n".repeat(200_000) + "The end\n", "types=a:integer")
                        .rowCount())
                .isEqualTo(150_000);
        assertThat(warnings)
                .satisfiesExactly(
                        skipped -> assertThat(skipped).contains("line 50002", "3 lines"),
                        comments -> assertThat(comments).contains("line 50002", "3 lines"),
                        notes -> assertThat(notes).contains("line 350005", "1 line"));
        assertThatIOException()
                .isThrownBy(() -> read("a,b\n" + rows + "The end\n" + "\n".repeat(200_000) + rows))
                .withMessageContaining("line 50002");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a,b\n1,2\n", "# note\n"})
    void refusesAGzipOfLineEnds(String start) throws IOException {
        byte[] packed = CsvDialectTest.gzip((start + "\n".repeat(Limits.EMPTY_LINES + 1_000_000)).getBytes(UTF_8));
        assertThatIOException()
                .isThrownBy(() -> read(packed))
                .withMessageContainingAll("data.csv", "10,000,000 empty lines");
    }
}
