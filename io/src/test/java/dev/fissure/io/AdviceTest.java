package dev.fissure.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows what each refusal says, as its reader would. A slash ends a line. */
class AdviceTest extends FileTest {
    private static final Pattern OPTION =
            Pattern.compile("\\b(" + String.join("|", ReadOptions.names().keySet()) + ")=([^\\s,.]+)");

    /** Every option that the refusal names must load the file, at once or after the advice that comes next. */
    private void followAllAdvice(Path path, List<String> options) throws IOException {
        String refusal = refusal(path, options);
        assertThat(refusal).as("refusal").isNotEmpty();
        assertThat(advice(refusal)).as(refusal).isNotEmpty();
        for (String option : advice(refusal)) {
            List<String> followed = new ArrayList<>(options);
            followed.add(option);
            String next = refusal(path, followed);
            if (!next.isEmpty()) {
                assertThat(next).as(option).isNotEqualTo(refusal);
                followed.add(advice(next).getLast());
            }
            assertThat(rows(read(path, followed.toArray(String[]::new))))
                    .as(refusal + " " + followed)
                    .isNotNull();
        }
    }

    private static List<String> advice(String message) {
        return OPTION.matcher(message).results().map(MatchResult::group).toList();
    }

    private String refusal(Path path, List<String> options) {
        try {
            read(path, options.toArray(String[]::new));
            return "";
        } catch (IOException refusal) {
            return refusal.getMessage();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b/1,2/3/4,5",
                "a,b/1,2/3,4,5/6,7",
                "a,b/1,2,3/4,5,6",
                "a/1/2,3/4",
                "a,b,c/1,2,3/#x,y/4,5,6",
                "a,b/1,\"x/2,y",
                "a,b/1,\"x\"y/2,\"p,q\"",
                "a\tb\tc/1\t\"\t\"/2\tx\ty",
                "k,n/a,1/b",
                "i,t/1,a\\,b/2,c",
                "\"x\" \"y\"/\"a\" \"b\"",
                "a;b/x;1,234",
                "a,b/x,01-02-2015"
            })
    void eachRefusalOfAFileHasAWayOut(String lines) throws IOException {
        followAllAdvice(file("t.csv", lines.replace('/', '\n')), List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `i,t/1,a\\,b/2,c`  => [[1, a,b], [2, c]]
            `"x" "y"/"a" "b"`  => [[a, b]]
            """)
    void theFirstAdviceGivesTheRightRows(String lines, String rows) throws IOException {
        Path file = file("t.csv", lines.replace('/', '\n'));
        assertThat(rows(read(file, advice(refusal(file, List.of())).getFirst())))
                .hasToString(rows);
    }

    @Test
    void namesTheEscapeOfAQuoteThatComesLate() throws IOException {
        Path file = file("t.csv", "i,t\n" + "1,a\n".repeat(50_000) + "2,\"a \\\"b\\\"\"\n");
        followAllAdvice(file, List.of());
        assertThat(advice(refusal(file, List.of()))).startsWith("escape=backslash");
        assertThat(column(read(file, "escape=backslash"), "t").getLast()).isEqualTo("a \"b\"");
    }

    @ParameterizedTest
    @CsvSource({"shift_jis, 東京、大阪", "gb18030, 丂丄北京", "windows-1250, Ťuk Źle", "IBM437, über Åland"})
    void namesOnlyEncodingsThatCanWork(String encoding, String text) throws IOException {
        Path file = Files.write(folder.resolve("t.csv"), ("i,t\n1," + text + "\n").getBytes(Charset.forName(encoding)));
        followAllAdvice(file, List.of());
        followAllAdvice(file, List.of("encoding=utf-8"));
        assertThat(refusal(file, List.of())).doesNotContain("=windows-1252");
        assertThat(column(read(file, "encoding=" + encoding), "t")).containsExactly(text);
    }

    @Test
    void theOptionEncodingMendsAFalseByteOrderMark() throws IOException {
        Path file = Files.write(folder.resolve("t.csv"), "ï»¿i,t\n1,Zoë\n".getBytes(ISO_8859_1));
        followAllAdvice(file, List.of());
        assertThat(column(read(file, "encoding=windows-1252"), "t")).containsExactly("Zoë");
    }

    @Test
    void filesWhoseColumnsDifferHaveAWayOut() throws IOException {
        file("t/1.csv", "a,b\n1,x\n");
        file("t/2.csv", "c,A\n2.5,3\n");
        followAllAdvice(folder.resolve("t"), List.of());
        assertThat(describe(read(folder.resolve("t"), "union-by-name=true")))
                .isEqualTo("[a BIGINT, b TEXT, c DOUBLE] [[1, x, null], [3, null, 2.5]]");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            `k,n/a,"900"/b,"24702"`  => [[a, 900], [b, 24702]]
            `k,n/a,--/b,--/c,2`      => [[a, null], [b, null], [c, 2]]
            `k,n/a,007`              => [[a, 7]]
            `k,n/a,"1,2"/b,"3,10"`   => [[a, 1.2], [b, 3.1]]
            `k,n/a,"x/b,y"`          => [[a, "x], [b, y"]]
            `k,n/a,1/Total,1`        => [[a, 1]]
            `By,us//k,n/a,1/b,2`     => [[a, 1], [b, 2]]
            `k n/a 1`                => [[a, 1]]
            `t,v/s,km/1,2/3,4`       => [[1, 2], [3, 4]]
            """)
    void followingAWarningEndsIt(String lines, String rows) throws IOException {
        read(lines.replace('/', '\n'));
        String option = advice(warnings.getFirst()).getFirst();
        warnings.clear();
        assertThat(rows(read(lines.replace('/', '\n'), option))).hasToString(rows);
        assertThat(warnings).isEmpty();
    }
}
