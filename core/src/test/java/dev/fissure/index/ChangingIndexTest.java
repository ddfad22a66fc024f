package dev.fissure.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.SmallJvm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@link RangeIndex} starts again from its present rows, when changes have outdated it or memory has run out. */
class ChangingIndexTest {
    private static final int ROWS = 100_000;

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({"auto,true", "auto,false", "scan,false", "sort,false", "dd1r,false", "aicc,false", "aics1r,true"})
    void pendingUpdatesAreBoundedAndAnswersRightUnderEveryLayout(String strategy, boolean sorted) {
        long[] values = LongStream.range(0, ROWS)
                .map(row -> sorted ? row : random.nextInt(ROWS))
                .toArray();
        RangeIndex index = RangeIndex.builder(values)
                .strategy(Strategy.parse(strategy))
                .seed(1)
                .build();
        Map<Integer, Long> model = new HashMap<>();
        IntStream.range(0, ROWS).forEach(row -> model.put(row, values[row]));
        for (int change = 0; change < ROWS; change++) {
            int row = random.nextInt(ROWS);
            long value = random.nextLong(ROWS);
            if (change % 3 == 0 || !model.containsKey(row)) {
                model.put(index.insert(value), value);
            } else if (change % 3 == 1) {
                index.update(row, value);
                model.put(row, value);
            } else {
                index.delete(row);
                model.remove(row);
            }
            if (change % 20 == 0) {
                index.count(Range.lessThan(10));
                assertThat(index.stats().pendingUpdates()).isLessThan(ROWS / 4);
            }
            if (change % 5000 == 0) {
                int[] expected = model.keySet().stream()
                        .filter(id -> model.get(id) < 500)
                        .mapToInt(id -> id)
                        .sorted()
                        .toArray();
                assertThat(IntStream.of(index.rows(Range.lessThan(500)))
                                .sorted()
                                .toArray())
                        .isEqualTo(expected);
            }
        }
        assertThat(index.sum(Range.all()))
                .isEqualTo(model.values().stream().mapToLong(value -> value).sum());
        assertThat(index.max(Range.all())).contains(Collections.max(model.values()));
        assertThat(index.stats().queries())
                .as("the totals go on across restarts")
                .isGreaterThan(ROWS / 20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "crack", "mdd1r", "sort"})
    void aDeleteThatWasMergedIsNoLongerPending(String strategy) {
        RangeIndex index = RangeIndex.builder(IntStream.range(0, 50_000)
                        .map(row -> row * 7919 % 50_000)
                        .toArray())
                .strategy(Strategy.parse(strategy))
                .build();
        Range range = Range.closedOpen(100, 110);
        IntStream.of(index.rows(range)).forEach(index::delete);
        assertThat(index.stats().pendingUpdates()).isEqualTo(10);

        assertThat(index.count(range)).isZero();
        assertThat(index.stats().pendingUpdates()).isZero();
        index.insert(105);
        assertThat(index.count(range)).isOne();
        assertThat(index.count(Range.all())).isEqualTo(50_000 - 9);
        assertThat(index.stats().pendingUpdates()).isZero();
    }

    @Test
    void lookUpsThatEachReadAFewZonesAddUpToACopy() {
        RangeIndex index = RangeIndex.of(IntStream.range(0, 1_000_000)
                .map(row -> row + random.nextInt(6000))
                .toArray());
        random.ints(30_000, 0, 1_000_000).forEach(key -> index.count(Range.closed(key, key)));
        long before = index.stats().rowsTouched();
        random.ints(1000, 0, 1_000_000).forEach(key -> index.count(Range.closed(key, key)));

        assertThat(index.stats().rowsTouched() - before).isLessThan(1_000_000);
    }

    @Test
    void anExtremeReadsOnlyOneEndOfItsRange() {
        RangeIndex index = RangeIndex.of(IntStream.range(0, ROWS).toArray());
        index.count(Range.all());
        long before = index.stats().rowsTouched();

        assertThat(index.min(Range.greaterThan(77))).contains(78);
        assertThat(index.max(Range.all())).contains(ROWS - 1);
        assertThat(index.stats().rowsTouched() - before).isLessThan(ROWS / 5);
    }

    @Test
    @Timeout(120)
    void anIndexThatRunsOutOfMemoryScansAndLaterBuildsItselfAgain() throws Exception {
        assertThat(SmallJvm.linesOf(SmallHeap.class))
                .containsExactly(
                        "short of memory: 2000010 rows, copied: false", "with memory: 2000010 rows, copied: true");
    }

    static final class SmallHeap {
        private static final int ROWS = 2_000_000;

        private SmallHeap() {}

        public static void main(String[] args) {
            RangeIndex index = RangeIndex.builder(IntStream.range(0, ROWS).toArray())
                    .strategy(Strategy.parse("crack"))
                    .build();
            index.count(Range.lessThan(5));
            List<long[]> ballast = new ArrayList<>();
            try {
                while (true) {
                    ballast.add(new long[1 << 15]);
                }
            } catch (OutOfMemoryError full) {
                ballast.remove(ballast.size() - 1);
                ballast.remove(ballast.size() - 1);
            }
            for (int row = 0; row < 10; row++) {
                index.insert(ROWS + row);
            }
            report("short of memory: ", index);
            ballast.clear();
            for (int query = 0; query < 50; query++) {
                index.count(Range.lessThan(5));
            }
            report("with memory: ", index);
        }

        private static void report(String when, RangeIndex index) {
            long rows = index.count(Range.all());
            System.out.println(when + rows + " rows, copied: " + (index.stats().memoryBytes() > ROWS));
        }
    }
}
