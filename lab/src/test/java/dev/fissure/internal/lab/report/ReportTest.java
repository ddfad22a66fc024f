package dev.fissure.internal.lab.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Strategy;
import dev.fissure.internal.lab.figure.Experiment;
import dev.fissure.internal.lab.figure.Experiment.Layout;
import dev.fissure.internal.lab.figure.Outcome;
import dev.fissure.internal.lab.figure.Shape;
import dev.fissure.internal.lab.run.Run;
import dev.fissure.internal.lab.run.Scenario;
import dev.fissure.internal.lab.workload.QueryLog;
import dev.fissure.internal.lab.workload.RangeSource;
import dev.fissure.internal.lab.workload.Workload;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
    @Test
    void totalsStandBesideThePapersAndACutOffRunSaysHowFarItCame() {
        ResultTable table = ResultTable.of(outcome(Layout.TOTALS, Workload.SEQUENTIAL));

        assertThat(table.columns())
                .extracting(ResultTable.Column::title)
                .containsExactly("total seconds", "crack", "paper, 100M rows", "auto");
        assertThat(table.rows().getFirst())
                .containsExactly(
                        new ResultTable.Cell("sequential", "", 0),
                        new ResultTable.Cell(">3.00", "1,234", Double.POSITIVE_INFINITY),
                        new ResultTable.Cell("861", "", 0),
                        new ResultTable.Cell("0.0123", "", 1));
    }

    @Test
    void theStartUpTableHasOnlyTheQueriesThatRan() {
        ResultTable table = ResultTable.of(outcome(Layout.START_UP, Workload.SEQUENTIAL));

        assertThat(table.rows().getLast())
                .extracting(ResultTable.Cell::text)
                .containsExactly("sequential", "auto", "5.00", "", "", "", "", "", "0.0123", "");
    }

    @Test
    void thePageHoldsItsOwnScriptsAndLoadsNothing() {
        String page = HtmlReport.render(List.of(), List.of(outcome(Layout.RUNS, Workload.SEQUENTIAL)));

        assertThat(page)
                .contains("var uPlot=", "default-src 'none'", "data-runs=\"[[true, [1], [0.005]")
                .doesNotContainPattern("\\s(src|href)=\"[^#]")
                .doesNotContain("@import", "url(");
    }

    @Test
    void aFigureHasAVerdictAKeyToItsColoursAndAWayToSaveItsCharts() {
        String page = HtmlReport.render(List.of(), List.of(outcome(Layout.TOTALS, Workload.SEQUENTIAL)));

        assertThat(page).contains("class=\"verdict open\"", "Yellow: at least 3 times the best", "Slides.offer(");
    }

    @Test
    void thePapersTimesOnTheSkyServerLogAreForMoreRows() {
        assertThat(ResultTable.of(outcome(Layout.RUNS, Workload.SWEEP))
                        .columns()
                        .getLast()
                        .title())
                .isEqualTo("paper s, 500M rows");
    }

    @Test
    void namesFromAFileStayText() {
        String name = "\"></script><img src=x onerror=alert(1)>&amp;";
        RangeSource log = QueryLog.scaled(name, new double[10_000], new double[10_000]);

        for (Layout layout : Layout.values()) {
            String page = HtmlReport.render(List.of(new Conditions.Fact("Data", name)), List.of(outcome(layout, log)));

            assertThat(page)
                    .contains("&quot;&gt;&lt;/script&gt;&lt;img src=x onerror=alert(1)&gt;&amp;amp;")
                    .doesNotContain("<img");
        }
    }

    private static Outcome outcome(Layout layout, RangeSource workload) {
        Scenario scenario = Scenario.of(workload, 10_000);
        Experiment.Row row = new Experiment.Row(scenario, List.of("861"));
        Strategy crack = Strategy.parse("crack");
        Experiment experiment = new Experiment("17", "Title", "Claim", layout, List.of(row), List.of())
                .plus(List.of(crack, Strategy.AUTO));
        List<Run> runs =
                List.of(run(scenario, crack, 1234, 3_001_000_000L), run(scenario, Strategy.AUTO, 10_000, 12_345_678));
        return new Outcome(
                experiment, List.of(new Outcome.Result(row, new Shape(1, List.of(new Shape.Bar(0, 1))), runs)));
    }

    private static Run run(Scenario scenario, Strategy strategy, int answered, long nanos) {
        List<Run.Point> curve = List.of(new Run.Point(1, 5e6, 100, 5_000_000));
        return new Run(scenario, strategy, answered, 5_000_000, 5_000_000, nanos, 100, 3, curve);
    }
}
