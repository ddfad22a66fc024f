package dev.fissure.internal.lab.report;

import dev.fissure.internal.lab.figure.Experiment;
import dev.fissure.internal.lab.figure.Outcome;
import dev.fissure.internal.lab.figure.Verdict;
import dev.fissure.internal.lab.report.ResultTable.Cell;
import dev.fissure.internal.lab.report.ResultTable.Column;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The part of the page for one experiment. The script draws into its empty chart elements. */
final class FigureSection {
    private static final int SLOW = 3;
    private static final int FAILING = 10;

    private enum Metric {
        TIME("Time per query"),
        CUMULATIVE("Cumulative time"),
        TOUCHED("Rows touched per query");

        private final String title;

        Metric(String title) {
            this.title = title;
        }
    }

    private final Html html;
    private final Outcome outcome;
    private final Experiment experiment;

    FigureSection(Html html, Outcome outcome) {
        this.html = html;
        this.outcome = outcome;
        this.experiment = outcome.experiment();
    }

    static String id(Experiment experiment) {
        return experiment.figure().isEmpty() ? "results" : "figure-" + experiment.figure();
    }

    void write() {
        ResultTable table = ResultTable.of(outcome);
        html.element(
                "section",
                () -> {
                    heading();
                    if (experiment.layout() == Experiment.Layout.TOTALS) {
                        table(table);
                        smallCharts();
                    } else {
                        largeCharts();
                        table(table);
                    }
                    html.element("p", String.join(" ", table.notes()), "class", "notes");
                },
                "id",
                id(experiment),
                "class",
                "experiment");
    }

    private void heading() {
        if (!experiment.place().isEmpty()) {
            html.element("p", experiment.place(), "class", "place");
        }
        html.element("h2", experiment.title());
        if (!experiment.claim().isEmpty()) {
            html.element(
                    "p",
                    () -> {
                        html.element("b", "The paper finds:");
                        html.text(experiment.claim());
                    },
                    "class",
                    "claim");
            verdict(Verdict.of(outcome));
        }
    }

    private void verdict(Verdict verdict) {
        html.element(
                "details",
                () -> {
                    html.element("summary", verdict.summary());
                    html.element(
                            "ul",
                            () -> verdict.evidence().stream()
                                    .sorted(Comparator.comparing(each -> each.kind() == Verdict.Kind.AGREES))
                                    .forEach(each -> html.element("li", each.text(), "class", lowerCase(each.kind()))));
                },
                "class",
                "verdict " + lowerCase(verdict.kind()));
    }

    private void key() {
        html.element("span", "Bold: the best total time on a workload", "class", "best");
        html.element("span", "Yellow: at least " + SLOW + " times the best", "class", "slow");
        html.element("span", "Red: at least " + FAILING + " times the best, or cut off", "class", "failing");
    }

    private void largeCharts() {
        for (Outcome.Result result : outcome.results()) {
            html.element(
                    "div",
                    () -> {
                        html.element(
                                "div",
                                () -> {
                                    html.element("h3", result.row().scenario().label());
                                    legend();
                                },
                                "class",
                                "bar");
                        html.element(
                                "div",
                                () -> {
                                    for (Metric metric : Metric.values()) {
                                        html.element("figure", () -> chart(metric.title, metric));
                                    }
                                },
                                "class",
                                "charts",
                                "data-runs",
                                ChartData.of(result.runs()));
                    },
                    "class",
                    "panel");
        }
    }

    private void smallCharts() {
        html.element(
                "div",
                () -> {
                    html.element(
                            "div",
                            () -> {
                                html.element("div", this::metricButtons, "class", "metrics");
                                legend();
                            },
                            "class",
                            "bar");
                    html.element("div", () -> outcome.results().forEach(this::smallChart), "class", "charts small");
                },
                "class",
                "panel");
    }

    private void smallChart(Outcome.Result result) {
        String title = result.row().scenario().label();
        html.element("figure", () -> chart(title, Metric.CUMULATIVE), "data-runs", ChartData.of(result.runs()));
    }

    private void metricButtons() {
        for (Metric metric : Metric.values()) {
            String pressed = Boolean.toString(metric == Metric.CUMULATIVE);
            html.element("button", metric.title, "data-metric", lowerCase(metric), "aria-pressed", pressed);
        }
    }

    private void legend() {
        html.element(
                "div",
                () -> {
                    for (Experiment.Contender contender : experiment.contenders()) {
                        html.element("button", contender.label(), "aria-pressed", "true");
                    }
                },
                "class",
                "legend");
    }

    private void chart(String title, Metric metric) {
        html.element("figcaption", title);
        html.element("div", "", "class", "chart", "data-metric", lowerCase(metric));
    }

    private void table(ResultTable table) {
        html.element(
                "div",
                () -> html.element("table", () -> {
                    html.element(
                            "thead",
                            () -> html.element("tr", () -> table.columns().forEach(this::header)));
                    html.element("tbody", () -> {
                        String previous = "";
                        for (List<Cell> cells : table.rows()) {
                            String workload = cells.getFirst().text();
                            html.element(
                                    "tr",
                                    () -> cells(table.columns(), cells),
                                    "class",
                                    workload.equals(previous) ? "same" : "new");
                            previous = workload;
                        }
                    });
                }),
                "class",
                "scroll");
        html.element("p", this::key, "class", "key");
    }

    private void header(Column column) {
        html.element("th", column.title(), "class", lowerCase(column.kind()));
    }

    private void cells(List<Column> columns, List<Cell> cells) {
        for (int at = 0; at < cells.size(); at++) {
            Cell cell = cells.get(at);
            html.element(
                    "td",
                    () -> {
                        if (!cell.cutOffAt().isEmpty()) {
                            html.element("small", "cut off at " + cell.cutOffAt());
                        }
                        html.text(cell.text());
                    },
                    "class",
                    lowerCase(columns.get(at).kind()) + shade(cell.slowdown()));
        }
    }

    private static String shade(double slowdown) {
        if (slowdown >= SLOW) {
            return slowdown >= FAILING ? " failing" : " slow";
        }
        return slowdown == 1 ? " best" : "";
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
