package dev.fissure.internal.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.fissure.index.Range;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.ProgressLine;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoCommandTest {
    private static final List<Range> RANGES = List.of(Range.closedOpen(1.0, 2.0), Range.closedOpen(2.0, 9.0));

    @Test
    void itShowsFourStrategiesWithinEightyColumns() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(InputStream.nullInputStream(), out, err, "", 80);
        new DemoCommand(console, 50_000).run();
        console.out().flush();

        assertThat(out.toString(UTF_8))
                .contains("50,000 stars")
                .containsPattern("scan +sort +crack +auto")
                .containsPattern("rows touched +20,000,000 ")
                .containsPattern("1 query +·*[│░]+·+ \\d pieces");
        assertThat(out.toString(UTF_8).lines()).allMatch(line -> line.length() <= 80);
        assertThat(err.size()).isZero();
    }

    @Test
    void theSurveyShrinksWithTheHeap() {
        assertThat(DemoCommand.starsFor(64L << 20)).isEqualTo(1_000_000);
        assertThat(DemoCommand.starsFor(256L << 20)).isEqualTo(5_000_000);
        assertThat(DemoCommand.starsFor(Long.MAX_VALUE)).isEqualTo(20_000_000);
    }

    @Test
    void aWrongAnswerFailsTheDemo() {
        Lap right = lap("scan", Duration.ofMinutes(1), 1, 2, 3);
        Lap wrong = lap("crack", Duration.ofMinutes(1), 1, 2, 30);
        assertThatIllegalStateException()
                .isThrownBy(() -> DemoCommand.checkAnswers(List.of(right, wrong)))
                .withMessage("scan and crack disagree");
    }

    @Test
    void aLapThatRunsOutOfTimeKeepsTheAnswersSoFar() {
        assertThat(lap("scan", Duration.ofNanos(-1), 1, 1.5f, 3).counts()).containsExactly(2L);
    }

    private static Lap lap(String strategy, Duration limit, float... values) {
        return Lap.run(strategy, values, RANGES, limit, ProgressLine.hidden());
    }
}
