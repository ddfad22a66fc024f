package dev.fissure.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.IndexStats;
import dev.fissure.index.Strategy;
import dev.fissure.internal.table.StoredTable;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code auto} costs while a table changes, in rows touched and pending updates. */
class ChangingTableTest {
    private static final int ROWS = 1_200_000;

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aSlidingWindowOnASortedColumnDoesNotPileUpItsUpdates() {
        Table table = table(ROWS, row -> row);
        for (long oldest = 0; oldest < 100_000; oldest += 100) {
            long first = ROWS + oldest;
            table.edit(editor -> LongStream.range(first, first + 100).forEach(key -> editor.insert(key, 0L)));
            assertThat(table.delete(Filter.lessThan("k", oldest + 100))).isEqualTo(100);
            assertThat(countTen(table, first)).isEqualTo(10);

            assertThat(table.indexStats().get("k").pendingUpdates()).isLessThan(ROWS / 40);
        }
        assertThat(touched(table)).as("in 1,000 steps").isLessThan(200L * ROWS);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 400})
    void aDominantKeyIsForgottenWithItsRows(int updates) {
        Table table = table(ROWS, row -> row % 10 < 3 ? 0 : 2 + random.nextInt(ROWS));
        Query waiting = table.where(Filter.equal("k", 0));
        for (int update = 1; update <= updates; update++) {
            IntStream.range(0, 10).forEach(query -> waiting.count());
            table.edit(rowsOf(ROWS / updates * (update - 1), ROWS / updates * update));
        }

        long touched = settledCost(table, step -> {
            table.insert(0L, 0L);
            assertThat(waiting.select("v").toList()).hasSize(step + 1);
        });
        assertThat(touched).isLessThan(ROWS / 100);
    }

    @Test
    void aTextColumnThatFillsAfterItsFirstQueryIsSortedAgain() {
        Table table = Table.builder("t").column("k", new String[] {"a"}).build();
        for (int batch = 0; batch < 20; batch++) {
            assertThat(table.where(Filter.equal("k", "a")).count()).isOne();
            int first = batch * 5000;
            table.edit(editor ->
                    IntStream.range(first, first + 5000).forEach(at -> editor.insert(text(at * 7919 % 100_000))));
        }
        var dictionary =
                ((StoredTable) table).export().columns().get(0).handle().data().dictionary();

        assertThat(dictionary.sortedSize()).isGreaterThan(60_000);
        assertThat(table.where(Filter.closedOpen("k", text(500), text(600))).count())
                .isEqualTo(100);
    }

    @Test
    void aStepCostsNoMoreAsATableFills() {
        Table table = table(0, row -> row);
        long[] touched = new long[4];
        for (int quarter = 0; quarter < touched.length; quarter++) {
            long before = touched(table);
            for (int step = 0; step < 1000; step++) {
                table.edit(editor -> random.longs(100, 0, ROWS).forEach(key -> editor.insert(key, 0L)));
                random.longs(20, 0, ROWS).forEach(low -> countTen(table, low));
            }
            touched[quarter] = touched(table) - before;
        }

        assertThat(touched[3]).isPositive().isLessThan(2 * touched[1]).isLessThan(1000 * 20 * 300_000L / 50);
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 10_000})
    void aLongListTouchesLessThanAScan(int values) {
        Table table = table(ROWS, row -> row + random.nextInt(6000));
        Filter listed = Filter.in("k", random.longs(values, 0, ROWS).boxed().toList());
        long count = table.where(listed).count();

        assertThat(settledCost(
                        table, step -> assertThat(table.where(listed).count()).isEqualTo(count)))
                .isLessThan(ROWS);
    }

    @Test
    void narrowedKeysAreAggregatedFromTheIndexWhileRowsChange() {
        int rows = 200_000;
        Table table = table(rows, row -> row * 7919 % rows);
        for (long low = 0; low < 100_000; low += 5000) {
            Query range = table.where(Filter.closedOpen("k", low, low + 9000));
            long sum = LongStream.range(low, low + 9000).sum();
            assertThat(range.sum("k")).hasToString(Long.toString(sum));
            table.insert(low + 1, 0L);
            table.delete(Filter.equal("k", low + 2));
            assertThat(range.sum("k")).hasToString(Long.toString(sum - 1));
        }
        assertThat(table.indexBytes()).isBetween(8L * rows, 10L * rows);
    }

    @Test
    void updatingEveryRowStartsTheIndexAgain() {
        Table table = table(ROWS, row -> random.nextInt(ROWS));
        random.longs(100, 0, ROWS).forEach(low -> countTen(table, low));
        long before = touched(table);
        table.update(Filter.all(), Map.of("k", 5L));

        assertThat(touched(table)).isEqualTo(before);
        assertThat(table.indexBytes()).isZero();
        assertThat(countTen(table, 0)).isEqualTo(ROWS);
    }

    @Test
    void anIndexStepsAsideWhileChangesCostMoreThanItSavesAndThenReturns() {
        int rows = 100_000;
        Table table = table(rows, row -> random.nextInt(rows));
        int stepsWithIndex = 0;
        for (int step = 0; step < 300; step++) {
            table.edit(editor -> random.ints(500, 0, rows).forEach(row -> editor.set(row, "k", random.nextLong(rows))));
            countTen(table, random.nextInt(rows));
            stepsWithIndex += table.indexStats().size();
        }
        assertThat(stepsWithIndex).isBetween(1, 30);

        random.longs(20, 0, rows).forEach(low -> countTen(table, low));
        assertThat(table.indexStats()).containsOnlyKeys("k");
    }

    @Test
    void aNewStrategyDoesNotInheritTheDebtOfAuto() {
        Table table = table(1000, row -> row);
        countTen(table, 0);
        IntStream.range(0, 10_000).forEach(row -> table.insert(5000L, 0L));
        assertThat(table.indexStats()).isEmpty();

        table.setStrategy(Strategy.parse("crack"));
        assertThat(countTen(table, 0)).isEqualTo(10);
        assertThat(table.indexStats()).containsOnlyKeys("k");
    }

    @Test
    void extremesTopRowsAndPagesAreAskedOfTheIndex() {
        Table table = table(ROWS, row -> row * 7919 % ROWS);
        assertThat(table.query().max("k")).isEqualTo(ROWS - 1L);
        assertThat(table.indexStats()).as("one question makes no index").isEmpty();

        List<IntConsumer> questions = List.of(
                step -> assertThat(table.query().aggregate(Aggregate.min("k"), Aggregate.max("k")))
                        .containsExactly(0L, ROWS - 1L),
                step -> assertThat(firstTen(table.query(), Order.descending("k")))
                        .startsWith(List.of(ROWS - 1L))
                        .endsWith(List.of(ROWS - 10L)),
                step -> assertThat(
                                firstTen(table.where(Filter.greaterThan("k", 5000 + 10 * step)), Order.ascending("k")))
                        .startsWith(List.of(5001L + 10L * step))
                        .hasSize(10));
        for (IntConsumer question : questions) {
            assertThat(settledCost(table, question)).isPositive().isLessThan(ROWS / 50);
        }
    }

    private static Consumer<Editor> rowsOf(int from, int to) {
        return editor -> IntStream.range(from, to).filter(row -> row % 10 < 3).forEach(row -> editor.set(row, "k", 1L));
    }

    private static List<List<Object>> firstTen(Query query, Order order) {
        return query.orderBy(order).limit(10).select("k").toList();
    }

    /** Returns the rows that the index touches in a step, after the first 100. */
    private static long settledCost(Table table, IntConsumer step) {
        IntStream.range(0, 100).forEach(step);
        long before = touched(table);
        IntStream.range(100, 120).forEach(step);
        return (touched(table) - before) / 20;
    }

    private static long touched(Table table) {
        return table.indexStats().values().stream()
                .mapToLong(IndexStats::rowsTouched)
                .sum();
    }

    private static long countTen(Table table, long low) {
        return table.where(Filter.closedOpen("k", low, low + 10)).count();
    }

    private static String text(int number) {
        return "t" + (1_000_000 + number);
    }

    private static Table table(int rows, LongUnaryOperator keyOfRow) {
        return Table.builder("t")
                .column("k", LongStream.range(0, rows).map(keyOfRow).toArray())
                .column("v", new long[rows])
                .threads(1)
                .seed(2)
                .build();
    }
}
