package dev.fissure.internal.lab.figure;

import java.util.List;

/** Whether a run agrees with what the paper found in a figure, and the comparisons that say so. */
public record Verdict(List<Evidence> evidence) {
    public enum Kind {
        AGREES,
        DIFFERS,
        /** A run was cut off too early to tell. */
        OPEN
    }

    /** One comparison, with its figures in a sentence. */
    public record Evidence(Kind kind, String text) {}

    public static Verdict of(Outcome outcome) {
        return new Verdict(Findings.of(outcome.experiment().figure()).stream()
                .flatMap(comparison -> comparison.judge(outcome).stream())
                .toList());
    }

    public Kind kind() {
        if (count(Kind.DIFFERS) > 0) {
            return Kind.DIFFERS;
        }
        return count(Kind.OPEN) > 0 || evidence.isEmpty() ? Kind.OPEN : Kind.AGREES;
    }

    /** Such as "This run agrees with the paper: 2 of 2 comparisons hold." */
    public String summary() {
        if (evidence.isEmpty()) {
            return "This run has none of the workloads that the paper's finding is about.";
        }
        String judgement = switch (kind()) {
            case AGREES -> "agrees with the paper";
            case DIFFERS ->
                count(Kind.AGREES) > 0 ? "agrees with the paper only in part" : "does not agree with the paper";
            case OPEN -> "was cut off too early to confirm the paper";
        };
        String open = count(Kind.OPEN) == 0 ? "" : ", and the time limit leaves " + count(Kind.OPEN) + " open";
        return "This run " + judgement + ": " + count(Kind.AGREES) + " of " + evidence.size() + " comparisons hold"
                + open + ".";
    }

    private long count(Kind kind) {
        return evidence.stream().filter(each -> each.kind == kind).count();
    }
}
