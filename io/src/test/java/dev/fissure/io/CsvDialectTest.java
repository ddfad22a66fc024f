package dev.fissure.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which people and programs save one and the same table. */
class CsvDialectTest extends FileTest {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final String CLEAN = """
            name,amount,day,count
            Zoë,1234.5,2015-01-31,1200
            Ana,0.097,2015-02-01,
            ,-2.0,,3
            """;
    private static final String TABLE = "[name TEXT, amount DOUBLE, day DATE, count BIGINT] "
            + "[[Zoë, 1234.5, 2015-01-31, 1200], [Ana, 0.097, 2015-02-01, null], [null, -2.0, null, 3]]";

    static Stream<Named<String>> quietForms() {
        String semicolons = CLEAN.replace(',', ';');
        String commas = semicolons.replace('.', ',');
        return Stream.of(
                named("clean", CLEAN),
                named("byte-order mark", "\uFEFF" + CLEAN),
                named("CRLF", CLEAN.replace("\n", "\r\n")),
                named("CR", CLEAN.replace('\n', '\r')),
                named("mixed line ends", CLEAN.replaceFirst("\n", "\r\n")),
                named("no final newline", CLEAN.strip()),
                named("semicolons", semicolons),
                named("tabs", CLEAN.replace(',', '\t')),
                named("bars", CLEAN.replace(',', '|')),
                named("sep line", "sep=;\r\n" + semicolons),
                named("sep line for another character", "sep=~\n" + CLEAN.replace(',', '~')),
                named("all quoted", CLEAN.replaceAll("(?m)^(.+)$", "\"$1\"").replace(",", "\",\"")),
                named("padded", CLEAN.replace(",", " , ")),
                named("padded quotes", CLEAN.replace(",", ", ").replace("Ana", " \"Ana\" ")),
                named("blank lines", "\n\n" + CLEAN.replace("\nAna", "\n\n   \nAna") + "\n\n"),
                named("rows of separators", CLEAN.replace("\nAna", "\n,,,\nAna") + ",,,\n,,,"),
                named("empty columns", CLEAN.replace("\n", ",,\n")),
                named(
                        "trailing separator below the header",
                        CLEAN.replace("\n", ",\n").replace("count,", "count")),
                named("trailing separator in the header", CLEAN.replace("count", "count,")),
                named("decimal commas", commas),
                named("quoted decimal commas", CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\"")),
                named("thousands commas", CLEAN.replace("1234.5", "\"1,234.5\"").replace("1200", "\"1,200\"")),
                named("thousands points", commas.replace("1234", "1.234").replace("1200", "1.200")),
                named("thousands spaces", commas.replace("1234", "1\u00A0234").replace("1200", "1 200")),
                named("thousands apostrophes", CLEAN.replace("1234", "1'234")),
                named("exponents", CLEAN.replace("1234.5", "1.2345E+3").replace("0.097", "97e-3")),
                named("no leading zero", CLEAN.replace("0.097", ".097")),
                named("minus sign", CLEAN.replace("-2.0", "\u22122")),
                named("NA", CLEAN.replace("01,\n", "01,NA\n").replace(",,3", ",N/A,3")),
                named("NULL", CLEAN.replace("01,\n", "01,NULL\n").replace(",,3", ",\\N,3")),
                named("year first", dates("$1/$2/$3")),
                named("dots", dates("$3.$2.$1")),
                named("day first", dates("$3/$2/$1")),
                named("month first", CLEAN.replace("2015-01-31", "1/31/2015").replace("2015-02-01", "2/1/2015")),
                named("month names", CLEAN.replace("2015-01-31", "Jan 31 2015").replace("2015-02-01", "1-FEB-2015")),
                named("long month names", CLEAN.replace("2015-01-31", "\"January 31, 2015\"")));
    }

    private static String dates(String form) {
        return CLEAN.replaceAll("(2015)-(\\d\\d)-(\\d\\d)", form);
    }

    @ParameterizedTest
    @MethodSource("quietForms")
    void givesTheCleanTableWithoutAWarning(String text) throws IOException {
        assertThat(describe(read(text))).isEqualTo(TABLE);
        assertThat(warnings).isEmpty();
    }

    static Stream<String> titles() {
        return Stream.of(
                "Sales\n",
                "Sales\n\n",
                "Sales,,,\n,,,\n",
                "Sales, March 2015\n",
                "Sales; by \"region\"\nMarch\n\n",
                "Exported:,2015-03-01,,\nBy:,Ana,,\n",
                "Details,Values,,\n");
    }

    @ParameterizedTest
    @MethodSource("titles")
    void skipsATitleAndSaysSo(String title) throws IOException {
        assertThat(describe(read(title + CLEAN))).isEqualTo(TABLE);
        assertThat(warnings).singleElement().asString().contains("line 1", "skipped as a title");
    }

    @Test
    void countsTheCommentsAboveTheTable() throws IOException {
        assertThat(describe(read("# Exported, \"today\n#\n# a,b,c,d\n" + CLEAN)))
                .isEqualTo(TABLE);
        assertThat(warnings).singleElement().asString().contains("line 1", "3 lines above it skipped as comments");
    }

    @Test
    void aLineThatFitsTheTableIsNoTitle() throws IOException {
        String text = "Sales,north,south,all\n\n" + CLEAN;
        assertThat(read(text).rowCount()).isEqualTo(4);
        assertThat(warnings).anyMatch(warning -> warning.contains("line 3") && warning.contains("skip=2"));
        assertThat(describe(read(text, "skip=2"))).isEqualTo(TABLE);
    }

    @Test
    void readsEachEncodingPlainAndGzipped() throws IOException {
        for (byte[] bytes : List.of(
                CLEAN.getBytes(UTF_8),
                ("\uFEFF" + CLEAN).getBytes(UTF_16LE),
                ("\uFEFF" + CLEAN).getBytes(UTF_16BE),
                CLEAN.getBytes(UTF_16LE),
                CLEAN.getBytes(UTF_16BE),
                CLEAN.getBytes(WINDOWS_1252))) {
            assertThat(describe(read(bytes))).isEqualTo(TABLE);
            assertThat(describe(read(gzip(bytes)))).isEqualTo(TABLE);
        }
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("Windows-1252"));
    }

    @Test
    void findsACodePageWhoseFirstAccentComesLate() throws IOException {
        byte[] bytes = ("id,name\n" + "1,plain\n".repeat(50_000) + "2,“Zoë” €\n").getBytes(WINDOWS_1252);
        assertThat(rows(read(bytes)).getLast()).isEqualTo(row(2L, "“Zoë” €"));
    }

    @Test
    void takesAnyEncodingByName() throws IOException {
        assertThat(column(
                        read("name\nŁódź\n".getBytes(Charset.forName("windows-1250")), "encoding=windows-1250"),
                        "name"))
                .containsExactly("Łódź");
        assertThat(warnings).isEmpty();
    }

    @Test
    void keepsWhatQuotesHold() throws IOException {
        String text =
                "id,note\n1,\"a,b\"\n2,\"two\r\nlines\"\n3,\"say \"\"hi\"\"\"\n4,\" x \"\n5,5\" disk\n6,\"\"\n7,\n";
        assertThat(column(read(text), "note"))
                .containsExactly("a,b", "two\r\nlines", "say \"hi\"", " x ", "5\" disk", "", null);
    }

    @Test
    void keepsTheRowAfterALoneCarriageReturnInQuotes() throws IOException {
        assertThat(rows(read("id,note\n1,\"a\rb\"\n2,c\n"))).containsExactly(row(1L, "a\rb"), row(2L, "c"));
    }

    @Test
    void readsQuotesAsTextWhereTabsLeaveNoOtherWay() throws IOException {
        assertThat(column(read("id\ttitle\n1\t\"Heroes\" (live)\n2\t\"Low\"\n"), "title"))
                .containsExactly("\"Heroes\" (live)", "\"Low\"");
        assertThat(warnings).singleElement().asString().contains("quote=none");
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
