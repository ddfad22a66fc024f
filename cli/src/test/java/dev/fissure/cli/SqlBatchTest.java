package dev.fissure.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqlBatchTest {
    private static final String ALL = "select * from towns order by id";

    @TempDir
    Path folder;

    private Path towns;

    @BeforeEach
    void writeTowns() throws IOException {
        towns = Files.writeString(folder.resolve("towns.csv"), """
                id,name,height
                1,東京,40.5
                2,"a,""b""\u001B[2J
                c",NaN
                3,,
                """);
    }

    @Test
    void aTableIsAlignedAndSafe() {
        assertThat(Run.of("sql", towns, "-c", ALL)).isEqualTo(new Run(0, """
                id  name             height
                ──  ───────────────  ──────
                 1  東京               40.5
                 2  a,"b"\\x1B[2J\\nc     NaN
                 3  NULL               NULL
                (3 rows)
                """, ""));
    }

    @Test
    void csvIsExactInAPipeAndSafeOnATerminal() throws IOException {
        assertThat(Run.of("sql", towns, "--format=csv", "-c", ALL).out()).isEqualTo(Files.readString(towns));
        assertThat(Run.with("", "1", "sql", towns, "--format=csv", "-c", ALL).out())
                .contains("\\x1B[2J\\nc")
                .doesNotContain("\u001B");
    }

    @Test
    void jsonHasTypesAndDistinctKeys() {
        Run run = Run.of("sql", towns, "--format=json", "-c", ALL, "-c", "select id, id from towns where id = 1");
        assertThat(run.out()).isEqualTo("""
                [{"id":1,"name":"東京","height":40.5},
                 {"id":2,"name":"a,\\"b\\"\\u001b[2J\\nc","height":"NaN"},
                 {"id":3,"name":null,"height":null}]
                [{"id":1,"id_2":1}]
                """);
    }

    @Test
    void commandsAndScriptsRunInOrderAndChangesPrintNothing() throws IOException {
        Path script = Files.writeString(folder.resolve("add.sql"), "insert into t values (2, '');\r\n", UTF_16);
        Run run = Run.of(
                "sql",
                "--format=csv",
                "-c",
                "create table t (x int, s text); insert into t values (1, null)",
                "-f",
                script,
                "-c",
                "-- both rows\nselect * from t order by x");
        assertThat(run).isEqualTo(new Run(0, "x,s\n1,\n2,\"\"\n", ""));
    }

    @Test
    void pipedInputStopsAtTheFirstErrorAndNamesItsLine() {
        String script = "select count(*) n from t;\n\nselect nme\nfrom t;\nselect max(id) from t;";
        Run run = Run.with(script, "", "sql", "t=" + towns, "--format=csv");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEqualTo("n\n3\n");
        assertThat(run.err())
                .startsWith("Error: Standard input, statement at line 3: ")
                .contains("Did you mean \"name\"?");
    }

    @Test
    void aScriptInAnotherEncodingIsRefusedAtItsLine() throws IOException {
        Path script = Files.writeString(folder.resolve("old.sql"), "-- towns\nselect 'Zürich';", ISO_8859_1);
        assertThat(Run.of("sql", "-f", script))
                .isEqualTo(new Run(
                        1, "", "Error: " + script + ", line 2: This is not UTF-8 text. Save the script as UTF-8.\n"));
    }

    @Test
    void aHugeResultIsShortenedAndSaysSo() throws IOException {
        Path numbers = Files.writeString(
                folder.resolve("n.csv"),
                IntStream.range(0, 1500).mapToObj(n -> n + "\n").collect(Collectors.joining("", "x\n", "")));
        Run terminal = Run.with("", "1", "sql", numbers, "-c", "select x from n");
        assertThat(terminal.out()).hasLineCount(2 + 40 + 1).contains("(first 40 of 1,500 rows;");
        assertThat(Run.of("sql", numbers, "-c", "select x from n").err()).contains("Only the first 1,000 rows");
        assertThat(Run.of("sql", numbers, "--max-rows=all", "-c", "select x from n")
                        .out())
                .hasLineCount(2 + 1500 + 1);
    }

    @Test
    void aShortenedResultIsCountedUpToAFixedNumberAndNotForAFixedTime() {
        assertThat(Run.with("", "1", "sql", "-c", "from range(10000000)").out())
                .contains("(first 40 of 10,000,000 rows;");
        assertThat(Run.with("", "1", "sql", "-c", "from range(2000000000)").out())
                .contains("(first 40 of more than 10,000,000 rows;");
    }

    @Test
    void aWideResultFitsTheTerminalAndSaysSo() throws IOException {
        String text = "x".repeat(200);
        Path wide = Files.writeString(
                folder.resolve("wide.csv"), "a,b,c,d,e\n" + String.join(",", text, text, text, text, "1"));
        String out = Run.with("", "1", "sql", wide, "-c", "select * from wide").out();
        assertThat(out.lines().limit(3)).allMatch(line -> line.length() <= 80);
        assertThat(out).contains("x…", "first 3 of 5 columns", "long text shortened");
    }

    @Test
    void piecesShowsACopyAndASnapshotShowsItBeforeItsFirstQuery() {
        Path file = folder.resolve("t.fissure");
        String script = """
            CREATE TABLE t AS WITH RECURSIVE r(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM r WHERE n < 519)
            SELECT (a.n * 37 + b.n) % 520 AS x, b.n AS y FROM r a, r b;
            """ + "SELECT sum(y) FROM t WHERE x < 200 AND y > 100;\n".repeat(12)
                + ".pieces t x\nCOPY t TO '" + file + "';\n";
        assertThat(Run.with(script, "", "sql").out())
                .containsPattern("t \\(x, y\\), copied together: \\d+ pieces after \\d+ queries")
                .contains("It has 270,400 of 270,400 rows");
        assertThat(Run.of("sql", file, "-c", ".pieces t y").out())
                .containsPattern("t \\(x, y\\), copied together: \\d+ pieces after 0 queries")
                .contains("It has 270,400 of 270,400 rows")
                .doesNotContain("no index");
    }

    @Test
    void fileFlagsApplyAndWarningsGoToStandardError() throws IOException {
        Path days = Files.writeString(folder.resolve("days.csv"), "day,n\n01/02/2015,1\n");
        assertThat(Run.of("sql", days, "--date-format=dmy", "--format=csv", "-c", "select * from days"))
                .isEqualTo(new Run(0, "day,n\n2015-02-01,1\n", ""));

        Path stray = Files.writeString(folder.resolve("stray.csv"), "n\n" + "1\n".repeat(100) + "oops\n");
        assertThat(Run.of("sql", stray, "-c", ".quit").err())
                .startsWith("Warning: ")
                .contains("line 102");
    }

    @Test
    void theShellsCommandsWorkInAScript() throws IOException {
        Path file = Files.writeString(
                folder.resolve("my mags.txt"),
                IntStream.range(0, 1000)
                        .mapToObj(n -> n * 7 % 1000 + ";1\n")
                        .collect(Collectors.joining("", "B-Mag;n\n", "")));
        Run run = Run.with("""
                .open m='%s' --types=n:text
                .strategy crack
                .strategy
                .schema M
                .pieces m b-mag
                .format csv
                .timer on
                select count(*) n from m where "B-Mag" >= 250 and "B-Mag" < 500;
                .pieces m "B-Mag"
                .tables
                .quit
                never run;
                """.formatted(file), "", "sql");
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .startsWith("crack\nCREATE TABLE m (\n  \"B-Mag\" BIGINT,\n  n TEXT\n);\nm.B-Mag has no index yet.")
                .contains("n\n250\n", "m.B-Mag: 3 pieces after 1 query", "·".repeat(19) + "│" + "·".repeat(19) + "│")
                .containsPattern("250 +500 +250 +25.0%")
                .containsPattern("m +1,000 +2 ");
        assertThat(run.err()).matches("Time: .*s\n");
    }

    @Test
    void wrongUsageIsStatusTwoAndBadDataIsOne() {
        assertThat(Run.of("sql", "--format=xml").status()).isEqualTo(2);
        assertThat(Run.of("sql", "--max-rows=0").status()).isEqualTo(2);
        assertThat(Run.of("sql", "-f", folder.resolve("absent.sql")).err())
                .contains("absent.sql")
                .hasLineCount(1);
        assertThat(Run.of("sql", "-c", ".tabels"))
                .isEqualTo(new Run(
                        1,
                        "",
                        "Error: Unknown command \".tabels\". Did you mean \".tables\"? Type .help for the list.\n"));
    }

    @Test
    void theRehearsalSucceeds() throws IOException {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        assertThat(Rehearsal.run(err)).as("%s", err).isZero();
    }

    @Test
    void theLineFormatHasALineForEachColumn() {
        assertThat(Run.of("sql", towns, "--format=line", "-c", "from towns where id <> 2 order by id")
                        .out())
                .isEqualTo("""
                    id = 1
                  name = 東京
                height = 40.5

                    id = 3
                  name = NULL
                height = NULL
                """);
    }

    @Test
    void readRunsAScriptAndSaveKeepsWhatItChanged() throws IOException {
        Path script = Files.writeString(folder.resolve("a.sql"), "create table \"../t\" as select floor(7 / 2) n;");
        Path saved = folder.resolve("saved");
        Run run = Run.of("sql", towns, "-c", ".read " + script, "-c", ".save " + saved);
        assertThat(run.err()).startsWith("Warning: floor is applied to a quotient");
        assertThat(saved.toFile().list()).containsExactly("%2e.%2ft.fissure");
        assertThat(Run.of("sql", "--format=csv", "-c", "from '" + saved + "'").out())
                .isEqualTo("n\n3\n");

        Files.writeString(script, ".read " + script);
        assertThat(Run.of("sql", "-f", script).err()).contains("reads itself");
    }
}
