package dev.fissure.internal.lab.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fissure.internal.lab.figure.Experiment;
import dev.fissure.internal.lab.figure.Outcome;
import dev.fissure.internal.lab.figure.Shape;
import dev.fissure.internal.lab.report.Conditions.Fact;
import dev.fissure.internal.lab.workload.RangeSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One page with every result. It holds its own styles and scripts, and its policy forbids it to load anything. */
public final class HtmlReport {
    private static final String OURS = "dev/fissure/internal/lab/report/";
    private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/";

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
                  content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>Fissure: database cracking, measured</title>
            """;

    private static final String HOW_TO_READ = """
            Both axes of every chart are logarithmic. After the first few queries, a point of a per-query chart is the \
            mean since the point before. A cross ends a run that reached its time limit: nothing is extrapolated. \
            Click a strategy in a legend to hide it. Save PNG gives a chart as it is shown, at the size of a slide. \
            A run is held against the paper by rows touched, which repeat exactly, and by time only where those cannot tell.""";

    private static final String CREDIT = """
            The algorithms, the workloads and the figures marked "paper" are those of Felix Halim, Stratos Idreos, \
            Panagiotis Karras and Roland Yap, "Stochastic Database Cracking", PVLDB 5(6), 2012. \
            Charts are drawn with uPlot.""";

    private static final int FACTS_ON_A_SLIDE = 2;

    private final Html html = new Html();
    private final List<Fact> conditions;
    private final List<Outcome> outcomes;

    private HtmlReport(List<Fact> conditions, List<Outcome> outcomes) {
        this.conditions = conditions;
        this.outcomes = outcomes;
    }

    public static String render(List<Fact> conditions, List<Outcome> outcomes) {
        return new HtmlReport(conditions, outcomes).page();
    }

    private String page() {
        html.trusted(HEAD);
        embed("style", resource(UPLOT + "dist/uPlot.min.css") + resource(OURS + "report.css"));
        html.element("header", this::header);
        if (outcomes.size() > 1) {
            html.element("nav", this::navigation);
        }
        html.element(
                "main",
                () -> {
                    outcomes.forEach(outcome -> new FigureSection(html, outcome).write());
                    html.element("section", this::shapes, "id", "workloads");
                },
                "data-conditions",
                slideFooter());
        html.element("footer", () -> {
            html.element("p", HOW_TO_READ);
            html.element("p", CREDIT);
        });
        embed("script", "/*\n" + resource(UPLOT + "LICENSE") + "\n*/\n" + resource(UPLOT + "dist/uPlot.iife.min.js"));
        embed("script", resource(OURS + "slides.js"));
        embed("script", resource(OURS + "charts.js"));
        embed("script", resource(OURS + "shapes.js"));
        return html + "</html>\n";
    }

    private String slideFooter() {
        return Stream.concat(
                        Stream.of("Fissure"),
                        conditions.stream().limit(FACTS_ON_A_SLIDE).map(Fact::value))
                .collect(Collectors.joining(" · "));
    }

    private void header() {
        html.element("p", "Fissure", "class", "place");
        html.element("h1", "Database cracking, measured");
        html.element(
                "dl",
                () -> conditions.forEach(fact -> html.element("div", () -> {
                    html.element("dt", fact.name());
                    html.element("dd", fact.value());
                })));
    }

    private void navigation() {
        html.element("span", "Figure");
        for (Outcome outcome : outcomes) {
            Experiment experiment = outcome.experiment();
            html.element(
                    "a",
                    experiment.figure().replace("l1", "L1"),
                    "href",
                    "#" + FigureSection.id(experiment),
                    "title",
                    experiment.title());
        }
        html.element("a", "Workloads", "href", "#workloads");
    }

    private void shapes() {
        Map<RangeSource, Shape> shapes = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            outcome.results()
                    .forEach(
                            result -> shapes.putIfAbsent(result.row().scenario().workload(), result.shape()));
        }
        html.element("h2", "The workloads");
        html.element(
                "p",
                "Queries run from left to right. The height is the place of each range in the sorted column, and a dashed line stands for a stretch that is left out.",
                "class",
                "claim");
        html.element("div", () -> shapes.forEach(this::shape), "class", "charts small");
    }

    private void shape(RangeSource workload, Shape shape) {
        html.element("figure", () -> {
            html.element("figcaption", workload.toString());
            html.element(
                    "div",
                    "",
                    "class",
                    "shape",
                    "data-queries",
                    Digits.grouped(shape.queries()),
                    "data-bars",
                    ChartData.of(shape));
        });
    }

    private void embed(String tag, String source) {
        html.element(tag, () -> html.trusted(source));
    }

    private static String resource(String name) {
        try (InputStream stream = HtmlReport.class.getClassLoader().getResourceAsStream(name)) {
            if (stream == null) {
                throw new IllegalStateException("The resource " + name + " is missing from the class path.");
            }
            return new String(stream.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
