package dev.fissure.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an index costs in rows touched and in bytes, neither of which depends on the clock. */
class IndexCostTest {
    private static final int ROWS = 2_000_000;
    private static final int[] SHUFFLED =
            new SplittableRandom(1).ints(ROWS, 0, ROWS).toArray();

    private final SplittableRandom random = new SplittableRandom(2);

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sort", "dd1r", "aicc"})
    void nothingIsAllocatedBeforeTheFirstQuery(String strategy) {
        IndexStats stats = index(SHUFFLED, strategy).stats();
        assertThat(stats.memoryBytes()).isZero();
        assertThat(stats.pieces()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sort", "crack", "dd1r", "mdd1r"})
    void anIndexTakesItsEntriesAndFivePercent(String strategy) {
        RangeIndex index = index(SHUFFLED, strategy);
        askAtRandom(index, ROWS, 10_000);
        assertThat(index.stats().memoryBytes()).isBetween(8L * ROWS, (long) (8.4 * ROWS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "crack", "mdd1r", "aicc", "aics1r"})
    void thePieceMapStaysWithinATenthOfTheEntries(String strategy) {
        int rows = 50_000;
        RangeIndex index = index(random.ints(rows, 0, 1 << 30).toArray(), strategy);
        for (int round = 0; round < 2; round++) {
            askAtRandom(index, 1 << 30, 40_000);
            assertThat(index.stats().memoryBytes()).isLessThanOrEqualTo((long) (8.8 * rows));
        }
    }

    @Test
    void longKeysThatLieCloseTogetherTakeNoMoreThanInts() {
        long origin = 1_700_000_000_000L;
        RangeIndex index = RangeIndex.of(IntStream.of(SHUFFLED)
                .mapToLong(value -> origin + 1000L * value)
                .toArray());
        random.longs(100, 0, ROWS).forEach(low -> index.count(Range.atMost(origin + 1000 * low)));
        assertThat(index.stats().memoryBytes()).isBetween(8L * ROWS, (long) (8.4 * ROWS));

        index.insert(Long.MIN_VALUE);
        index.insert(Long.MAX_VALUE);
        assertThat(index.min(Range.all())).contains(Long.MIN_VALUE);
        assertThat(index.max(Range.all())).contains(Long.MAX_VALUE);
        assertThat(index.sum(Range.closed(origin, origin + 1000L * 999)))
                .isEqualTo(IntStream.of(SHUFFLED)
                        .filter(value -> value < 1000)
                        .mapToLong(value -> origin + 1000L * value)
                        .sum());
    }

    @Test
    void autoCutsAPieceNoSoonerAndNoFinerThanItsScansHavePaidFor() {
        RangeIndex index = index(SHUFFLED, "auto");
        askAtRandom(index, ROWS, 20);
        int pieces = index.stats().pieces();
        long before = index.stats().rowsTouched();
        askAtRandom(index, ROWS, 20 * pieces);

        assertThat(index.stats().pieces()).isGreaterThan(4 * pieces);
        assertThat(index.stats().rowsTouched() - before)
                .as("20 scans of each piece")
                .isLessThan(20L * ROWS);
    }

    @Test
    void autoCopiesOnlyTheRegionThatIsAskedFor() {
        RangeIndex index = index(SHUFFLED, "auto");
        IntStream.range(0, 1000).forEach(query -> index.count(Range.closedOpen(20L * query, 20L * query + 10)));
        assertThat(index.stats().memoryBytes()).isLessThan(2L * ROWS);
        assertThat(index.stats().rowsTouched()).isLessThan(3L * ROWS);
    }

    @Test
    void autoOnlyScansForItsFirstQueryAndNoLaterOnePaysForTheWholeCopy() {
        RangeIndex index = index(SHUFFLED, "auto");
        askAtRandom(index, ROWS, 1);
        assertThat(index.stats().memoryBytes()).isZero();
        assertThat(index.stats().rowsTouched()).isEqualTo(ROWS);

        for (int query = 0; query < 100; query++) {
            long before = index.stats().rowsTouched();
            askAtRandom(index, ROWS, 1);
            assertThat(index.stats().rowsTouched() - before).isLessThan(2L * ROWS);
        }
        assertThat(index.stats().memoryBytes()).isGreaterThan(8L * ROWS);
        assertThat(index.stats().rowsTouched()).isLessThan(6L * ROWS);
    }

    @Test
    void autoCountsADominantKeyWithoutCopyingIt() {
        RangeIndex index = index(
                IntStream.of(SHUFFLED)
                        .map(value -> Math.max(0, value - ROWS / 10 * 9))
                        .toArray(),
                "auto");
        IntStream.range(0, 3).forEach(query -> index.count(Range.all()));
        long touched = index.stats().rowsTouched();
        assertThat(index.count(Range.all())).isEqualTo(ROWS);
        assertThat(index.stats().rowsTouched()).isEqualTo(touched);
        assertThat(index.stats().memoryBytes()).isLessThan(ROWS);
    }

    @Test
    void autoReadsASortedColumnInPlace() {
        RangeIndex index = index(
                IntStream.range(0, ROWS).map(row -> row + random.nextInt(500)).toArray(), "auto");
        askAtRandom(index, ROWS, 500);
        assertThat(index.stats().memoryBytes()).isLessThan(ROWS / 10);
        assertThat(index.stats().rowsTouched()).isLessThan(2L * ROWS);
    }

    @Test
    void autoTurnsToCrackingWhenAColumnIsOnlyLooselyClustered() {
        RangeIndex index = index(
                IntStream.range(0, ROWS)
                        .map(row -> row + random.nextInt(ROWS / 40))
                        .toArray(),
                "auto");
        askAtRandom(index, ROWS, 5);
        assertThat(index.stats().memoryBytes()).isLessThan(ROWS / 10);
        askAtRandom(index, ROWS, 1000);
        assertThat(index.stats().memoryBytes()).isGreaterThan(8L * ROWS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "crack", "ddc", "ddr", "dd1c", "dd1r", "mdd1r", "pmdd1r:10", "flip-coin"})
    void fewDistinctKeysConverge(String strategy) {
        RangeIndex index =
                index(random.ints(100_000, 0, 5).map(key -> 1000 * key).toArray(), strategy);
        IntStream.range(0, 500).forEach(query -> index.count(Range.closed(query % 5 * 1000L, query % 5 * 1000L + 9)));
        long touched = index.stats().rowsTouched();
        IntStream.range(0, 5).forEach(key -> index.count(Range.closed(key * 1000L, key * 1000L + 9)));
        assertThat(index.stats().rowsTouched()).isEqualTo(touched);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sort", "dd1r", "pmdd1r:10", "aicc1r"})
    void aQueryMergesOnlyTheUpdatesInItsRange(String strategy) {
        RangeIndex index = index(SHUFFLED, strategy);
        askAtRandom(index, ROWS, 300);
        Range range = Range.closed(1000, 1100);
        long before = index.count(range);
        int pieces = index.stats().pieces();
        int replaced = index.rows(range)[0];
        index.delete(replaced);
        index.insert(1050);
        index.insert(ROWS / 2);
        assertThat(index.stats().pendingUpdates()).isEqualTo(3);
        assertThat(index.count(range)).isEqualTo(before);
        assertThat(index.stats().pendingUpdates()).isOne();
        assertThat(index.stats().pieces()).isGreaterThanOrEqualTo(pieces);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sort", "dd1r", "aicc"})
    void aSlidingWindowUsesTheRoomOfItsDeletedRows(String strategy) {
        int window = 20_000;
        RangeIndex index = index(IntStream.range(0, window).toArray(), strategy);
        for (int value = window; value < 12 * window; value++) {
            index.delete(value % window);
            index.insert(value);
            if (value % 1000 == 0) {
                assertThat(index.count(Range.greaterThan(value - 1500))).isEqualTo(1500);
            }
        }
        assertThat(index.stats().memoryBytes()).isLessThan(60L * window);
    }

    @Test
    void oneThreadNeverAsksThePoolAndAPoolThatRefusesCostsNoAnswer() {
        // A JVM's first 2²³ scanned rows stay on the caller. In a new JVM, the caller and the pool share this scan.
        int[] many = IntStream.range(0, 9_000_000).map(row -> row * 7919 & 1023).toArray();
        assertThat(RangeIndex.builder(many).threads(2).build().count(Range.lessThan(500)))
                .isEqualTo(IntStream.of(many).filter(value -> value < 500).count());

        long expected = IntStream.of(SHUFFLED).filter(value -> value < 500).count();
        for (int threads : new int[] {1, 4}) {
            AtomicInteger asked = new AtomicInteger();
            RangeIndex index = RangeIndex.builder(SHUFFLED)
                    .threads(threads)
                    .executor(task -> {
                        asked.incrementAndGet();
                        throw new RejectedExecutionException();
                    })
                    .build();
            assertThat(index.count(Range.lessThan(500))).isEqualTo(expected);
            assertThat(asked.get() > 0).isEqualTo(threads > 1);
        }
    }

    private void askAtRandom(RangeIndex index, int keys, int queries) {
        random.longs(queries, 0, keys).forEach(low -> index.count(Range.closedOpen(low, low + 10)));
    }

    private static RangeIndex index(int[] values, String strategy) {
        return RangeIndex.builder(values)
                .strategy(Strategy.parse(strategy))
                .threads(1)
                .seed(3)
                .build();
    }
}
