package dev.fissure.internal.lab.run;

import static dev.fissure.internal.lab.workload.Workload.RANDOM;
import static dev.fissure.internal.lab.workload.Workload.SEQUENTIAL;
import static dev.fissure.internal.lab.workload.Workload.SWEEP;
import static dev.fissure.internal.lab.workload.Workload.ZOOM_IN_ALT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Piece;
import dev.fissure.index.Range;
import dev.fissure.index.RangeIndex;
import dev.fissure.index.Strategy;
import dev.fissure.internal.key.KeyWidth;
import dev.fissure.internal.lab.data.Dataset;
import dev.fissure.internal.lab.data.Distribution;
import dev.fissure.internal.lab.workload.Updates;
import dev.fissure.internal.lab.workload.Workload;
import dev.fissure.internal.strategy.CacheSizes;
import java.time.Duration;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The paper's claims, in rows touched and swaps, which do not depend on the clock. Costs are in scans of the column, and
 * are means over the seeds from 1, since one lucky pivot can hide a failure.
 */
class PaperClaimsTest {
    private static final int ROWS = 1 << 18;
    private static final int QUERIES = 200;
    private static final int SEEDS = 6;
    private static final double CONVERGED = 0.02;

    private static final int[] VALUES = Distribution.UNIQUE.ints(ROWS, 1);
    private static final Dataset DATA = Dataset.generate(Distribution.UNIQUE, KeyWidth.BITS_32, ROWS, 1);

    @Test
    void figure2_crackingConvergesOnRandomQueriesButStaysNearAScanOnSequentialOnes() {
        assertThat(lateCost(trace("scan", SEQUENTIAL, 1))).isEqualTo(1);
        assertThat(lateCost(trace("crack", SEQUENTIAL, 1))).isBetween(0.95, 1.0);
        assertThat(lateCost("crack", RANDOM)).isLessThan(CONVERGED);
    }

    @Test
    void figure2_sortPaysAllAtOnce() {
        Trace sort = trace("sort", RANDOM, 1);

        assertThat(sort.touched(0, 1))
                .isGreaterThan(4 * trace("crack", RANDOM, 1).touched(0, 1));
        assertThat(sort.touched(1, QUERIES)).isLessThan(ROWS / 20);
    }

    @Test
    void figure3_ddcSplitsAtMediansDownToItsThresholdAndDd1cOnlyOnce() {
        assertThat(pieceSizesAfter("ddc:" + ROWS / 16, Range.lessThan(10)))
                .containsExactly(10, ROWS / 16 - 10, ROWS / 16, ROWS / 8, ROWS / 4, ROWS / 2);
        assertThat(pieceSizesAfter("dd1c", Range.lessThan(10))).containsExactly(10, ROWS / 2 - 10, ROWS / 2);
    }

    @Test
    void figure3_ddcTakesTheMedianOfTheRowsAndNotOfTheValues() {
        int[] skewed = IntStream.of(VALUES)
                .map(value -> value < ROWS * 0.9 ? value : value * 1000)
                .toArray();
        RangeIndex index =
                RangeIndex.builder(skewed).strategy(Strategy.parse("ddc")).build();

        assertThat(index.count(Range.lessThan(10))).isEqualTo(10);
        assertThat(index.pieces().getLast().rows()).isEqualTo(ROWS / 2);
    }

    @Test
    void figure3_eachAlgorithmMakesItsOwnCracks() {
        Range tenRows = Range.closedOpen(1000, 1010);

        assertThat(pieceSizesAfter("crack", tenRows)).containsExactly(1000, 10, ROWS - 1010);
        assertThat(pieceSizesAfter("dd1r", Range.lessThan(10))).hasSize(3).startsWith(10);
        assertThat(pieceSizesAfter("ddr:64", Range.lessThan(10)).get(1)).isLessThanOrEqualTo(64 - 10);
        assertThat(pieceSizesAfter("mdd1r", tenRows)).hasSize(2).doesNotContain(1000, 1010);
    }

    @Test
    void figure3_dd1cAndDd1rMakeOneAuxiliaryCrackForBothBounds() {
        Range tenRows = Range.closedOpen(1000, 1010);

        assertThat(pieceSizesAfter("dd1c", tenRows)).containsExactly(1000, 10, ROWS / 2 - 1010, ROWS / 2);
        assertThat(pieceSizesAfter("dd1r", tenRows)).hasSize(4);
    }

    @Test
    void figure12_aQueryIsForcedEvenWhenTheUsersNeedsNoCrack() {
        RangeIndex index = index("naive:4", 1);
        for (int query = 0; query < 40; query++) {
            assertThat(index.count(Range.closedOpen(1000, 1010))).isEqualTo(10);
        }

        assertThat(index.pieces())
                .as("two cracks for the user's query, and for each of ten forced ones")
                .hasSize(23);
    }

    @Test
    void figure5_mdd1rCracksAndCollectsInOnePass() {
        assertThat(trace("mdd1r", RANDOM, 1).touched(0, 1))
                .as("the copy and one pass")
                .isEqualTo(2L * ROWS);
    }

    @Test
    void figure8_aLargerThresholdLeavesLargerPiecesToRead() {
        assertThat(Stream.of(1024, 4096, 32_768, 98_304).map(rows -> lateCost(trace("ddc:" + rows, SEQUENTIAL, 1))))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ddc",
                "ddr",
                "dd1c",
                "dd1r",
                "mdd1r",
                "pmdd1r:50",
                "pmdd1r:10",
                "pmdd1r:1",
                "flip-coin",
                "monitor:5",
                "by-size:4096"
            })
    void figure9_everyStochasticVariantConvergesOnSequentialQueries(String strategy) {
        assertThat(lateCost(strategy, SEQUENTIAL)).isLessThan(CONVERGED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ddc", "ddr", "dd1c", "dd1r", "mdd1r", "pmdd1r:50", "pmdd1r:10"})
    void figure10_stochasticCrackingConvergesOnRandomQueriesAboutAsOriginalCrackingDoes(String strategy) {
        assertThat(lateCost(strategy, RANDOM)).isLessThan(2 * lateCost("crack", RANDOM));
    }

    @Test
    void figure9_randomPivotsAndFewerCracksMakeTheFirstQueryCheaper() {
        assertThat(firstCost("ddr")).isLessThan(firstCost("ddc"));
        assertThat(firstCost("dd1r")).isLessThan(firstCost("dd1c"));
        assertThat(firstCost("dd1c")).isLessThan(firstCost("ddc"));
        assertThat(firstCost("mdd1r")).isLessThan(firstCost("dd1r"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 10})
    void figure9_pmdd1rKeepsToItsBudgetAndResumesItsCrack(int percent) {
        int budget = ROWS * percent / 100;
        int resumed = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            RangeIndex index = index("pmdd1r:" + percent, seed);
            long queries = 0;
            while (index.stats().pieces() == 1 && queries <= 100) {
                long before = index.stats().swaps();
                assertThat(index.count(Range.closedOpen(5, 15))).isEqualTo(10);
                queries++;
                assertThat(index.stats().swaps() - before).as("seed %d", seed).isLessThanOrEqualTo(budget);
            }
            int pivot = index.pieces().getLast().low().intValue();
            long misplaced = IntStream.of(VALUES)
                    .limit(pivot)
                    .filter(value -> value >= pivot)
                    .count();

            assertThat(index.stats().swaps())
                    .as("no swap is made twice, seed %d", seed)
                    .isEqualTo(misplaced);
            assertThat(queries).as("seed %d", seed).isBetween(Math.ceilDiv(misplaced, budget), misplaced / budget + 1);
            resumed += queries > 1 ? 1 : 0;
        }
        assertThat(resumed).isPositive();
    }

    @Test
    void figure9_aSmallerBudgetConvergesLater() {
        assertThat(totalCost("pmdd1r:1", SEQUENTIAL)).isGreaterThan(3 * totalCost("pmdd1r:100", SEQUENTIAL));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pmdd1r:100", "every:1", "monitor:1"})
    void eachFamilyHasMdd1rAtItsLimit(String strategy) {
        assertThat(trace(strategy, SWEEP, 1).touched(0, QUERIES))
                .isEqualTo(trace("mdd1r", SWEEP, 1).touched(0, QUERIES));
    }

    @Test
    void figure12_randomExtraQueriesHelpButLessThanStochasticCracks() {
        double naive = totalCost("naive:2", SEQUENTIAL);

        assertThat(naive).isLessThan(QUERIES / 5.0).isGreaterThan(3 * totalCost("mdd1r", SEQUENTIAL));
    }

    @ParameterizedTest
    @ValueSource(strings = {"aicc", "aics"})
    void figure14_hybridsConvergeOnlyWithARandomCrack(String hybrid) {
        assertThat(lateCost(trace(hybrid, SEQUENTIAL, 1))).isGreaterThan(0.95);
        // Each of the four runs keeps an end piece of up to the L1 size.
        assertThat(lateCost(hybrid + "1r", SEQUENTIAL)).isLessThan(4.0 * CacheSizes.l1Rows(KeyWidth.BITS_32) / ROWS);
    }

    @Test
    void figure15_updatesDoNotDisturbStochasticCracking() {
        Scenario updated = Scenario.of(SEQUENTIAL, QUERIES).with(Updates.HFLV);

        assertThat(mean("pmdd1r:10", updated, PaperClaimsTest::totalCost))
                .isLessThan(1.5 * totalCost("pmdd1r:10", SEQUENTIAL));
    }

    @ParameterizedTest
    @EnumSource(names = {"SEQ_REVERSE", "ZOOM_OUT", "SEQ_ZOOM_OUT", "ZOOM_IN_ALT", "ZOOM_OUT_ALT", "SKEW_ZOOM_OUT_ALT"})
    void figure17_crackingFailsWhereMdd1rDoesNot(Workload workload) {
        assertThat(lateCost(trace("crack", workload, 1))).isGreaterThan(0.4);
        assertThat(lateCost("mdd1r", workload)).isLessThan(CONVERGED);
    }

    @ParameterizedTest
    @EnumSource(names = {"ZOOM_IN_ALT", "SKEW_ZOOM_OUT_ALT"})
    void figure17_fiftyFiftyFailsOnAlternatingQueriesAndFlipCoinDoesNot(Workload workload) {
        assertThat(lateCost("fifty-fifty", workload)).isGreaterThan(5 * CONVERGED);
        assertThat(lateCost("flip-coin", workload)).isLessThan(CONVERGED / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"every", "monitor"})
    void figures18And19_theRarerTheRandomCrackTheHigherTheCost(String family) {
        assertThat(Stream.of(1, 4, 16).map(period -> totalCost(family + ":" + period, SEQUENTIAL)))
                .isSorted();
    }

    @Test
    void section5_switchingToOriginalCrackingInSmallPiecesCostsMoreOnASweep() {
        assertThat(lateCost("by-size:4096", ZOOM_IN_ALT)).isGreaterThan(2 * lateCost("mdd1r", ZOOM_IN_ALT));
    }

    private static List<Integer> pieceSizesAfter(String strategy, Range range) {
        RangeIndex index = index(strategy, 1);
        assertThat(index.count(range)).isEqualTo(10);
        return index.pieces().stream().map(Piece::rows).toList();
    }

    private static RangeIndex index(String strategy, long seed) {
        return RangeIndex.builder(VALUES)
                .strategy(Strategy.parse(strategy))
                .threads(1)
                .seed(seed)
                .build();
    }

    private static double firstCost(String strategy) {
        return mean(strategy, Scenario.of(SEQUENTIAL, 1), PaperClaimsTest::totalCost);
    }

    private static double totalCost(String strategy, Workload workload) {
        return mean(strategy, Scenario.of(workload, QUERIES), PaperClaimsTest::totalCost);
    }

    private static double totalCost(Trace trace) {
        return (double) trace.touched(0, trace.size()) / ROWS;
    }

    private static double lateCost(String strategy, Workload workload) {
        return mean(strategy, Scenario.of(workload, QUERIES), PaperClaimsTest::lateCost);
    }

    /** Returns the mean cost of a query in the last quarter of the run. */
    private static double lateCost(Trace trace) {
        return trace.touched(QUERIES * 3 / 4, QUERIES) / (QUERIES / 4.0) / ROWS;
    }

    private static double mean(String strategy, Scenario scenario, ToDoubleFunction<Trace> cost) {
        return IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> trace(strategy, scenario, seed))
                .mapToDouble(cost)
                .average()
                .orElseThrow();
    }

    private static Trace trace(String strategy, Workload workload, long seed) {
        return trace(strategy, Scenario.of(workload, QUERIES), seed);
    }

    private static Trace trace(String strategy, Scenario scenario, long seed) {
        Settings settings = new Settings(seed, 1, Duration.ofHours(1), false);
        return Runner.run(new Script(DATA, scenario, seed), Strategy.parse(strategy), settings, _ -> {});
    }
}
