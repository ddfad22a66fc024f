package dev.fissure.internal.cli.bench;

import dev.fissure.index.Strategy;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.SafeText;
import dev.fissure.internal.cli.terminal.TextTable;
import dev.fissure.internal.lab.figure.Bench;
import dev.fissure.internal.lab.figure.Experiment;
import dev.fissure.internal.lab.figure.Outcome;
import dev.fissure.internal.lab.figure.Verdict;
import dev.fissure.internal.lab.report.ResultTable;
import dev.fissure.internal.lab.run.Run;
import dev.fissure.internal.lab.run.Script;
import dev.fissure.internal.lab.run.Trace;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prints results as they come: a table for each experiment, or a line of CSV for each run. */
final class BenchOutput implements Bench.Listener {
    private final Console console;
    private final int rows;
    private final @Nullable BenchCsv runs;
    private final @Nullable BenchCsv queries;
    private final Set<String> notesGiven = new HashSet<>();

    /** Without {@code runs} it prints tables. Without {@code queries} it drops the figures of single queries. */
    BenchOutput(Console console, int rows, @Nullable BenchCsv runs, @Nullable BenchCsv queries) {
        this.console = console;
        this.rows = rows;
        this.runs = runs;
        this.queries = queries;
    }

    @Override
    public void progress(String activity, double share) {
        console.progress().show(activity, share);
    }

    @Override
    public void traced(Script script, Strategy strategy, Trace trace) {
        if (queries != null) {
            queries.writeQueries(script, strategy, trace);
        }
    }

    @Override
    public void ran(Experiment experiment, Run run) {
        if (runs != null) {
            console.progress().clear();
            runs.writeRun(experiment, run, rows);
        }
    }

    @Override
    public void finished(Outcome outcome) {
        if (runs == null) {
            print(outcome, ResultTable.of(outcome));
            return;
        }
        outcome.experiment().notes().forEach(this::note);
        if (outcome.anyCutOff()) {
            note("Runs with cut_off true reached the time limit, which --time-limit raises.");
        }
    }

    private void note(String note) {
        if (notesGiven.add(note)) {
            console.err().println(SafeText.of(note));
        }
    }

    private void print(Outcome outcome, ResultTable results) {
        Experiment experiment = outcome.experiment();
        TextTable table = new TextTable(results.columns().stream()
                .map(column -> new TextTable.Column(column.title(), column.kind() != ResultTable.Kind.NAME))
                .toList());
        results.rows()
                .forEach(
                        cells -> table.add(cells.stream().map(BenchOutput::text).toList()));
        console.progress().clear();
        PrintWriter out = console.out();
        out.println();
        if (!experiment.place().isEmpty()) {
            out.println(experiment.place() + ": " + experiment.title());
            out.println("The paper finds: " + experiment.claim());
            Verdict verdict = Verdict.of(outcome);
            out.println(verdict.summary());
            verdict.evidence().stream()
                    .filter(each -> each.kind() == Verdict.Kind.DIFFERS)
                    .forEach(each -> out.println("  " + each.text()));
            out.println();
        }
        table.print(out);
        out.println();
        results.notes().forEach(note -> out.println(SafeText.of(note)));
        out.flush();
    }

    private static String text(ResultTable.Cell cell) {
        return cell.cutOffAt().isEmpty() ? cell.text() : "(" + cell.cutOffAt() + ") " + cell.text();
    }
}
