package dev.fissure.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.table.Column;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which separator a file has, where its table starts, and whether it has a header. A slash ends a line. */
class CsvLayoutTest extends FileTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `1,2/3,4`                      => [column1 BIGINT, column2 BIGINT] [[1, 2], [3, 4]]       => header=true
            `0,1/2,3`                      => [column1 BIGINT, column2 BIGINT] [[0, 1], [2, 3]]       => header=true
            `7`                            => [column1 BIGINT] [[7]]                                  => header=true
            `ana,1/bo,2`                   => [column1 TEXT, column2 BIGINT] [[ana, 1], [bo, 2]]      => header=true
            `1,/3,4`                       => [column1 BIGINT, column2 BIGINT] [[1, null], [3, 4]]    => header=true
            `NA,1/3,4`                     => [column1 BIGINT, column2 BIGINT] [[null, 1], [3, 4]]    => header=true
            `007,a/008,b`                  => [column1 TEXT, column2 TEXT] [[007, a], [008, b]]       => header=true
            `a,red/b,red`                  => [column1 TEXT, column2 TEXT] [[a, red], [b, red]]       => header=true
            `1,5;2,5/3,5;4,5`              => [column1 DOUBLE, column2 DOUBLE] [[1.5, 2.5], [3.5, 4.5]] => header=true
            `#f00,1/#0f0,2`                => [column1 TEXT, column2 BIGINT] [[#f00, 1], [#0f0, 2]]   => header=true
            `#f00,1/red,2`                 => [column1 TEXT, column2 BIGINT] [[#f00, 1], [red, 2]]    => header=true
            `Sales//1,2/3,4`               => [column1 BIGINT, column2 BIGINT] [[1, 2], [3, 4]]       => title
            `a,b`                          => [a TEXT, b TEXT] []                                     =>
            `name,city/ana,oslo`           => [name TEXT, city TEXT] [[ana, oslo]]                    =>
            `People/name,city/ana,oslo`    => [name TEXT, city TEXT] [[ana, oslo]]                    => title
            `a,b/1,x/a,b/2,y`              => [a TEXT, b TEXT] [[1, x], [a, b], [2, y]]               => line 3
            `a,b/1,2//a,b/3,4`             => [a TEXT, b TEXT] [[1, 2], [a, b], [3, 4]]               => line 4
            `a,b/m,kg/1,2/3,4`             => [a TEXT, b TEXT] [[m, kg], [1, 2], [3, 4]]              => line 2
            `,v/x,1/y,2`                   => [column1 TEXT, v BIGINT] [[x, 1], [y, 2]]               =>
            `k,/x,1/y,2`                   => [k TEXT, column2 BIGINT] [[x, 1], [y, 2]]               => header=false
            `ana,NA/bo,2`                  => [column1 TEXT, column2 BIGINT] [[ana, null], [bo, 2]]   => header=true
            `year,NA/2020,2`               => [year BIGINT, NA BIGINT] [[2020, 2]]                    =>
            `k,v,w/x,,/y,2,3`              => [k TEXT, v BIGINT, w BIGINT] [[x, null, null], [y, 2, 3]] =>
            `,0,1/0,5,6`                   => [column1 BIGINT, 0 BIGINT, 1 BIGINT] [[0, 5, 6]]        => header=false
            `land,2019,2020/NO,5,6`        => [land TEXT, 2019 BIGINT, 2020 BIGINT] [[NO, 5, 6]]      => header=false
            `id,2020-01-31/1,5`            => [id BIGINT, 2020-01-31 BIGINT] [[1, 5]]                 => header=false
            `"1","2"/3,4`                  => [1 BIGINT, 2 BIGINT] [[3, 4]]                           => header=false
            `#,name/1,ana`                 => [# BIGINT, name TEXT] [[1, ana]]                        =>
            `# made today/# x,y/1,2`       => [x BIGINT, y BIGINT] [[1, 2]]                           => 1 line above
            `# made today/1,2`             => [column1 BIGINT, column2 BIGINT] [[1, 2]]               => header=true
            `id,tag/1,#a/#2,b`             => [id TEXT, tag TEXT] [[1, #a], [#2, b]]                  => line 3
            `price/1,5/2,25`               => [price DOUBLE] [[1.5], [2.25]]                          => separator=comma
            `Sales//price/1/2`             => [price BIGINT] [[1], [2]]                               => title
            `note/a;b/c/d`                 => [note TEXT] [[a;b], [c], [d]]                           =>
            `id,tags/1,a|b|c/2,d|e|f`      => [id BIGINT, tags TEXT] [[1, a|b|c], [2, d|e|f]]         =>
            `1,a;b/2,c;d`                  => [column1 BIGINT, column2 TEXT] [[1, a;b], [2, c;d]]     => header=true
            `a;b/x, y;1/z, w;2`            => [a TEXT, b BIGINT] [[x, y, 1], [z, w, 2]]               =>
            `a,b/x,1/y,2,/z,3`             => [a TEXT, b BIGINT] [[x, 1], [y, 2], [z, 3]]             => line 3
            `a,b/x,1/Total,1`              => [a TEXT, b BIGINT] [[x, 1], [Total, 1]]                 => total
            """)
    void findsTheTable(String lines, String table, String warning) throws IOException {
        assertThat(describe(read(lines.replace('/', '\n')))).isEqualTo(table);
        if (warning == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).anyMatch(given -> given.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `1,2/3,4`         => header=true       => [1 BIGINT, 2 BIGINT] [[3, 4]]
            `ana,oslo/bo,rom` => header=false      => [column1 TEXT, column2 TEXT] [[ana, oslo], [bo, rom]]
            `x,"y/a,b/1,2`    => skip=1            => [a BIGINT, b BIGINT] [[1, 2]]
            `a b/1 2`         => separator=space   => [a BIGINT, b BIGINT] [[1, 2]]
            `a;b/x;y`         => separator=comma   => [a;b TEXT] [[x;y]]
            `name/Doe, Jo/Al` => separator=none    => [name TEXT] [[Doe, Jo], [Al]]
            `a,b/"x,1`        => quote=none        => [a TEXT, b BIGINT] [["x, 1]]
            `a,b/'x,y',1`     => quote=single      => [a TEXT, b BIGINT] [[x,y, 1]]
            `a,b/?,-/1,x`     => missing=?,-       => [a BIGINT, b TEXT] [[null, null], [1, x]]
            """)
    void obeysAnOption(String lines, String option, String table) throws IOException {
        assertThat(describe(read(lines.replace('/', '\n'), option))).isEqualTo(table);
        assertThat(warnings).isEmpty();
    }

    @Test
    void makesNamesDistinctWithoutTakingAWrittenOne() throws IOException {
        assertThat(read("a,A,,a,a_2,column3\n1,2,3,4,5,6\n").columns())
                .extracting(Column::name)
                .containsExactly("a", "A_3", "column3_2", "a_4", "a_2", "column3");
    }

    @Test
    void keepsAnUnnamedColumnWhoseOnlyValueComesLate() throws IOException {
        assertThat(rows(read("a,b,\n" + "1,2,\n".repeat(40_000) + "3,4,5\n")).getLast())
                .isEqualTo(row(3L, 4L, 5L));
    }
}
