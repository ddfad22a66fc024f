package dev.fissure.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.table.StoredTable;
import dev.fissure.internal.table.copy.CopyStats;
import dev.fissure.internal.table.copy.Tuning;
import dev.fissure.table.RandomData.Check;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Copies of several columns against a plain model, through changes, tight budgets and a snapshot taken midway. */
class CopyModelTest {
    static final Tuning TINY = new Tuning(500, 1_500, 128, 12);
    private static final long SEED = Long.getLong("fissure.test.seed", 0);
    private static final int STEPS = 320;

    private SplittableRandom random;
    private RandomData data;
    private StoredTable table;
    private final Map<Integer, List<Object>> rows = new TreeMap<>();
    /** The columns that queries dwell on for a while, and the present condition on each. */
    private final Map<Integer, Check> brushes = new TreeMap<>();

    private int measured;
    private int grouped;

    @ParameterizedTest
    @CsvSource({
        "1, 1, 1000000000",
        "2, 3, 1000000000",
        "3, 2, 330000",
        "4, 3, 1000000000",
        "5, 1, 200000",
        "6, 2, 1000000000"
    })
    void answersAsTheModelDoes(long seed, int threads, long budget) {
        random = new SplittableRandom(SEED + seed);
        data = new RandomData(random);
        TableBuilder builder = Table.builder("t").threads(threads).seed(seed);
        RandomData.COLUMNS.forEach(column -> builder.column(column.name(), column.type()));
        for (int row = 0; row < 6_000; row++) {
            rows.put(row, data.row());
            builder.row(rows.get(row).toArray());
        }
        table = (StoredTable) builder.build();
        long answeredByCopies = 0;
        for (int step = 0; step < STEPS; step++) {
            if (step % (STEPS / 2) == 0) {
                StoredTable restored = StoredTable.restore(table.export());
                restored.setIndexOptions(table.indexOptions());
                restored.setIndexBudget(budget);
                restored.setTuning(TINY);
                table = restored;
            }
            if (step % 40 == 0) {
                turnToOtherColumns();
            }
            long before = copyQueries();
            try {
                query();
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError("seed " + (SEED + seed) + ", step " + step + ", " + check().filter(), failure);
            }
            answeredByCopies += copyQueries() > before ? 1 : 0;
            assertThat(table.indexBytes()).isLessThanOrEqualTo(budget);
            if (random.nextInt(5) == 0) {
                change();
            }
        }
        assertThat(answeredByCopies).isGreaterThan(STEPS / 8);
    }

    private long copyQueries() {
        return table.copyStats().stream().mapToLong(CopyStats::queries).sum();
    }

    private void turnToOtherColumns() {
        brushes.keySet().removeIf(column -> random.nextInt(3) > 0);
        while (brushes.size() < 2 + random.nextInt(2)) {
            move(data.column());
        }
        measured = data.column();
        grouped = data.column();
    }

    private void move(int column) {
        brushes.put(column, data.brush(column));
    }

    private Check check() {
        List<Check> all = List.copyOf(brushes.values());
        return new Check(
                Filter.allOf(all.stream().map(Check::filter).toList()),
                row -> all.stream().allMatch(each -> each.matches(row)));
    }

    private static String name(int column) {
        return RandomData.COLUMNS.get(column).name();
    }

    private void query() {
        List<Integer> columns = List.copyOf(brushes.keySet());
        // Linked charts ask again under the filter of the last query, also after a change.
        if (random.nextInt(5) > 1) {
            move(columns.get(random.nextInt(columns.size())));
        }
        Check all = check();
        Check other = data.brush(columns.get(0));
        Check check = random.nextInt(5) > 0
                ? all
                : new Check(all.filter().or(other.filter()), row -> all.matches(row) || other.matches(row));
        Query query = table.where(check.filter());
        List<List<Object>> matches =
                rows.values().stream().filter(check::matches).toList();
        switch (random.nextInt(6)) {
            case 0, 1 -> checkTotals(query, matches);
            case 2, 3 -> checkGroups(query, matches);
            case 4 -> checkTop(query, matches);
            default -> {
                Check narrow = data.narrow(columns.get(0));
                assertThat(query.where(narrow.filter()).selectAll().toList().stream()
                                .map(Model::canonical))
                        .isEqualTo(matches.stream()
                                .filter(narrow::matches)
                                .map(Model::canonical)
                                .toList());
            }
        }
    }

    private void checkTotals(Query query, List<List<Object>> matches) {
        String column = name(measured);
        ColumnType type = RandomData.COLUMNS.get(measured).type();
        List<Aggregate> aggregates =
                new ArrayList<>(List.of(Aggregate.count(column), Aggregate.min(column), Aggregate.max(column)));
        if (Model.isExactNumber(type)) {
            aggregates.addAll(List.of(Aggregate.sum(column), Aggregate.average(column)));
        }
        assertThat(Model.canonical(query.aggregate(aggregates.toArray(Aggregate[]::new))))
                .isEqualTo(Model.totals(matches, measured, type));
    }

    private void checkGroups(Query query, List<List<Object>> matches) {
        Map<Object, List<Object>> expected = new HashMap<>();
        for (List<Object> row : matches) {
            Object key = Model.canonical(row.get(grouped));
            List<Object> group = expected.computeIfAbsent(key, absent -> Arrays.asList(key, 0L, null));
            group.set(1, (Long) group.get(1) + 1);
            if (row.get(5) instanceof BigDecimal price) {
                group.set(2, group.get(2) == null ? price : price.add((BigDecimal) group.get(2)));
            }
        }
        // A bare count is a histogram, which has a path of its own.
        boolean bare = random.nextBoolean();
        expected.replaceAll((key, group) -> bare ? group.subList(0, 2) : group);
        List<List<Object>> groups = bare
                ? query.groupBy(List.of(name(grouped)), Aggregate.count())
                : query.groupBy(List.of(name(grouped)), Aggregate.count(), Aggregate.sum(name(5)));
        assertThat(groups).hasSize(expected.size());
        groups.stream().map(Model::canonical).forEach(group -> assertThat(group).isEqualTo(expected.get(group.get(0))));
    }

    private void checkTop(Query query, List<List<Object>> matches) {
        boolean descending = random.nextBoolean();
        boolean nullsFirst = random.nextInt(4) == 0;
        int limit = random.nextInt(1, 40);
        Order order = descending ? Order.descending(name(measured)) : Order.ascending(name(measured));
        assertThat(query.orderBy(nullsFirst ? order.nullsFirst() : order).limit(limit).selectAll().toList().stream()
                        .map(Model::canonical))
                .isEqualTo(matches.stream()
                        .sorted(Model.order(measured, descending, nullsFirst))
                        .limit(limit)
                        .map(Model::canonical)
                        .toList());
    }

    private void change() {
        int count = random.nextInt(30) == 0 ? 400 : random.nextInt(1, 5);
        List<Integer> ids = new ArrayList<>(rows.keySet());
        table.edit(editor -> {
            for (int done = 0; done < count; done++) {
                int id = ids.get(random.nextInt(ids.size()));
                int kind = random.nextInt(4);
                if (kind == 0 || !rows.containsKey(id)) {
                    List<Object> row = data.row();
                    rows.put(editor.insert(row.toArray()), row);
                } else if (kind == 1) {
                    editor.delete(id);
                    rows.remove(id);
                } else {
                    int column =
                            kind == 2 ? measured : brushes.keySet().iterator().next();
                    rows.get(id).set(column, data.value(column));
                    editor.set(id, name(column), rows.get(id).get(column));
                }
            }
        });
    }

    /** Each edit moves rows within the box and keeps their sum, so every state of the table gives the same answers. */
    @Test
    void readersAndWritersOnManyThreadsSeeWholeStates() throws Exception {
        int size = 8_000;
        int[] values = new int[size];
        Arrays.fill(values, 5);
        table = (StoredTable) Table.builder("t")
                .column("x", new SplittableRandom(1).ints(size, 0, 1000).toArray())
                .column("y", new SplittableRandom(2).ints(size, 0, 1000).toArray())
                .column("v", values)
                .threads(2)
                .build();
        table.setTuning(TINY);
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int thread = 0; thread < 5; thread++) {
            SplittableRandom own = new SplittableRandom(thread);
            boolean writes = thread < 2;
            tasks.add(() -> {
                for (int step = 0; step < 400; step++) {
                    if (writes) {
                        table.edit(editor -> moveOneRow(editor, own));
                        Thread.sleep(1);
                    } else {
                        // The two halves are one query, so they are of one state wherever the cut falls.
                        int cut = own.nextInt(1000);
                        Filter halves = Filter.lessThan("x", cut)
                                .and(Filter.atLeast("y", 0))
                                .or(Filter.atLeast("x", cut).and(Filter.lessThan("y", 1000)));
                        assertThat(table.where(halves).aggregate(Aggregate.count(), Aggregate.sum("v")))
                                .containsExactly((long) size, BigDecimal.valueOf(5L * size));
                    }
                }
                return null;
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(tasks.size());
        try {
            for (Future<Void> task : pool.invokeAll(tasks)) {
                task.get();
            }
        } finally {
            pool.shutdown();
        }
        assertThat(copyQueries()).isPositive();
    }

    private void moveOneRow(Editor editor, SplittableRandom own) {
        Batch batch = table.where(Filter.atLeast("v", 5)).select().iterator().next();
        int row = batch.rowId(own.nextInt(batch.size()));
        if (own.nextBoolean()) {
            editor.set(row, "x", own.nextInt(1000));
        } else {
            editor.delete(row);
            editor.insert(own.nextInt(1000), own.nextInt(1000), 5);
        }
    }
}
