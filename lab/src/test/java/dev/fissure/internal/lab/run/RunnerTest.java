package dev.fissure.internal.lab.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.fissure.index.Strategy;
import dev.fissure.internal.index.IndexOptions;
import dev.fissure.internal.index.KeyIndex;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.workload.Selectivity;
import dev.fissure.internal.lab.workload.Updates;
import dev.fissure.internal.lab.workload.Workload;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunnerTest {
    private static final Settings FULL_CHECK = new Settings(5, 1, Duration.ofHours(1), true);
    private static final Strategy CRACK = Strategy.parse("crack");

    private final Dataset unique = Dataset.generate(Distribution.UNIQUE, KeyWidth.BITS_32, 5000, 5);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "auto",
                "scan",
                "sort",
                "crack",
                "ddc:64",
                "ddr:64",
                "dd1c:64",
                "dd1r:64",
                "mdd1r",
                "pmdd1r:1",
                "fifty-fifty",
                "flip-coin",
                "monitor:3",
                "by-size:256",
                "naive:2",
                "aicc",
                "aics",
                "aicc1r",
                "aics1r"
            })
    void everyStrategyPassesTheFullCheckOnAllDataUnderUpdates(String name) {
        for (Distribution distribution : Distribution.values()) {
            for (KeyWidth width : KeyWidth.values()) {
                Scenario scenario = Scenario.of(Workload.MIXED, 150).with(Updates.HFLV);
                Script script = new Script(Dataset.generate(distribution, width, 6000, 5), scenario, 5);

                assertThat(Runner.run(script, Strategy.parse(name), FULL_CHECK, _ -> {})
                                .size())
                        .isEqualTo(150);
            }
        }
    }

    @Test
    void aWrongAnswerFailsTheRunAndSaysHowToRepeatIt() {
        Script script = new Script(unique, Scenario.of(Workload.SEQUENTIAL, 10), 5);
        KeyIndex withAnExtraRow = new KeyIndex(unique.source(), new IndexOptions(CRACK, 1, null, 5));
        withAnExtraRow.insert(45, unique.rows());

        assertThatExceptionOfType(WrongAnswerException.class)
                .isThrownBy(() -> Runner.run(script, withAnExtraRow, CRACK, FULL_CHECK, _ -> {}))
                .withMessage("The strategy crack gave a wrong answer to query 3 of 10 (keys 40 to 49): it has 11 rows"
                        + " and should have 10. The workload was sequential, on 5000 rows of unique, with seed 5.");
    }

    @Test
    void aRunPastItsLimitIsCutOffWithTheFiguresItHas() {
        Scenario scenario = Scenario.of(Workload.RANDOM, 100);
        Settings oneNanosecond = new Settings(5, 1, Duration.ofNanos(1), false);

        Run run = Run.of(scenario, CRACK, Runner.run(new Script(unique, scenario, 5), CRACK, oneNanosecond, _ -> {}));

        assertThat(run.cutOff()).isTrue();
        assertThat(run.answered()).isEqualTo(1);
        assertThat(run.totalNanos()).isEqualTo(run.firstNanos());
    }

    @Test
    void theCurveAddsUpToTheTotals() {
        Scenario scenario = Scenario.of(Workload.RANDOM, 100);
        Strategy scan = Strategy.parse("scan");

        Run run = Run.of(scenario, scan, Runner.run(new Script(unique, scenario, 5), scan, FULL_CHECK, _ -> {}));

        assertThat(run.cutOff()).isFalse();
        assertThat(run.touched()).isEqualTo(100 * 5000);
        assertThat(run.curve())
                .extracting(Run.Point::queries)
                .contains(1, 2, 4, 8, 16, 32, 64)
                .endsWith(100);
        assertThat(run.curve()).extracting(Run.Point::meanTouched).containsOnly(5000.0);
        assertThat(run.curve().getLast().cumulativeNanos()).isEqualTo(run.totalNanos());
    }

    @ParameterizedTest
    @CsvSource({"HFLV, 10", "LFHV, 1000"})
    void updatesComeInBatchesAndChangeTheRightAnswers(Updates updates, int batch) {
        Scenario everything = Scenario.of(Workload.RANDOM, 3000).with(Selectivity.parse("100%"));
        Script script = new Script(unique, everything.with(updates), 5);

        int rows = unique.rows();
        for (int query = 0; query < 3000; query++) {
            for (Change change : script.changesBefore(query)) {
                rows += (change.adds() ? 1 : 0) - (change.removes() ? 1 : 0);
            }
            assertThat(script.count(query)).isEqualTo(rows);
        }
        assertThat(IntStream.range(0, 3000)
                        .map(query -> script.changesBefore(query).size())
                        .filter(size -> size > 0))
                .hasSize(3000 / batch)
                .containsOnly(batch);
        assertThat(IntStream.range(0, 3000).boxed().flatMap(query -> script.changesBefore(query).stream()))
                .extracting(Change::kind)
                .contains(Change.Kind.values());
    }
}
