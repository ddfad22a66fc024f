package dev.fissure.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RangeIndexTest {
    private static final double[] AWKWARD = {
        Double.NaN, Double.longBitsToDouble(-1), 0.0, -0.0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1, -1
    };

    static List<Strategy> strategies() {
        return Strategy.names().stream()
                .map(name -> Strategy.parse(name.replace("[:ROWS]", "").replaceAll(":.*", ":3")))
                .toList();
    }

    @Test
    void rangesThatOtherEnginesGotWrong() {
        assertRows(RangeIndex.of(new double[] {2, Double.NaN}), Range.greaterThan(5), 1);
        assertRows(RangeIndex.of(new double[] {-0.0, 0.0}), Range.atLeast(0), 0, 1);
        assertRows(RangeIndex.of(new long[] {0, Long.MAX_VALUE}), Range.greaterThan(Long.MAX_VALUE));
        assertRows(RangeIndex.of(new long[] {0, Long.MAX_VALUE}), Range.atMost(Long.MAX_VALUE), 0, 1);
        assertRows(RangeIndex.of(new int[] {50, 60}), Range.lessThan(10));
        assertRows(RangeIndex.of(new int[] {6, 7}), Range.atLeast(6.5), 1);
        assertRows(RangeIndex.of(new int[] {5}), Range.closed(9, 1));
        assertRows(RangeIndex.of(new float[] {0.7f}), Range.atLeast(0.7f), 0);
    }

    @Test
    void eachEndIsIncludedOrNotAsNamed() {
        RangeIndex index = RangeIndex.of(new int[] {0, 1, 2, 3, 4});
        assertRows(index, Range.closed(1, 3), 1, 2, 3);
        assertRows(index, Range.open(1, 3), 2);
        assertRows(index, Range.closedOpen(1.0, 3.0), 1, 2);
        assertRows(index, Range.openClosed(1, 3), 2, 3);
        assertRows(index, Range.equalTo(4), 4);
        assertRows(index, Range.all(), 0, 1, 2, 3, 4);
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void floatingValuesMatchALoop(Strategy strategy) {
        SplittableRandom random = new SplittableRandom(5);
        double[] doubles = random.ints(3000, -300, 300)
                .mapToDouble(n -> n % 4 == 0 ? AWKWARD[random.nextInt(AWKWARD.length)] : n / 8.0)
                .toArray();
        float[] floats = new float[doubles.length];
        IntStream.range(0, floats.length).forEach(row -> floats[row] = (float) doubles[row]);
        for (RangeIndex.Builder builder : List.of(RangeIndex.builder(doubles), RangeIndex.builder(floats))) {
            RangeIndex index = builder.strategy(strategy).seed(1).build();
            for (int query = 0; query < 60; query++) {
                double low = doubles[random.nextInt(doubles.length)];
                double high = doubles[random.nextInt(doubles.length)];
                // Adding zero makes the two zeros one, and Double.compare already puts every NaN last.
                int[] rows = IntStream.range(0, doubles.length)
                        .filter(row -> Double.compare(low + 0.0, doubles[row] + 0.0) <= 0
                                && Double.compare(doubles[row] + 0.0, high + 0.0) <= 0)
                        .toArray();
                double[] sorted = IntStream.of(rows)
                        .mapToDouble(row -> doubles[row])
                        .sorted()
                        .toArray();
                Range range = Range.closed(low, high);
                assertRows(index, range, rows);
                assertThat(index.sum(range)).isEqualTo(Arrays.stream(sorted).reduce(0, Double::sum));
                assertThat(index.min(range).map(Number::doubleValue).orElse(null))
                        .isEqualTo(rows.length == 0 ? null : Double.valueOf(sorted[0]));
                assertThat(index.max(range).map(Number::doubleValue).orElse(null))
                        .isEqualTo(rows.length == 0 ? null : Double.valueOf(sorted[rows.length - 1]));
            }
        }
    }

    /** The column is large enough for {@code auto} to scan it on threads, and to copy it in steps. */
    @Test
    void countsOfManyDoublesMatchALoopThroughChanges() {
        SplittableRandom random = new SplittableRandom(6);
        double[] doubles = random.doubles(1_500_001, -1e6, 1e6)
                .map(value -> random.nextInt(50) == 0 ? AWKWARD[random.nextInt(AWKWARD.length)] : value)
                .toArray();
        RangeIndex index =
                RangeIndex.builder(doubles.clone()).threads(3).seed(1).build();
        for (int query = 0; query < 20; query++) {
            int row = random.nextInt(doubles.length);
            double low = query % 2 == 0 ? doubles[row] : AWKWARD[random.nextInt(AWKWARD.length)];
            double high = low + 1e5 * random.nextInt(3);
            doubles[row] = low;
            index.update(row, low);
            assertThat(index.count(Range.closed(low, high)))
                    .as("from %s to %s", low, high)
                    .isEqualTo(Arrays.stream(doubles)
                            .filter(value -> Double.compare(low + 0.0, value + 0.0) <= 0
                                    && Double.compare(value + 0.0, high + 0.0) <= 0)
                            .count());
        }
    }

    @Test
    void integerSumsAreExact() {
        RangeIndex index = RangeIndex.of(new long[] {Long.MAX_VALUE, Long.MAX_VALUE, -3, Long.MIN_VALUE});
        assertThat(index.sum(Range.atLeast(0)))
                .isEqualTo(BigInteger.valueOf(Long.MAX_VALUE).shiftLeft(1));
        assertThat(index.sum(Range.all())).isEqualTo(Long.MAX_VALUE - 4);
        assertThat(index.sum(Range.equalTo(5))).isEqualTo(0L);
        assertThat(RangeIndex.of(new int[] {Integer.MAX_VALUE, 1}).sum(Range.all()))
                .isEqualTo(1L << 31);
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void updatesKeepRowIdsAndLeaveTheArrayAlone(Strategy strategy) {
        int[] values = {4, 8};
        RangeIndex index = RangeIndex.builder(values).strategy(strategy).build();
        index.delete(0);
        assertThat(index.insert(4)).isZero();
        assertRows(index, Range.lessThan(5), 0);
        index.update(1, 2.0);
        for (int sevens = 1; sevens <= 5; sevens++) {
            assertThat(index.insert(7)).isEqualTo(1 + sevens);
            assertThat(index.count(Range.atLeast(7))).isEqualTo(sevens);
        }
        assertRows(index, Range.lessThan(5), 0, 1);
        assertThat(index.size()).isEqualTo(7);
        assertThat(values).containsExactly(4, 8);
    }

    @Test
    void aBadChangeIsRefusedAndChangesNothing() {
        RangeIndex index = RangeIndex.of(new int[] {1, 2});
        index.delete(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> index.insert(6.5))
                .withMessageContaining("cannot hold 6.5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> index.update(0, 1L << 40))
                .withMessageContaining("int values");
        assertThatIllegalArgumentException().isThrownBy(() -> index.delete(1)).withMessageContaining("deleted");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> index.update(2, 0))
                .withMessageContaining("no row 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RangeIndex.of(new float[0]).insert(1e39));
        assertRows(index, Range.equalTo(1), 0);
        assertThat(index.count(Range.all())).isOne();
    }

    @Test
    void aBadStrategyListsTheValidOnes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Strategy.parse("mdd1t"))
                .withMessageContainingAll("Did you mean \"mdd1r\"?", "pmdd1r:PERCENT", "aics1r");
        for (String name :
                List.of("pmdd1r", "pmdd1r:0", "pmdd1r:101", "every:-1", "naive:x", "ddc:99999999999", "scan:1")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Strategy.parse(name))
                    .withMessageContaining("is not valid. Write");
        }
        assertThat(Strategy.parse(" PMDD1R:010 ")).hasToString("pmdd1r:10");
    }

    @ParameterizedTest
    @MethodSource("strategies")
    void seededRunsRepeatExactly(Strategy strategy) {
        int[] values = new SplittableRandom(9).ints(50_000).toArray();
        RangeIndex.Builder builder =
                RangeIndex.builder(values).strategy(strategy).threads(1).seed(7);
        RangeIndex first = builder.build();
        RangeIndex second = builder.build();
        for (int query = 0; query < 50; query++) {
            Range range = Range.closed(values[query], values[query] + 10_000_000L);
            assertThat(first.rows(range)).isEqualTo(second.rows(range));
        }
        assertThat(first.stats()).isEqualTo(second.stats());
        assertThat(first.pieces()).isEqualTo(second.pieces());
    }

    /** Asks twice, since the second answer comes from a cracked column. */
    private static void assertRows(RangeIndex index, Range range, int... expected) {
        assertThat(index.count(range)).as("%s", range).isEqualTo(expected.length);
        assertThat(IntStream.of(index.rows(range)).sorted().toArray())
                .as("%s", range)
                .isEqualTo(expected);
    }
}
