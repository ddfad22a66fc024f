package dev.fissure.internal.lab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkloadTest {
    private static final int N = 100_000_000;
    private static final int Q = 10_000;

    @ParameterizedTest
    @CsvSource(textBlock = """
            SEQUENTIAL,           3,       60,       70
            SEQ_REVERSE,          3, 99999930, 99999940
            PERIODIC,             3,  3000003,  3000013
            PERIODIC,           100,      110,      120
            ZOOM_IN,              2, 33333534, 66666466
            ZOOM_OUT,          9999, 33333334, 66666666
            SEQ_ZOOM_IN,       2003,   400300,   599700
            SEQ_ZOOM_IN,        999,    99900,   100100
            SEQ_ZOOM_OUT,         1, 99899800, 99900200
            SEQ_ZOOM_OUT,      1999, 99600000, 99800000
            ZOOM_OUT_ALT,         2, 50000100, 50000110
            ZOOM_OUT_ALT,         3, 49999850, 49999860
            SKEW_ZOOM_OUT_ALT,    3, 89999850, 89999860
            ZOOM_IN_ALT,          2,      100,      110
            ZOOM_IN_ALT,          3, 99999840, 99999850
            """)
    void followsFigure7AtThePapersSize(Workload workload, int query, int low, int high) {
        Ranges ranges = workload.generate(N, Q, 1);

        assertThat(new int[] {ranges.lows()[query], ranges.highs()[query]}).containsExactly(low, high);
    }

    @ParameterizedTest
    @EnumSource
    void rangesAreNonEmptyAndInsideTheColumnAtAnySize(Workload workload) {
        for (int rows : new int[] {1, 2, 11, 1000, 123_457, Integer.MAX_VALUE - 8}) {
            for (int queries : new int[] {1, 7, 2500}) {
                for (String selectivity : new String[] {"10", "50%", "100%", "random"}) {
                    Ranges ranges = workload.generate(rows, queries, Selectivity.parse(selectivity), 3);

                    assertThat(IntStream.range(0, queries)
                                    .filter(query -> ranges.lows()[query] < 0
                                            || ranges.lows()[query] >= ranges.highs()[query]
                                            || ranges.highs()[query] > rows))
                            .as("%d rows, %d queries, selectivity %s", rows, queries, selectivity)
                            .isEmpty();
                }
            }
        }
    }

    @Test
    void aSmallColumnKeepsTheSweepShortAndItsQueriesDistinct() {
        int[] lows = Workload.SEQUENTIAL.generate(200_000, Q, 1).lows();

        assertThat(lows).isSorted().doesNotHaveDuplicates();
        assertThat(lows[Q - 1]).isLessThanOrEqualTo(20_000);
    }

    @Test
    void skewMovesToTheTopFifthForTheLastFifth() {
        int[] lows = Workload.SKEW.generate(N, Q, 1).lows();

        assertThat(Arrays.stream(lows, 0, 8000).max().orElseThrow()).isBetween(79_000_000, 79_999_990);
        assertThat(Arrays.stream(lows, 8000, Q).min().orElseThrow()).isBetween(80_000_000, 81_000_000);
    }

    @Test
    void seqRandomIsSequentialWithRandomWidths() {
        Ranges ranges = Workload.SEQ_RANDOM.generate(N, Q, 1);

        assertThat(ranges.lows())
                .isEqualTo(Workload.SEQUENTIAL.generate(N, Q, 1).lows());
        assertThat(Arrays.stream(ranges.highs()).average().orElseThrow()).isBetween(0.48 * N, 0.52 * N);
    }

    @Test
    void mixedTakesAThousandQueriesAtATimeFromOtherWorkloads() {
        int[] sequential =
                Arrays.copyOf(Workload.SEQ_REVERSE.generate(N, 100 * Q, 1).lows(), 1000);
        int[] mixed = Workload.MIXED.generate(N, 100 * Q, 1).lows();

        assertThat(IntStream.range(0, 1000)
                        .filter(stretch ->
                                Arrays.equals(mixed, stretch * 1000, stretch * 1000 + 1000, sequential, 0, 1000)))
                .hasSize(1);
    }

    @Test
    void theSeedDecidesTheRandomRanges() {
        int[] lows = Workload.RANDOM.generate(N, 100, 1).lows();

        assertThat(Workload.RANDOM.generate(N, 100, 1).lows()).isEqualTo(lows);
        assertThat(Workload.RANDOM.generate(N, 100, 2).lows()).isNotEqualTo(lows);
    }

    @ParameterizedTest
    @CsvSource({"10, 10", "0.01%, 10000", "50%, 50000000", "0.0000001%, 1"})
    void selectivitySetsTheWidth(String text, int width) {
        Selectivity selectivity = Selectivity.parse(text);
        Ranges ranges = Workload.RANDOM.generate(N, 1, selectivity, 1);

        assertThat(ranges.highs()[0] - ranges.lows()[0]).isEqualTo(width);
        assertThat(selectivity).hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-3", "0.5", "0%", "101%", "NaN%", "wide", ""})
    void anImpossibleSelectivityNamesThePossibleOnes(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Selectivity.parse(text))
                .withMessageContainingAll('"' + text + '"', "rows", "100%", "random");
    }
}
