package dev.fissure.internal.lab.report;

import dev.fissure.internal.lab.figure.Experiment;
import dev.fissure.internal.lab.figure.Outcome;
import dev.fissure.internal.lab.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The table of an outcome, which the terminal and the page each draw in their own way. */
public record ResultTable(List<Column> columns, List<List<Cell>> rows, List<String> notes) {
    private static final int[] FIRST_QUERIES = {1, 2, 4, 8, 16, 32};

    public enum Kind {
        NAME,
        MEASURED,
        PAPER
    }

    public record Column(String title, Kind kind) {}

    /**
     * One cell.
     *
     * @param cutOffAt for the total of a run that was cut off, the queries that it answered; otherwise empty
     * @param slowdown for a total time, its ratio to the best on the same workload, infinite if cut off; otherwise 0
     */
    public record Cell(String text, String cutOffAt, double slowdown) {
        static Cell of(String text) {
            return new Cell(text, "", 0);
        }
    }

    private record Measure(String title, Function<Run, String> text) {}

    public static ResultTable of(Outcome outcome) {
        return switch (outcome.experiment().layout()) {
            case RUNS -> linePerRun(outcome, runMeasures());
            case START_UP -> linePerRun(outcome, startUpMeasures());
            case TOTALS -> linePerScenario(outcome);
        };
    }

    private static List<Measure> runMeasures() {
        return List.of(
                new Measure("first ms", run -> Digits.milliseconds(run.firstNanos())),
                new Measure("slowest ms", run -> Digits.milliseconds(run.slowestNanos())),
                new Measure("rows touched", run -> Digits.grouped(run.touched())),
                new Measure("pieces", run -> Digits.grouped(run.pieces())));
    }

    private static List<Measure> startUpMeasures() {
        List<Measure> measures = new ArrayList<>();
        for (int queries : FIRST_QUERIES) {
            measures.add(new Measure(
                    "first " + queries + ", ms",
                    run -> run.curve().stream()
                            .filter(point -> point.queries() == queries)
                            .map(point -> Digits.milliseconds(point.cumulativeNanos()))
                            .findFirst()
                            .orElse("")));
        }
        return measures;
    }

    private static ResultTable linePerRun(Outcome outcome, List<Measure> measures) {
        Experiment experiment = outcome.experiment();
        List<Column> columns =
                new ArrayList<>(List.of(new Column("workload", Kind.NAME), new Column("strategy", Kind.NAME)));
        measures.forEach(measure -> columns.add(new Column(measure.title(), Kind.MEASURED)));
        columns.add(new Column("total s", Kind.MEASURED));
        if (experiment.hasPaperSeconds()) {
            columns.add(new Column("paper s, " + paperRows(outcome) + " rows", Kind.PAPER));
        }
        List<List<Cell>> rows = new ArrayList<>();
        for (Outcome.Result result : outcome.results()) {
            for (int contender = 0; contender < result.runs().size(); contender++) {
                Run run = result.runs().get(contender);
                List<Cell> cells = new ArrayList<>();
                cells.add(Cell.of(run.scenario().label()));
                cells.add(Cell.of(experiment.contenders().get(contender).label()));
                measures.forEach(measure -> cells.add(Cell.of(measure.text().apply(run))));
                cells.add(total(run, result));
                if (experiment.hasPaperSeconds()) {
                    cells.add(Cell.of(result.row().paperSeconds(contender)));
                }
                rows.add(cells);
            }
        }
        return new ResultTable(columns, rows, notes(outcome));
    }

    private static ResultTable linePerScenario(Outcome outcome) {
        List<Experiment.Contender> contenders = outcome.experiment().contenders();
        int inPaper = outcome.experiment().rows().getFirst().paperSeconds().size();
        List<Column> columns = new ArrayList<>(List.of(new Column("total seconds", Kind.NAME)));
        for (int contender = 0; contender < contenders.size(); contender++) {
            columns.add(new Column(contenders.get(contender).label(), Kind.MEASURED));
            if (contender < inPaper) {
                columns.add(new Column("paper, " + paperRows(outcome) + " rows", Kind.PAPER));
            }
        }
        List<List<Cell>> rows = new ArrayList<>();
        for (Outcome.Result result : outcome.results()) {
            List<Cell> cells =
                    new ArrayList<>(List.of(Cell.of(result.row().scenario().label())));
            for (int contender = 0; contender < contenders.size(); contender++) {
                cells.add(total(result.runs().get(contender), result));
                if (contender < inPaper) {
                    String rowCount = result.row().paperRows();
                    String other = rowCount.equals(paperRows(outcome)) ? "" : "(" + rowCount + " rows) ";
                    cells.add(Cell.of(other + result.row().paperSeconds(contender)));
                }
            }
            rows.add(cells);
        }
        return new ResultTable(columns, rows, notes(outcome));
    }

    private static String paperRows(Outcome outcome) {
        return outcome.experiment().rows().getFirst().paperRows();
    }

    private static Cell total(Run run, Outcome.Result result) {
        String seconds = Digits.seconds(run.totalNanos());
        if (run.cutOff()) {
            return new Cell(">" + seconds, Digits.grouped(run.answered()), Double.POSITIVE_INFINITY);
        }
        long best = result.runs().stream()
                .filter(other -> !other.cutOff())
                .mapToLong(Run::totalNanos)
                .min()
                .orElseThrow();
        return new Cell(seconds, "", (double) run.totalNanos() / Math.max(1, best));
    }

    private static List<String> notes(Outcome outcome) {
        List<String> notes = new ArrayList<>(List.of(queries(outcome.experiment())));
        notes.addAll(outcome.experiment().notes());
        if (outcome.anyCutOff()) {
            notes.add(
                    "A run with > was cut off at the time limit, after the number of queries beside it. Its figures cover only those.");
        }
        if (outcome.experiment().hasPaperSeconds()) {
            notes.add(
                    "The paper's seconds are for 100 million rows (SkyServer: 500 million), in C++ on a 2.4 GHz Xeon E5620.");
        }
        return notes;
    }

    private static String queries(Experiment experiment) {
        int usual = experiment.rows().getFirst().scenario().queries();
        StringBuilder sentence = new StringBuilder("Queries in a run: " + Digits.grouped(usual));
        experiment
                .scenarios()
                .filter(scenario -> scenario.queries() != usual)
                .forEach(scenario ->
                        sentence.append("; in " + scenario.label() + ", " + Digits.grouped(scenario.queries())));
        return sentence + ".";
    }
}
