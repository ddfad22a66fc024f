package dev.fissure.internal.lab.figure;

import dev.fissure.index.Strategy;
import dev.fissure.internal.lab.run.Scenario;
import dev.fissure.internal.lab.workload.QueryLog;
import dev.fissure.internal.lab.workload.RangeSource;
import dev.fissure.internal.lab.workload.Updates;
import dev.fissure.internal.lab.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Every contender on every scenario.
 *
 * @param figure the paper's figure, such as {@code 17} or {@code 9b}; empty for the user's own experiment
 * @param claim what the paper found, to hold our results against
 */
public record Experiment(
        String figure, String title, String claim, Layout layout, List<Row> rows, List<Contender> contenders) {
    /** What its table shows. */
    public enum Layout {
        /** A line for each run. */
        RUNS,
        /** A line for each scenario, with the total time of each contender. */
        TOTALS,
        /** A line for each run, with the time of its first few queries. */
        START_UP
    }

    /** A scenario, with the paper's total seconds for the first so many contenders. */
    public record Row(Scenario scenario, List<String> paperSeconds) {
        /** Returns the paper's figure as it is printed there, or nothing. */
        public String paperSeconds(int contender) {
            return contender < paperSeconds.size() ? paperSeconds.get(contender) : "";
        }

        /** Returns the rows of the column on which the paper took its seconds, as {@code 100M}. */
        public String paperRows() {
            return scenario.workload() instanceof QueryLog || scenario.workload() == Workload.SWEEP ? "500M" : "100M";
        }
    }

    /** A strategy under the name that this experiment shows. */
    public record Contender(String label, Strategy strategy) {
        static Contender of(Strategy strategy) {
            return new Contender(strategy.toString(), strategy);
        }
    }

    /** Returns the user's own experiment. */
    public static Experiment of(List<Scenario> scenarios, List<Strategy> strategies) {
        List<Row> rows = scenarios.stream()
                .distinct()
                .map(scenario -> new Row(scenario, List.of()))
                .toList();
        return new Experiment("", "Strategies by workload", "", Layout.RUNS, rows, List.of()).plus(strategies);
    }

    /** Adds those of {@code strategies} that do not take part yet. */
    public Experiment plus(List<Strategy> strategies) {
        List<Contender> all = new ArrayList<>(contenders);
        for (Strategy strategy : strategies) {
            if (all.stream().noneMatch(contender -> contender.strategy().equals(strategy))) {
                all.add(Contender.of(strategy));
            }
        }
        return new Experiment(figure, title, claim, layout, rows, List.copyOf(all));
    }

    /** Keeps only the rows whose workload is wanted. */
    public Experiment only(Predicate<RangeSource> wanted) {
        List<Row> kept = rows.stream()
                .filter(row -> wanted.test(row.scenario().workload()))
                .toList();
        return new Experiment(figure, title, claim, layout, kept, contenders);
    }

    public Stream<Scenario> scenarios() {
        return rows.stream().map(Row::scenario);
    }

    /** Such as "Figure 17". */
    public String place() {
        if (figure.isEmpty()) {
            return "";
        }
        return Character.isDigit(figure.charAt(0)) ? "Figure " + figure : "Section 5";
    }

    public boolean hasPaperSeconds() {
        return rows.stream().anyMatch(row -> !row.paperSeconds().isEmpty());
    }

    /** Returns what a reader must know of its workloads, as sentences. */
    public List<String> notes() {
        return scenarios()
                .flatMap(scenario -> Stream.of(note(scenario.workload()), note(scenario.updates())))
                .filter(note -> !note.isEmpty())
                .distinct()
                .toList();
    }

    private String note(RangeSource workload) {
        if (workload instanceof QueryLog log) {
            return log.provenance();
        }
        return workload == Workload.SWEEP && !figure.isEmpty()
                ? "A generated sweep stands in for the SkyServer log. Give the log with --log FILE."
                : "";
    }

    private static String note(Updates updates) {
        return switch (updates) {
            case NONE -> "";
            case HFLV -> "hflv: 10 random updates arrive every 10 queries, and their time is counted.";
            case LFHV -> "lfhv: 1,000 random updates arrive every 1,000 queries, and their time is counted.";
        };
    }
}
