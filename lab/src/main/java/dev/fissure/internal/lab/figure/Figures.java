package dev.fissure.internal.lab.figure;

import static dev.fissure.internal.lab.figure.Experiment.Layout.RUNS;
import static dev.fissure.internal.lab.figure.Experiment.Layout.START_UP;
import static dev.fissure.internal.lab.figure.Experiment.Layout.TOTALS;
import static dev.fissure.internal.lab.workload.Workload.PERIODIC;
import static dev.fissure.internal.lab.workload.Workload.RANDOM;
import static dev.fissure.internal.lab.workload.Workload.SEQUENTIAL;
import static dev.fissure.internal.lab.workload.Workload.ZOOM_IN;
import static dev.fissure.internal.lab.workload.Workload.ZOOM_IN_ALT;
import static dev.fissure.internal.lab.workload.Workload.ZOOM_OUT;

import dev.fissure.index.Strategy;
import dev.fissure.internal.lab.figure.Experiment.Contender;
import dev.fissure.internal.lab.figure.Experiment.Row;
import dev.fissure.internal.lab.run.Scenario;
import dev.fissure.internal.lab.workload.Selectivity;
import dev.fissure.internal.lab.workload.Updates;
import dev.fissure.internal.lab.workload.Workload;
import dev.fissure.internal.strategy.CacheSizes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The experiments of Halim, Idreos, Karras and Yap, "Stochastic Database Cracking", PVLDB 5(6), 2012, with the seconds
 * that it prints for them. Its "Scrack" is P10% up to Figure 15, and MDD1R with the SkyServer log and in Figure 17.
 */
public final class Figures {
    /** What {@link #named} takes. {@code l1} is the unnumbered experiment at the end of section 5. */
    public static final List<String> NAMES =
            List.of("2", "8", "9", "10", "11", "12", "13", "14", "15", "16", "17", "18", "19", "20", "l1");

    private static final int SHORT_RUN = 1000;

    private final Setup setup;

    public Figures(Setup setup) {
        this.setup = setup;
    }

    /** Returns the experiments of one figure: several if the paper draws it in parts. */
    public List<Experiment> named(String name) {
        return switch (name) {
            case "2" -> List.of(basicCracking());
            case "8" -> List.of(pieceSizeThreshold());
            case "9" -> sequentialWorkload();
            case "10" -> List.of(randomWorkload());
            case "11" -> List.of(selectivity());
            case "12" -> List.of(naiveApproaches());
            case "13" -> List.of(fourWorkloads());
            case "14" -> List.of(hybrids());
            case "15" -> List.of(updates());
            case "16" -> List.of(skyServer());
            case "17" -> List.of(allWorkloads());
            case "18" -> List.of(period());
            case "19" -> List.of(monitoring());
            case "20" -> List.of(summary());
            case "l1" -> List.of(switchAtL1());
            default -> throw new IllegalArgumentException("There is no experiment for figure " + name + ".");
        };
    }

    private Experiment basicCracking() {
        String claim =
                "Original cracking converges on random queries, but on sequential ones it stays at the cost of a scan.";
        return new Experiment(
                "2", "Basic cracking", claim, RUNS, rows(RANDOM, SEQUENTIAL), contenders("scan sort crack"));
    }

    private Experiment pieceSizeThreshold() {
        int l1 = CacheSizes.l1Rows(setup.width());
        int l2 = CacheSizes.l2Rows(setup.width());
        List<Contender> thresholds =
                List.of(ddc(l1 / 4, "L1/4"), ddc(l1 / 2, "L1/2"), ddc(l1, "L1"), ddc(l2, "L2"), ddc(3 * l2, "3 L2"));
        List<Row> rows = List.of(row(setup.scenario(SEQUENTIAL), "2.2 2.2 2.2 7.8 54.7"));
        String claim = "Halving pieces down to the size of the L1 cache is enough. Stopping at larger ones costs more.";
        return new Experiment("8", "The piece-size threshold of DDC", claim, RUNS, rows, thresholds);
    }

    private List<Experiment> sequentialWorkload() {
        return List.of(
                onSequential(
                        "9a",
                        "Recursive cracks",
                        "ddc ddr",
                        "DDC and DDR both converge at once. Random pivots halve the cost of the first query."),
                onSequential(
                        "9b",
                        "One extra crack",
                        "dd1c dd1r",
                        "One extra crack a query starts more cheaply, and converges in about ten queries."),
                onSequential(
                        "9c",
                        "Progressive cracks",
                        "pmdd1r:100 pmdd1r:50 pmdd1r:10 pmdd1r:1",
                        "A smaller budget of swaps makes the first query cheaper and convergence later."));
    }

    private Experiment onSequential(String figure, String title, String strategies, String claim) {
        return new Experiment(figure, title, claim, RUNS, rows(SEQUENTIAL), contenders("sort crack " + strategies));
    }

    private Experiment randomWorkload() {
        String claim = "Where original cracking does well, every stochastic variant does about as well.";
        List<Contender> contenders = contenders("sort crack ddc ddr dd1c dd1r mdd1r pmdd1r:10 pmdd1r:1");
        return new Experiment("10", "The random workload", claim, RUNS, rows(RANDOM), contenders);
    }

    private Experiment selectivity() {
        // The paper heads its first column 10^-7 %. We take that for its usual 10 rows, which are 10^-7 of the column.
        List<Row> rows = List.of(
                row(RANDOM, "10", "360 11.8 6.1 6.5 8.6"),
                row(RANDOM, "0.01%", "360 11.8 6.0 6.5 8.6"),
                row(RANDOM, "10%", "500 11.8 5.7 6.4 10.3"),
                row(RANDOM, "50%", "628 11.8 5.9 6.4 10.3"),
                row(RANDOM, "random", "550 11.8 5.9 6.4 10.3"),
                row(SEQUENTIAL, "10", "125 11.8 92 0.9 1"),
                row(SEQUENTIAL, "0.01%", "125 11.8 96 0.9 1"),
                row(SEQUENTIAL, "10%", "260 11.8 108 1.1 1.9"),
                row(SEQUENTIAL, "50%", "550 11.8 103 1.5 3.4"),
                row(SEQUENTIAL, "random", "410 11.8 6 5.9 9.1"));
        String claim =
                "Stochastic cracking keeps its lead at any selectivity. Wide ranges cost more only where results are copied.";
        return new Experiment(
                "11", "Varying selectivity", claim, TOTALS, rows, contenders("scan sort crack dd1r pmdd1r:10"));
    }

    private Experiment naiveApproaches() {
        String claim =
                "Random extra queries gain a factor of ten over original cracking, and stochastic cracking another ten.";
        List<Contender> contenders = contenders("crack naive:1 naive:2 naive:4 naive:8 pmdd1r:10");
        return new Experiment("12", "Naive randomness", claim, RUNS, shortSequential(), contenders);
    }

    private Experiment fourWorkloads() {
        String claim =
                "Stochastic cracking converges on all four. On two, original cracking falls far behind a full sort.";
        List<Row> rows = rows(PERIODIC, ZOOM_OUT, ZOOM_IN, ZOOM_IN_ALT);
        return new Experiment("13", "Four workloads", claim, RUNS, rows, contenders("sort crack pmdd1r:10"));
    }

    private Experiment hybrids() {
        String claim =
                "The partition/merge hybrids fail on a sweep as original cracking does, until they get a random crack.";
        List<Contender> contenders = contenders("crack aicc aics aicc1r aics1r");
        return new Experiment("14", "Stochastic hybrids", claim, RUNS, shortSequential(), contenders);
    }

    private Experiment updates() {
        Scenario sweep = setup.scenario(SEQUENTIAL);
        List<Row> rows = Stream.of(setup.updates() == Updates.NONE ? Updates.HFLV : setup.updates(), Updates.NONE)
                .map(updates -> row(sweep.with(updates), ""))
                .toList();
        String claim = "Updates, merged by Ripple when a query needs them, do not disturb stochastic cracking.";
        return new Experiment("15", "Updates", claim, RUNS, rows, contenders("crack pmdd1r:10"));
    }

    private Experiment skyServer() {
        String claim =
                "Astronomers scan one part of the sky at a time. Stochastic cracking answers their whole log before a sort ends.";
        return onLog("16", "The SkyServer log", claim, "scan sort crack mdd1r", ">8000 70 2274 25");
    }

    private Experiment allWorkloads() {
        List<Row> rows = List.of(
                row(PERIODIC, "15.4 5 8.4 6.9"),
                row(ZOOM_OUT, "1019 1.6 2 2"),
                row(ZOOM_IN, "7.2 1.4 1.3 2"),
                row(ZOOM_IN_ALT, "1822 1.8 916 1.2"),
                row(RANDOM, "8.6 10 9.5 9.4"),
                row(Workload.SKEW, "7.6 7.1 8.8 8.7"),
                row(Workload.SEQ_REVERSE, "2791 1 1.8 1.6"),
                row(Workload.SEQ_ZOOM_IN, "2.3 1.2 1.9 1.2"),
                row(Workload.SEQ_RANDOM, "8.6 9.6 7.8 9.2"),
                row(SEQUENTIAL, "861 0.4 1.6 2.4"),
                row(Workload.SEQ_ZOOM_OUT, "1215 1.3 2 1.5"),
                row(Workload.ZOOM_OUT_ALT, "920 1.2 224 1.2"),
                row(Workload.SKEW_ZOOM_OUT_ALT, "1382 1.1 1381 2.2"),
                row(Workload.MIXED, "331 3.2 30.5 4.5"),
                row(setup.scenario(setup.log()), "2274 25 62 35"));
        String claim =
                "Original cracking fails on most workloads and FiftyFifty on the alternating ones. MDD1R and FlipCoin fail on none.";
        return new Experiment(
                "17", "Every workload", claim, TOTALS, rows, contenders("crack mdd1r fifty-fifty flip-coin"));
    }

    private Experiment period() {
        String claim = "The fewer queries crack at random, the longer the log takes.";
        String strategies = "every:1 every:2 every:4 every:8 every:16 every:32";
        return onLog("18", "A random crack every X queries", claim, strategies, "25 62 65 97 153 239");
    }

    private Experiment monitoring() {
        String claim = "Waiting until a piece has been cracked X times is worse than cracking it at random every time.";
        String strategies = "monitor:1 monitor:5 monitor:10 monitor:50 monitor:100 monitor:500";
        return onLog("19", "Monitoring each piece", claim, strategies, "25 83 127 366 585 1316");
    }

    private Experiment onLog(String figure, String title, String claim, String strategies, String paperSeconds) {
        List<Row> rows = List.of(row(setup.scenario(setup.log()), paperSeconds));
        return new Experiment(figure, title, claim, RUNS, rows, contenders(strategies));
    }

    private Experiment summary() {
        String claim =
                "DD1R has the least total cost. Progressive cracking trades some of it for cheaper first queries.";
        List<Contender> contenders = contenders("dd1r pmdd1r:10 pmdd1r:5");
        return new Experiment("20", "First queries against the total", claim, START_UP, rows(SEQUENTIAL), contenders);
    }

    private Experiment switchAtL1() {
        List<Row> rows =
                allWorkloads().scenarios().map(scenario -> row(scenario, "")).toList();
        String claim =
                "Original cracking in pieces under the L1 size is 10 to 20% faster on random queries, and 2 to 3 times slower on all others.";
        List<Contender> contenders = contenders("mdd1r by-size:" + CacheSizes.l1Rows(setup.width()));
        return new Experiment("l1", "Switching at the L1 size", claim, TOTALS, rows, contenders);
    }

    private List<Row> shortSequential() {
        return List.of(row(setup.scenario(SEQUENTIAL, SHORT_RUN), ""));
    }

    private List<Row> rows(Workload... workloads) {
        return Arrays.stream(workloads).map(workload -> row(workload, "")).toList();
    }

    private Row row(Workload workload, String selectivity, String paperSeconds) {
        return row(setup.scenario(workload, SHORT_RUN).with(Selectivity.parse(selectivity)), paperSeconds);
    }

    private Row row(Workload workload, String paperSeconds) {
        return row(setup.scenario(workload), paperSeconds);
    }

    private static Row row(Scenario scenario, String paperSeconds) {
        return new Row(scenario, words(paperSeconds));
    }

    private static List<Contender> contenders(String names) {
        return words(names).stream().map(Strategy::parse).map(Contender::of).toList();
    }

    private static Contender ddc(int rows, String cacheSize) {
        Strategy strategy = Strategy.parse("ddc:" + rows);
        return new Contender(strategy + " (" + cacheSize + ")", strategy);
    }

    private static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" ", -1));
    }
}
