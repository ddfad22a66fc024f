package dev.fissure.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.copy.CopyStats;
import dev.fissure.internal.table.copy.Outline;
import dev.fissure.internal.table.copy.Tuning;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What copies of several columns cost, in rows touched and in bytes. */
class CopyUseTest {
    private static final int ROWS = 200_000;
    private static final int SPAN = 10_000;

    private final SplittableRandom random = new SplittableRandom(7);
    private final StoredTable table = create(8);

    private StoredTable create(int columns) {
        TableBuilder builder = Table.builder("t").threads(1).seed(1);
        for (int column = 0; column < columns; column++) {
            builder.column(name(column), random.ints(ROWS, 0, SPAN).toArray());
        }
        StoredTable built = (StoredTable) builder.build();
        built.setTuning(new Tuning(1_000, 50_000, 1_024, 64));
        return built;
    }

    private static String name(int column) {
        return "c" + column;
    }

    private static Filter range(int column, int low, int width) {
        return Filter.closedOpen(name(column), low, low + width);
    }

    private Filter randomBox(int first, int second) {
        return range(first, random.nextInt(SPAN - 1_000), 1_000)
                .and(range(second, random.nextInt(SPAN - 1_000), 1_000));
    }

    private CopyStats copy() {
        assertThat(table.copyStats()).hasSize(1);
        return table.copyStats().get(0);
    }

    private long touched() {
        return table.copyStats().stream().mapToLong(CopyStats::rowsTouched).sum();
    }

    /** Runs some steps, and returns the mean rows that those of the last fifth touched. */
    private long settled(int steps, IntConsumer step) {
        IntStream.range(0, steps * 4 / 5).forEach(step);
        long before = touched();
        IntStream.range(steps * 4 / 5, steps).forEach(step);
        assertThat(table.copyStats()).isNotEmpty();
        return (touched() - before) / (steps / 5);
    }

    private void max(Filter filter, int column) {
        table.where(filter).aggregate(Aggregate.max(name(column)));
    }

    @ParameterizedTest
    @CsvSource({"2, sweep, 40", "3, sweep, 25", "2, zoom, 40", "3, zoom, 25", "2, random, 40", "3, random, 25"})
    void everyOrderOfBoxesConverges(int columns, String order, int fewerThanAScan) {
        int width = 500;
        long rows = settled(
                400,
                step -> max(
                        Filter.allOf(IntStream.range(0, columns)
                                .mapToObj(column -> switch (order) {
                                    case "sweep" -> range(column, step * (SPAN - width) / 400, width);
                                    case "zoom" -> range(column, 3_000 + step * 5, 4_100 - step * 10);
                                    default -> range(column, random.nextInt(SPAN - width), width);
                                })
                                .toList()),
                        7));
        assertThat(rows).isLessThan(ROWS / fewerThanAScan);
    }

    @Test
    void oneQueryBuildsNothingAndNoneBuildsAll() {
        max(randomBox(0, 1), 2);
        assertThat(table.indexBytes()).isZero();
        max(randomBox(0, 1), 2);
        max(randomBox(0, 1), 2);
        assertThat(copy().copiedRows()).isBetween(1L, ROWS / 2L);
    }

    @Test
    void aNarrowRangeStaysWithItsIndex() {
        IntStream.range(0, 20).forEach(step -> max(range(0, random.nextInt(SPAN), 1), 1));
        assertThat(table.copyStats()).isEmpty();
        assertThat(table.indexStats()).containsOnlyKeys("c0");
    }

    @Test
    void aCopyAnswersNarrowRangesUntilAnIndexWouldHavePaid() {
        settled(50, step -> max(randomBox(0, 1), 2));
        max(range(2, 17, 1), 1);
        assertThat(table.indexStats()).doesNotContainKey("c2");
        IntStream.range(0, 200).forEach(step -> max(range(2, random.nextInt(SPAN), 1), 1));
        assertThat(table.indexStats()).containsKey("c2");
    }

    @Test
    void piecesInsideAWideRangeAnswerFromTheirSummaries() {
        assertThat(settled(
                        200,
                        step -> table.where(range(0, random.nextInt(SPAN / 2), SPAN / 2))
                                .aggregate(Aggregate.average("c1"), Aggregate.min("c2"))))
                .isLessThan(ROWS / 25);
    }

    @Test
    void aTopSkipsThePiecesThatCannotImproveIt() {
        assertThat(settled(
                        100,
                        step -> table.where(range(0, random.nextInt(SPAN / 2), SPAN / 2))
                                .orderBy(Order.descending("c1"))
                                .limit(5)
                                .selectAll()
                                .toList()))
                .isLessThan(ROWS / 20);
    }

    @Test
    void aBrushThatMovesALittleReadsOnlyItsEdge() {
        assertThat(settled(
                        200,
                        step -> table.where(range(0, 1_000, 5_000 + step).and(range(1, 2_000, 6_000)))
                                .groupBy(List.of("c2"), Aggregate.count())))
                .isLessThan(ROWS / 50);
    }

    @Test
    void manyChangedRowsLeaveTheirPiecesInOnePass() {
        settled(100, step -> max(randomBox(0, 1), 2));
        int pieces = copy().pieces();
        table.edit(editor -> IntStream.range(0, ROWS / 200).forEach(row -> editor.set(row * 200, "c0", -1)));
        assertThat(copy().pendingUpdates()).isEqualTo(ROWS / 200);
        assertThat(copy().copiedRows()).isEqualTo(ROWS - ROWS / 200);
        assertThat(copy().pieces()).isEqualTo(pieces);
        assertThat(table.where(range(0, 0, SPAN).and(range(1, 0, SPAN)))
                        .aggregate(Aggregate.count(), Aggregate.min("c2")))
                .startsWith((long) ROWS - ROWS / 200);
    }

    @Test
    void outlinesCoverASortedTableAndDrawAnUnsortedOneOnce() {
        StoredTable sorted = (StoredTable) Table.builder("t")
                .column(
                        "c0",
                        IntStream.range(0, ROWS).map(row -> row / (ROWS / SPAN)).toArray())
                .column("c1", random.ints(ROWS, 0, SPAN).toArray())
                .build();
        sorted.setTuning(new Tuning(1_000, 50_000, 1_024, 64));
        for (StoredTable each : List.of(sorted, table)) {
            IntStream.range(0, 40)
                    .forEach(step -> each.where(range(0, step, 5_000).and(range(1, step, 5_000)))
                            .aggregate(Aggregate.max("c1")));
            List<Outline> outlines = each.outlines("c0", "c1", 100);
            assertThat(outlines).hasSizeBetween(50, 100);
            assertThat(outlines.stream()
                                    .mapToDouble(piece -> (double) ((Integer) piece.right() - (Integer) piece.left())
                                            * ((Integer) piece.top() - (Integer) piece.bottom()))
                                    .sum()
                            / SPAN
                            / SPAN)
                    .isBetween(0.9, 1.0);
        }
    }

    @Test
    void aColumnJoinsAndLeavesWithoutLosingTheCracks() {
        settled(200, step -> max(randomBox(0, 1), 2));
        int pieces = copy().pieces();
        IntStream.range(0, 10).forEach(step -> max(randomBox(0, 1), 3));
        assertThat(copy().columns()).containsExactly("c0", "c1", "c2", "c3");
        assertThat(settled(120, step -> max(randomBox(0, 1), 3))).isLessThan(ROWS / 25);
        assertThat(copy().columns()).containsExactly("c0", "c1", "c3");
        assertThat(copy().pieces()).isGreaterThanOrEqualTo(pieces);
    }

    @Test
    void aCopyIsCutAnewWhenQueriesTurnToItsOtherColumn() {
        settled(50, step -> max(range(0, random.nextInt(SPAN), 200), 1));
        assertThat(settled(500, step -> max(range(1, random.nextInt(SPAN), 200), 0)))
                .isLessThan(ROWS / 20);
    }

    @Test
    void aCopyTakesItsColumnsAndARowIdAndATenth() {
        table.setTuning(new Tuning(1_000, 1 << 21, Tuning.DEFAULT.firstPieceRows(), Tuning.DEFAULT.leastSplitRows()));
        settled(2_000, step -> table.where(randomBox(0, 1)).aggregate(Aggregate.sum("c1"), Aggregate.min("c0")));
        assertThat(copy().pieces()).isGreaterThan(ROWS / 2_000);
        assertThat(copy().memoryBytes()).isBetween(12L * ROWS, 12L * ROWS * 11 / 10);
    }

    @Test
    void theLeastUsefulCopyGoesFirst() {
        table.setIndexBudget(2 * 13L * ROWS + ROWS);
        IntStream.range(0, 8).forEach(step -> max(randomBox(0, 1), 1));
        IntStream.range(0, 30).forEach(step -> max(randomBox(2, 3), 3));
        for (int step = 0; step < 60; step++) {
            max(randomBox(4, 5), 5);
            max(randomBox(2, 3), 3);
            assertThat(table.indexBytes()).isLessThanOrEqualTo(table.indexBudget());
        }
        assertThat(table.copyStats().stream().map(CopyStats::name)).containsExactlyInAnyOrder("(c2, c3)", "(c4, c5)");
    }

    @Test
    void filtersThatKeepChangingColumnsBuildLittle() {
        StoredTable wide = create(30);
        for (int step = 0; step < 300; step++) {
            wide.where(range(random.nextInt(30), 0, 5_000).and(range(random.nextInt(30), 2_000, 5_000)))
                    .aggregate(Aggregate.max(name(random.nextInt(30))));
        }
        assertThat(wide.copyStats().stream().mapToLong(CopyStats::copiedRows).sum())
                .isLessThan(3L * ROWS);
    }

    @Test
    void aLongListGetsNoCopy() {
        IntStream.range(0, 20)
                .forEach(step ->
                        max(Filter.in("c0", random.ints(1_000, 0, SPAN).boxed().toList()), 1));
        assertThat(table.copyStats()).isEmpty();
    }

    @Test
    void aFewChangesCostAFewRows() {
        long unchanged = settled(100, step -> max(randomBox(0, 1), 2));
        long rows = settled(100, step -> {
            table.edit(editor -> editor.set(random.nextInt(ROWS), "c0", random.nextInt(SPAN)));
            table.insert(1, 2, 3, 4, 5, 6, 7, 8);
            max(randomBox(0, 1), 2);
        });
        assertThat(rows).isLessThan(unchanged);
        assertThat(copy().pendingUpdates()).isBetween(90L, 100L);
    }
}
