package dev.fissure.benchmarks.table;

import dev.fissure.index.Strategy;
import dev.fissure.table.Filter;
import dev.fissure.table.Order;
import dev.fissure.table.Query;
import dev.fissure.table.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Workloads in which an index could lose to a scan. Each step returns a checksum of its answers. */
final class ChangingWork {
    private static final int BATCH = 500;
    private static final int LISTED_VALUES = 10_000;

    /** One workload on one table. */
    interface Steps {
        long step(int number);
    }

    /** A workload, with the steps that it takes to settle and the steps that are then timed. */
    record Work(String name, int settling, int timed, Function<ChangingWork, Steps> start) {}

    static final List<Work> ALL = List.of(
            new Work("sliding window on a sorted column", 300, 300, ChangingWork::slidingWindow),
            new Work("a dominant key whose rows are gone", 300, 300, ChangingWork::lostDominantKey),
            new Work("text filled after its first query", 100, 300, ChangingWork::lateText),
            new Work("a table that fills", 0, 0, ChangingWork::filling),
            new Work("IN with 10,000 values, nearly sorted", 10, 20, work -> work.listed(LISTED_VALUES)),
            new Work("IN with 500 values, nearly sorted", 50, 100, work -> work.listed(BATCH)),
            new Work("max", 100, 300, ChangingWork::greatest),
            new Work("top 10", 100, 300, ChangingWork::topTen),
            new Work("paging by key", 100, 300, ChangingWork::paging),
            new Work("max of a rising key, with inserts", 300, 300, ChangingWork::nextKey),
            new Work("every row updated between queries", 6, 6, ChangingWork::updateAll),
            new Work("2,000 random updates a query", 150, 100, work -> work.updates(4 * BATCH, 10)),
            new Work("200 random updates a query", 300, 300, work -> work.updates(200, 10)),
            new Work("10 random updates a wide query", 300, 300, work -> work.updates(10, work.rows / 2)),
            new Work("wide sums on a sorted column", 50, 100, ChangingWork::wideSums));

    private final int rows;
    private final Strategy strategy;
    private final SplittableRandom random = new SplittableRandom(1);

    ChangingWork(int rows, Strategy strategy) {
        this.rows = rows;
        this.strategy = strategy;
    }

    private Steps slidingWindow() {
        Table table = table(row -> row);
        return step -> {
            long oldest = (long) step * BATCH;
            table.edit(editor -> LongStream.range(0, BATCH).forEach(at -> editor.insert(rows + oldest + at, at)));
            return table.delete(Filter.lessThan("k", oldest + BATCH)) + sum(table, oldest + rows - BATCH, 2 * BATCH);
        };
    }

    private Steps lostDominantKey() {
        Table table = table(_ -> random.nextInt(10) < 3 ? 0 : 2 + random.nextInt(rows));
        Query waiting = table.where(Filter.equal("k", 0));
        IntStream.range(0, 10).forEach(_ -> waiting.count());
        table.update(Filter.equal("k", 0), Map.of("k", 1));
        return step -> {
            table.insert(0, step);
            return waiting.select("v").toList().hashCode();
        };
    }

    private Steps lateText() {
        Table table = Table.builder("t")
                .column("k", new String[] {"a"})
                .strategy(strategy)
                .build();
        table.where(Filter.equal("k", "a")).count();
        for (int done = 0; done < rows; done += 20 * BATCH) {
            table.edit(editor -> random.ints(20 * BATCH, 0, rows).forEach(key -> editor.insert(text(key))));
        }
        return _ -> {
            int low = random.nextInt(rows);
            return table.where(Filter.closedOpen("k", text(low), text(low + BATCH)))
                    .count();
        };
    }

    /** Every step is timed, from the empty table to the full one. */
    private Steps filling() {
        Table table = Table.builder("t")
                .column("k", new long[0])
                .column("v", new long[0])
                .strategy(strategy)
                .build();
        return _ -> {
            table.edit(editor -> random.longs(2 * BATCH, 0, rows).forEach(key -> editor.insert(key, key % 7)));
            return random.longs(20, 0, rows).map(low -> sum(table, low, 10)).sum();
        };
    }

    int fillingSteps() {
        return rows / (2 * BATCH);
    }

    private Steps listed(int values) {
        Table table = table(row -> row + random.nextInt(6 * BATCH));
        return _ -> table.where(
                        Filter.in("k", random.longs(values, 0, rows).boxed().toList()))
                .count();
    }

    private Steps greatest() {
        Table table = shuffled();
        return _ -> Objects.hashCode(table.query().max("k"));
    }

    private Steps topTen() {
        Query top = shuffled()
                .query()
                .orderBy(Order.descending("k"), Order.ascending("v"))
                .limit(10);
        return _ -> top.selectAll().toList().hashCode();
    }

    private Steps paging() {
        Table table = shuffled();
        long[] last = {rows / 3};
        return _ -> {
            var page = table.where(Filter.greaterThan("k", last[0]))
                    .orderBy(Order.ascending("k"), Order.ascending("v"))
                    .limit(10)
                    .selectAll()
                    .toList();
            last[0] = (Long) Objects.requireNonNull(page.getLast().getFirst());
            return page.hashCode();
        };
    }

    private Steps nextKey() {
        Table table = table(row -> row);
        return step -> {
            long next = (Long) Objects.requireNonNull(table.query().max("k")) + 1;
            table.insert(next, step);
            return next;
        };
    }

    private Steps updateAll() {
        Table table = shuffled();
        IntStream.range(0, 100).forEach(_ -> sum(table, random.nextInt(rows), 10));
        return step -> table.update(Filter.all(), Map.of("k", step)) + sum(table, step + 1, 10) + sum(table, -10, 10);
    }

    private Steps updates(int count, int width) {
        Table table = shuffled();
        return _ -> {
            table.edit(
                    editor -> random.ints(count, 0, rows).forEach(row -> editor.set(row, "k", random.nextLong(rows))));
            return sumOfKeys(table, random.nextInt(rows - width), width);
        };
    }

    private Steps wideSums() {
        Table table = table(row -> row);
        return _ -> sumOfKeys(table, random.nextInt(rows / 10), rows);
    }

    private Table shuffled() {
        return table(_ -> random.nextInt(rows));
    }

    private Table table(LongUnaryOperator keyOfRow) {
        return Table.builder("t")
                .column("k", LongStream.range(0, rows).map(keyOfRow).toArray())
                .column("v", LongStream.range(0, rows).toArray())
                .strategy(strategy)
                .build();
    }

    private static long sum(Table table, long low, long width) {
        return Objects.hashCode(
                table.where(Filter.closedOpen("k", low, low + width)).sum("v"));
    }

    private static long sumOfKeys(Table table, long low, long width) {
        return Objects.hashCode(
                table.where(Filter.closedOpen("k", low, low + width)).sum("k"));
    }

    private static String text(int key) {
        return "text " + (1_000_000_000 + key);
    }
}
