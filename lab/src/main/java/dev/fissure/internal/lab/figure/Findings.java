package dev.fissure.internal.lab.figure;

import static dev.fissure.internal.lab.figure.Comparison.Measure.FIRST_ROWS;
import static dev.fissure.internal.lab.figure.Comparison.Measure.FIRST_TIME;
import static dev.fissure.internal.lab.figure.Comparison.Measure.LAST_ROWS;
import static dev.fissure.internal.lab.figure.Comparison.Measure.ROWS;
import static dev.fissure.internal.lab.figure.Comparison.Measure.TIME;
import static dev.fissure.internal.lab.workload.Workload.MIXED;
import static dev.fissure.internal.lab.workload.Workload.PERIODIC;
import static dev.fissure.internal.lab.workload.Workload.RANDOM;
import static dev.fissure.internal.lab.workload.Workload.SEQUENTIAL;
import static dev.fissure.internal.lab.workload.Workload.SEQ_REVERSE;
import static dev.fissure.internal.lab.workload.Workload.SEQ_ZOOM_OUT;
import static dev.fissure.internal.lab.workload.Workload.SKEW_ZOOM_OUT_ALT;
import static dev.fissure.internal.lab.workload.Workload.ZOOM_IN_ALT;
import static dev.fissure.internal.lab.workload.Workload.ZOOM_OUT;
import static dev.fissure.internal.lab.workload.Workload.ZOOM_OUT_ALT;

import dev.fissure.internal.lab.workload.Workload;
import java.util.List;
import java.util.stream.Stream;

/** What each figure of the paper finds, as comparisons that a run can meet or miss. */
final class Findings {
    /** A strategy has converged when a query touches this share of what its first did. */
    private static final double CONVERGED = 0.01;

    /** A strategy fails when it touches this many times the rows of one that does not. */
    private static final double FAILS = 10;

    /** Up to this ratio two costs are about the same. */
    private static final double LEVEL = 2;

    private Findings() {}

    static List<Comparison> of(String figure) {
        return switch (figure) {
            case "2" ->
                List.of(
                        LAST_ROWS.of("crack").atMost(CONVERGED, LAST_ROWS.of("scan"), RANDOM),
                        LAST_ROWS.of("crack").atLeast(1 / LEVEL, LAST_ROWS.of("scan"), SEQUENTIAL));
            case "8" -> List.of(ROWS.of("L1").atMost(LEVEL, ROWS.of("L1/4")), more("L2", "L1"), more("3 L2", "L2"));
            case "9a" ->
                List.of(converges("ddc"), converges("ddr"), FIRST_ROWS.of("ddr").atMost(1, FIRST_ROWS.of("ddc")));
            case "9b" -> List.of(converges("dd1c"), converges("dd1r"), fails("crack", "dd1c"), fails("crack", "dd1r"));
            case "9c" ->
                List.of(
                        FIRST_TIME.of("pmdd1r:1").atMost(1, FIRST_TIME.of("pmdd1r:100")),
                        more("pmdd1r:1", "pmdd1r:10"),
                        more("pmdd1r:1", "pmdd1r:100"));
            case "10" ->
                Stream.of("ddc", "ddr", "dd1c", "dd1r", "mdd1r", "pmdd1r:10", "pmdd1r:1")
                        .map(variant -> ROWS.of(variant).atMost(LEVEL, ROWS.of("crack")))
                        .toList();
            case "11" ->
                List.of(
                        ROWS.of("dd1r").atMost(LEVEL, ROWS.of("crack")),
                        fails("scan", "dd1r"),
                        fails("scan", "pmdd1r:10"));
            case "12" ->
                List.of(
                        ROWS.of("crack").atLeast(FAILS / LEVEL, ROWS.of("naive:2")),
                        ROWS.of("naive:2").atLeast(FAILS / LEVEL, ROWS.of("pmdd1r:10")));
            case "13" ->
                List.of(
                        converges("pmdd1r:10"),
                        TIME.of("crack").atLeast(LEVEL, TIME.of("sort"), ZOOM_OUT, ZOOM_IN_ALT));
            case "14" ->
                List.of(fails("aicc", "aicc1r"), fails("aics", "aics1r"), converges("aicc1r"), converges("aics1r"));
            case "15" ->
                List.of(ROWS.of("pmdd1r:10").atMost(LEVEL, ROWS.ofLastRow("pmdd1r:10")), converges("pmdd1r:10"));
            case "16" -> List.of(fails("crack", "mdd1r"), TIME.of("mdd1r").atMost(1, FIRST_TIME.of("sort")));
            case "17" ->
                List.of(
                        fails(
                                "crack",
                                "mdd1r",
                                ZOOM_OUT,
                                ZOOM_IN_ALT,
                                SEQ_REVERSE,
                                SEQUENTIAL,
                                SEQ_ZOOM_OUT,
                                ZOOM_OUT_ALT,
                                SKEW_ZOOM_OUT_ALT,
                                MIXED),
                        fails("fifty-fifty", "mdd1r", ZOOM_IN_ALT, ZOOM_OUT_ALT, SKEW_ZOOM_OUT_ALT),
                        converges("mdd1r"),
                        converges("flip-coin"));
            case "18" -> List.of(more("every:4", "every:1"), more("every:32", "every:4"));
            case "19" -> List.of(more("monitor:10", "monitor:1"), more("monitor:500", "monitor:10"));
            case "20" ->
                List.of(
                        more("pmdd1r:10", "dd1r"),
                        more("pmdd1r:5", "dd1r"),
                        FIRST_TIME.of("pmdd1r:5").atMost(1, FIRST_TIME.of("dd1r")));
            case "l1" ->
                List.of(
                        TIME.of("by-size").atMost(0.9, TIME.of("mdd1r"), RANDOM),
                        ROWS.of("by-size")
                                .atLeast(LEVEL, ROWS.of("mdd1r"), SEQUENTIAL, ZOOM_OUT, ZOOM_IN_ALT, PERIODIC));
            default -> List.of();
        };
    }

    private static Comparison converges(String contender) {
        return LAST_ROWS.of(contender).atMost(CONVERGED, FIRST_ROWS.of(contender));
    }

    private static Comparison fails(String contender, String robust, Workload... workloads) {
        return ROWS.of(contender).atLeast(FAILS, ROWS.of(robust), workloads);
    }

    private static Comparison more(String contender, String cheaper) {
        return ROWS.of(contender).atLeast(1, ROWS.of(cheaper));
    }
}
