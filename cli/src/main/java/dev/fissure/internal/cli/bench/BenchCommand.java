package dev.fissure.internal.cli.bench;

import dev.fissure.internal.cli.option.FileFlags;
import dev.fissure.internal.cli.option.LoadMessages;
import dev.fissure.internal.cli.terminal.Console;
import dev.fissure.internal.cli.terminal.ProgressLine;
import dev.fissure.internal.cli.terminal.SafeText;
import dev.fissure.internal.cli.terminal.TextWidth;
import dev.fissure.internal.cli.terminal.Units;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.figure.Bench;
import dev.fissure.internal.lab.figure.Experiment;
import dev.fissure.internal.lab.figure.Outcome;
import dev.fissure.internal.lab.report.Conditions;
import dev.fissure.internal.lab.report.HtmlReport;
import dev.fissure.internal.lab.run.Heap;
import dev.fissure.internal.lab.run.Scenario;
import dev.fissure.internal.lab.run.Settings;
import dev.fissure.internal.lab.workload.RangeSource;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code fissure bench}. */
@Command(
        name = "bench",
        header = "Time strategies on workloads, or rerun the paper's experiments.",
        customSynopsis = {
            "fissure bench [--workload W,...] [--strategy S,...] [OPTIONS]",
            "       fissure bench --figure N|all [OPTIONS]"
        },
        description = {
            "Warms up, runs each strategy on each workload from a fresh index, and checks every answer. "
                    + "The paper is \"Stochastic Database Cracking\" (Halim, Idreos, Karras and Yap, 2012).",
            ""
        },
        sortOptions = false,
        modelTransformer = FileFlags.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class BenchCommand implements Callable<Integer> {
    private static final int MOST_THREADS = 1024;
    private static final int ROWS_PER_LIMIT = 10_000_000;
    private static final Duration SHORT_LIMIT = Duration.ofSeconds(3);
    private static final Duration LONG_LIMIT = Duration.ofSeconds(60);

    private final Console console;

    @Spec
    CommandSpec spec;

    @Mixin
    PlanOptions planOptions;

    @Mixin
    DataOptions dataOptions;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the data, the queries and the pivots. Default: 1.")
    long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads that a query of auto uses. Default: 1, as in the paper.")
    String threads = "1";

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description =
                    "Cuts a run off. Default: 3 for each 1e7 rows, or 60 for strategies that you name without --figure.")
    @Nullable
    Double timeLimit;

    @Option(
            names = "--full-check",
            description = "Check every row of answers over 1,024 rows, not just their size and a sample.")
    boolean fullCheck;

    @Option(names = "--format", paramLabel = "table|csv", description = "How to print the results. Default: table.")
    String format = "table";

    @Option(names = "--per-query", paramLabel = "FILE.csv", description = "Write the figures of each single query.")
    @Nullable
    Path perQuery;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page of charts and tables that works offline.")
    @Nullable
    Path report;

    public BenchCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        boolean csv = usage(() -> Arguments.choose("--format", format, List.of("table", "csv")))
                .equals("csv");
        BenchPlan plan = usage(() -> new BenchPlan(planOptions));
        BenchData.Opener opener = usage(() -> dataOptions.check(seed, FileFlags.readOptions(spec, console)));
        int threadCount = usage(() -> Arguments.count("--threads", threads, MOST_THREADS));
        Optional<Duration> limit =
                usage(() -> Optional.ofNullable(timeLimit).map(seconds -> Arguments.seconds("--time-limit", seconds)));

        try (ProgressLine progress = console.progress()) {
            BenchData data = opener.open();
            List<RangeSource> logs = plan.readLogs(data, new LoadMessages(console));
            List<Experiment> experiments = usage(() -> plan.experiments(data, logs));
            OutputFiles.check(
                    Stream.concat(Stream.ofNullable(perQuery), Stream.ofNullable(report))
                            .toList(),
                    Stream.concat(data.files().stream(), plan.logFiles().stream())
                            .toList());
            requireHeap(data, experiments);
            Settings settings =
                    new Settings(seed, threadCount, limit.orElse(defaultLimit(plan, data.rows())), fullCheck);
            run(load(data, progress), experiments, settings, csv);
        }
        return ExitCode.OK;
    }

    private void run(Dataset data, List<Experiment> experiments, Settings settings, boolean csv) throws IOException {
        List<Conditions.Fact> conditions = Conditions.of(data, settings);
        console.progress().clear();
        PrintWriter preface = csv ? console.err() : console.out();
        conditions.forEach(
                fact -> preface.println(TextWidth.padRight(fact.name() + ":", 10) + SafeText.of(fact.value())));
        preface.flush();

        List<Outcome> outcomes;
        try (Writer queries = perQuery == null ? null : Files.newBufferedWriter(perQuery)) {
            outcomes = Bench.run(
                    data,
                    experiments,
                    settings,
                    new BenchOutput(
                            console,
                            data.rows(),
                            csv ? new BenchCsv(console.out(), BenchCsv.RUN_COLUMNS) : null,
                            queries == null ? null : new BenchCsv(queries, BenchCsv.QUERY_COLUMNS)));
        } catch (IOException | UncheckedIOException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new IOException("Cannot write " + perQuery + ": " + cause.getMessage() + ".", failure);
        }
        if (report != null) {
            OutputFiles.replace(report, HtmlReport.render(conditions, outcomes));
            console.err().println("Wrote " + SafeText.of(report.toString()) + ".");
        }
    }

    private static Duration defaultLimit(BenchPlan plan, int rows) {
        Duration byRows = SHORT_LIMIT.multipliedBy(Math.max(1, Math.ceilDiv(rows, ROWS_PER_LIMIT)));
        return plan.namesEveryStrategy() && byRows.compareTo(LONG_LIMIT) < 0 ? LONG_LIMIT : byRows;
    }

    private static void requireHeap(BenchData data, List<Experiment> experiments) {
        int queries = experiments.stream()
                .flatMap(Experiment::scenarios)
                .mapToInt(Scenario::queries)
                .max()
                .orElseThrow();
        long needed = Heap.needed(data.rows(), data.width(), queries);
        if (needed > Heap.available()) {
            double usableShare =
                    (double) Heap.available() / Runtime.getRuntime().maxMemory();
            long gibibytes = (long) Math.ceil(needed / usableShare / (1L << 30));
            throw new IllegalArgumentException(Units.count(data.rows(), "row", "rows") + " and "
                    + Units.count(queries, "query", "queries") + " need about " + Units.bytes(needed)
                    + " of heap, but there is only " + Units.bytes(Heap.available())
                    + ". Lower --rows or --queries, or raise the heap with FISSURE_OPTS=-Xmx" + gibibytes + "g.");
        }
    }

    /** Generating and sorting take seconds and tell nothing of their progress, so a timer keeps the line drawn. */
    private Dataset load(BenchData data, ProgressLine progress) {
        String label = "Preparing " + Units.count(data.rows(), "row", "rows");
        try (ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor()) {
            var _ = timer.scheduleWithFixedDelay(() -> progress.show(label), 0, 200, TimeUnit.MILLISECONDS);
            return data.load(console);
        }
    }

    /** Reports what {@code check} refuses as wrong usage. */
    private <T> T usage(Supplier<T> check) {
        try {
            return check.get();
        } catch (IllegalArgumentException wrong) {
            throw new ParameterException(spec.commandLine(), wrong.getMessage(), wrong);
        }
    }
}
