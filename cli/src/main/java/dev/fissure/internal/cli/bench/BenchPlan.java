package dev.fissure.internal.cli.bench;

import static java.util.stream.Collectors.joining;

import dev.fissure.index.Strategy;
import dev.fissure.internal.io.csv.RangesFile;
import dev.fissure.internal.lab.figure.Experiment;
import dev.fissure.internal.lab.figure.Figures;
import dev.fissure.internal.lab.figure.Setup;
import dev.fissure.internal.lab.workload.RangeSource;
import dev.fissure.internal.lab.workload.Selectivity;
import dev.fissure.internal.lab.workload.Updates;
import dev.fissure.internal.lab.workload.Workload;
import dev.fissure.io.ReadListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to run, as the user asked for it. Making one checks every name, and reads no file. */
final class BenchPlan {
    static final int MOST_QUERIES = 100_000_000;

    private static final String ALL = "all";
    private static final List<Workload> WORKLOADS = List.of(Workload.values());
    private static final List<Workload> DEFAULT_WORKLOADS = List.of(Workload.RANDOM, Workload.SEQUENTIAL);
    private static final List<String> DEFAULT_STRATEGIES = List.of("scan", "sort", "crack", "dd1r", "mdd1r", "auto");

    private final List<String> figures;
    private final List<String> workloads;
    private final List<Strategy> strategies;
    private final List<Path> logFiles;
    private final OptionalInt queries;
    private final Selectivity selectivity;
    private final Updates updates;

    /** Throws {@link IllegalArgumentException} if the options are wrong. */
    BenchPlan(PlanOptions options) {
        figures = options.figures.stream()
                .flatMap(BenchPlan::figuresNamed)
                .distinct()
                .toList();
        workloads = options.workloads.stream()
                .flatMap(BenchPlan::split)
                .flatMap(BenchPlan::workloadsNamed)
                .toList();
        strategies = options.strategies.stream().map(Strategy::parse).toList();
        logFiles = Stream.concat(
                        Stream.ofNullable(options.log),
                        workloads.stream()
                                .filter(name -> generated(name) == null)
                                .map(Path::of))
                .distinct()
                .toList();
        queries = options.queries == null
                ? OptionalInt.empty()
                : OptionalInt.of(Arguments.count("--queries", options.queries, MOST_QUERIES));
        selectivity = Selectivity.parse(options.selectivity);
        updates = Arguments.choose("--updates", options.updates, List.of(Updates.values()));
        if (!figures.isEmpty() && logFiles.size() > 1) {
            throw new IllegalArgumentException(
                    "A figure takes one ranges file, but " + logFiles.size() + " were given.");
        }
    }

    List<Path> logFiles() {
        return logFiles;
    }

    /** Whether the user chose each strategy, and so presumably wants to wait for it. */
    boolean namesEveryStrategy() {
        return figures.isEmpty() && !strategies.isEmpty();
    }

    /** Reads the ranges files, in the order of {@link #logFiles}. */
    List<RangeSource> readLogs(BenchData data, ReadListener listener) throws IOException {
        boolean namesDiffer =
                logFiles.stream().map(Path::getFileName).distinct().count() == logFiles.size();
        List<RangeSource> logs = new ArrayList<>();
        for (Path file : logFiles) {
            List<RangesFile.Line> lines = RangesFile.read(file, listener);
            logs.add(data.log(String.valueOf(namesDiffer ? file.getFileName() : file), lines));
        }
        return logs;
    }

    /** Returns the experiments, or throws {@link IllegalArgumentException} if the options leave none. */
    List<Experiment> experiments(BenchData data, List<RangeSource> logs) {
        Setup setup = new Setup(
                data.width(), queries, selectivity, updates, logs.isEmpty() ? Workload.SWEEP : logs.getFirst());
        List<RangeSource> chosen = workloads.stream()
                .map(name -> Objects.<RangeSource>requireNonNullElseGet(
                        generated(name), () -> logs.get(logFiles.indexOf(Path.of(name)))))
                .toList();
        if (figures.isEmpty()) {
            List<? extends RangeSource> sources = chosen.isEmpty() && logs.isEmpty()
                    ? DEFAULT_WORKLOADS
                    : Stream.concat(chosen.stream(), logs.stream()).toList();
            return List.of(Experiment.of(
                    sources.stream().map(setup::scenario).toList(),
                    strategies.isEmpty()
                            ? DEFAULT_STRATEGIES.stream().map(Strategy::parse).toList()
                            : strategies));
        }
        List<Experiment> whole = figures.stream()
                .flatMap(figure -> new Figures(setup).named(figure).stream())
                .map(experiment -> experiment.plus(strategies))
                .toList();
        return chosen.isEmpty() ? whole : only(chosen, whole);
    }

    private static List<Experiment> only(List<RangeSource> chosen, List<Experiment> experiments) {
        List<RangeSource> present = experiments.stream()
                .flatMap(Experiment::scenarios)
                .map(scenario -> scenario.workload())
                .distinct()
                .toList();
        if (chosen.stream().noneMatch(present::contains)) {
            throw new IllegalArgumentException("With --figure, --workload picks among the figure's own workloads: "
                    + present.stream().map(Object::toString).collect(joining(", ")) + ".");
        }
        return experiments.stream()
                .map(experiment -> experiment.only(chosen::contains))
                .filter(experiment -> !experiment.rows().isEmpty())
                .toList();
    }

    private static Stream<String> figuresNamed(String typed) {
        return typed.equalsIgnoreCase(ALL)
                ? Figures.NAMES.stream()
                : Stream.of(Arguments.find(typed, Figures.NAMES)
                        .orElseThrow(() -> Arguments.unknown("figure", typed, Figures.NAMES, ", or all")));
    }

    /** A file's name may have commas of its own. */
    private static Stream<String> split(String list) {
        return Files.isRegularFile(Path.of(list)) ? Stream.of(list) : Arrays.stream(list.split(",", -1));
    }

    private static Stream<String> workloadsNamed(String typed) {
        if (typed.equalsIgnoreCase(ALL)) {
            return WORKLOADS.stream().map(Workload::toString);
        }
        if (generated(typed) == null && !Arguments.isPath(typed)) {
            throw Arguments.unknown("workload", typed, WORKLOADS, ", all, or give the path of a ranges file");
        }
        return Stream.of(typed);
    }

    private static @Nullable Workload generated(String name) {
        return Arguments.find(name, WORKLOADS).orElse(null);
    }
}
