package dev.fissure.internal.lab.figure;

import dev.fissure.internal.lab.run.Run;
import dev.fissure.internal.lab.run.Scenario;
import dev.fissure.internal.lab.workload.Workload;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One part of a finding of the paper, as bounds on the ratio of two measures.
 *
 * @param workloads those that it holds for, or none for all of the experiment's
 */
record Comparison(Set<Workload> workloads, Side left, Side right, double least, double most) {
    /** What is measured. Rows touched repeat exactly, so time is used only for what they cannot show. */
    enum Measure {
        ROWS("rows touched"),
        FIRST_ROWS("rows touched by the first query"),
        LAST_ROWS("rows touched by a late query"),
        TIME("time"),
        FIRST_TIME("time of the first query");

        private final String words;

        Measure(String words) {
            this.words = words;
        }

        private double in(Run run) {
            return switch (this) {
                case ROWS -> (double) run.touched();
                case FIRST_ROWS -> run.curve().getFirst().meanTouched();
                case LAST_ROWS -> run.curve().getLast().meanTouched();
                case TIME -> (double) run.totalNanos();
                case FIRST_TIME -> (double) run.firstNanos();
            };
        }

        /** Takes a strategy with or without its parameter, or what its label has in parentheses. */
        Side of(String contender) {
            return new Side(this, contender, false);
        }

        /** Takes the contender's run in the experiment's last row, whichever row is compared with it. */
        Side ofLastRow(String contender) {
            return new Side(this, contender, true);
        }
    }

    record Side(Measure measure, String contender, boolean inLastRow) {
        Comparison atLeast(double times, Side other, Workload... workloads) {
            return new Comparison(Set.of(workloads), this, other, times, Double.POSITIVE_INFINITY);
        }

        Comparison atMost(double times, Side other, Workload... workloads) {
            return new Comparison(Set.of(workloads), this, other, 0, times);
        }

        private Optional<Run> run(Outcome outcome, Outcome.Result result) {
            List<Run> runs = (inLastRow ? outcome.results().getLast() : result).runs();
            return IntStream.range(0, runs.size())
                    .filter(at ->
                            isNamed(outcome.experiment().contenders().get(at).label()))
                    .mapToObj(runs::get)
                    .findFirst();
        }

        private boolean isNamed(String label) {
            return label.equals(contender)
                    || label.startsWith(contender + ":")
                    || label.endsWith("(" + contender + ")");
        }

        /** The total of a run that was cut off is known only to be no less than what it had reached. */
        private boolean isOpen(Run run) {
            return run.cutOff() && (measure == Measure.ROWS || measure == Measure.TIME);
        }

        private double value(Run run) {
            return Math.max(1, measure.in(run));
        }
    }

    /** Returns a judgement for each of the outcome's rows that it applies to. */
    List<Verdict.Evidence> judge(Outcome outcome) {
        List<Verdict.Evidence> found = new ArrayList<>();
        for (Outcome.Result result : outcome.results()) {
            Scenario scenario = result.row().scenario();
            boolean applies =
                    workloads.isEmpty() || (scenario.workload() instanceof Workload named && workloads.contains(named));
            Optional<Run> first = left.run(outcome, result);
            Optional<Run> second = right.run(outcome, result);
            if (applies && first.isPresent() && second.isPresent() && !(right.inLastRow && first.equals(second))) {
                found.add(judge(scenario, first.get(), second.get()));
            }
        }
        return found;
    }

    private Verdict.Evidence judge(Scenario scenario, Run first, Run second) {
        double ratio = left.value(first) / right.value(second);
        double low = right.isOpen(second) ? 0 : ratio;
        double high = left.isOpen(first) ? Double.POSITIVE_INFINITY : ratio;
        Verdict.Kind kind = least <= low && high <= most
                ? Verdict.Kind.AGREES
                : high < least || low > most ? Verdict.Kind.DIFFERS : Verdict.Kind.OPEN;
        String measured = low == high
                ? digits(ratio)
                : low > 0 ? "over " + digits(ratio) : high == ratio ? "under " + digits(ratio) : "unknown";
        String other = left.measure == right.measure ? "" : right.measure.words + " of ";
        return new Verdict.Evidence(
                kind,
                "%s: %s of %s over %s%s%s is %s, and should be %s."
                        .formatted(
                                scenario.label(),
                                left.measure.words,
                                left.contender,
                                other,
                                right.contender,
                                right.inLastRow ? " on " + second.scenario().label() : "",
                                measured,
                                least > 0 ? "at least " + digits(least) : "at most " + digits(most)));
    }

    private static String digits(double number) {
        return BigDecimal.valueOf(number)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
