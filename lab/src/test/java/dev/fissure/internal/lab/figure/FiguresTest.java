package dev.fissure.internal.lab.figure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Strategy;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.run.Script;
import dev.fissure.internal.lab.run.Settings;
import dev.fissure.internal.lab.run.Trace;
import dev.fissure.internal.lab.workload.Selectivity;
import dev.fissure.internal.lab.workload.Updates;
import dev.fissure.internal.lab.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class FiguresTest {
    private final Figures figures = new Figures(
            new Setup(KeyWidth.BITS_32, OptionalInt.of(40), Selectivity.TEN_ROWS, Updates.NONE, Workload.SWEEP));
    private final List<Experiment> all =
            Figures.NAMES.stream().flatMap(name -> figures.named(name).stream()).toList();

    @Test
    void thePapersSecondsFillWholeRows() {
        assertThat(all.stream().filter(Experiment::hasPaperSeconds))
                .allSatisfy(experiment -> assertThat(experiment.rows())
                        .allSatisfy(row -> assertThat(row.paperSeconds()).hasSameSizeAs(experiment.contenders())))
                .extracting(Experiment::figure)
                .containsExactly("8", "11", "16", "17", "18", "19");
    }

    @Test
    void theFiguresOfTheLogSayWhenASweepStandsIn() {
        assertThat(all)
                .filteredOn(experiment -> experiment.notes().toString().contains("generated sweep"))
                .extracting(Experiment::figure)
                .containsExactly("16", "17", "18", "19", "l1");
    }

    @Test
    void allFiguresRunAndShareTheirRuns() {
        Dataset data = Dataset.generate(Distribution.UNIQUE, KeyWidth.BITS_32, 20_000, 1);
        List<String> made = new ArrayList<>();

        List<Outcome> outcomes =
                Bench.run(data, all, new Settings(1, 1, Duration.ofHours(1), false), new Bench.Listener() {
                    @Override
                    public void traced(Script script, Strategy strategy, Trace trace) {
                        made.add(strategy + " on " + script.scenario().label());
                    }
                });

        assertThat(outcomes).hasSameSizeAs(all).noneMatch(Outcome::anyCutOff);
        assertThat(made)
                .doesNotHaveDuplicates()
                .contains("crack on sequential", "pmdd1r:10 on sequential, hflv", "scan on random, 50%");
    }

    @Test
    void aFigureTakesMoreStrategiesAndFewerWorkloads() {
        Experiment changed = figures.named("17")
                .getFirst()
                .plus(List.of(Strategy.AUTO, Strategy.parse("crack")))
                .only(Workload.SEQUENTIAL::equals);

        assertThat(changed.contenders())
                .extracting(Experiment.Contender::label)
                .containsExactly("crack", "mdd1r", "fifty-fifty", "flip-coin", "auto");
        assertThat(changed.rows()).singleElement().satisfies(row -> {
            assertThat(row.paperSeconds(0)).isEqualTo("861");
            assertThat(row.paperSeconds(4)).isEmpty();
        });
    }
}
