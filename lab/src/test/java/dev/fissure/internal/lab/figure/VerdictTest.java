package dev.fissure.internal.lab.figure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Strategy;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.run.Run;
import dev.fissure.internal.lab.workload.Selectivity;
import dev.fissure.internal.lab.workload.Updates;
import dev.fissure.internal.lab.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private static final int QUERIES = 100;

    private final Figures figures = new Figures(
            new Setup(KeyWidth.BITS_32, OptionalInt.of(QUERIES), Selectivity.TEN_ROWS, Updates.NONE, Workload.SWEEP));

    @Test
    void aRunThatRanksTheStrategiesAsThePaperDoesAgrees() {
        Verdict verdict = judge("18", QUERIES, 10, 20, 40, 80, 160, 320);

        assertThat(verdict.summary()).isEqualTo("This run agrees with the paper: 2 of 2 comparisons hold.");
        assertThat(verdict.evidence().getFirst().text())
                .isEqualTo("sweep: rows touched of every:4 over every:1 is 4, and should be at least 1.");
    }

    @Test
    void oneThatDoesNotDiffers() {
        assertThat(judge("18", QUERIES, 50, 20, 40, 80, 160, 320).summary()).contains("only in part: 1 of 2");
        assertThat(judge("18", QUERIES, 50, 40, 30, 20, 10, 5).summary()).contains("does not agree");
    }

    @Test
    void aRunThatWasCutOffCountsOnlyAsFarAsItCame() {
        assertThat(judge("18", 7, 10, 20, 40, 80, 160, 320).kind()).isEqualTo(Verdict.Kind.AGREES);
        assertThat(judge("18", 7, 10, 20, 40, 80, 160, 30).kind()).isEqualTo(Verdict.Kind.OPEN);
    }

    @Test
    void everyComparisonOfEveryFigureFindsItsRuns() {
        for (String name : Figures.NAMES) {
            for (Experiment experiment : figures.named(name)) {
                Outcome outcome = outcome(
                        experiment, QUERIES, new long[experiment.contenders().size()]);

                assertThat(Findings.of(experiment.figure()))
                        .as(experiment.place())
                        .isNotEmpty()
                        .noneMatch(comparison -> comparison.judge(outcome).isEmpty());
            }
        }
    }

    private Verdict judge(String figure, int answeredByLast, long... touched) {
        return Verdict.of(outcome(figures.named(figure).getFirst(), answeredByLast, touched));
    }

    private static Outcome outcome(Experiment experiment, int answeredByLast, long[] touched) {
        List<Outcome.Result> results = new ArrayList<>();
        for (Experiment.Row row : experiment.rows()) {
            List<Run> runs = new ArrayList<>();
            for (int at = 0; at < touched.length; at++) {
                int answered = at == touched.length - 1 ? answeredByLast : QUERIES;
                Strategy strategy = experiment.contenders().get(at).strategy();
                runs.add(new Run(
                        row.scenario(),
                        strategy,
                        answered,
                        1,
                        1,
                        1,
                        touched[at],
                        1,
                        List.of(new Run.Point(1, 1, 1, 1))));
            }
            results.add(new Outcome.Result(row, new Shape(1, List.of()), runs));
        }
        return new Outcome(experiment, results);
    }
}
