package dev.fissure.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.index.Strategy;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Extremes and top rows by an index are those of a scan, with ties, NULLs, both zeros and NaNs, while rows change. */
class IndexedOrderTest {
    private static final int ROWS = 20_000;
    private static final double[] ODD = {0.0, -0.0, Double.NaN, Double.longBitsToDouble(-1), Double.NEGATIVE_INFINITY};

    private final SplittableRandom random = new SplittableRandom(Long.getLong("fissure.test.seed", 0));

    @ParameterizedTest
    @ValueSource(strings = {"auto", "sort", "crack", "aicc"})
    void anIndexGivesTheAnswersOfAScan(String strategy) {
        List<Supplier<Double>> shapes = List.of(
                () -> random.nextDouble(-1, 1),
                () -> (double) random.nextInt(-300, 300),
                () -> random.nextInt(500) == 0 ? ODD[random.nextInt(ODD.length)] : random.nextDouble(),
                () -> random.nextInt(ROWS) > 20 ? null : Double.valueOf(random.nextDouble()),
                () -> random.nextInt(10) == 0 ? null : Double.valueOf(Math.exp(random.nextDouble(-300, 300))));
        for (Supplier<Double> shape : shapes) {
            List<Double> values = Stream.generate(shape).limit(ROWS).toList();
            List<Table> tables = List.of(table(values, strategy), table(values, "scan"));
            for (int round = 0; round < 60; round++) {
                int row = random.nextInt(ROWS);
                Double value = shape.get();
                tables.forEach(table -> table.edit(editor -> editor.set(row, "k", value)));
                Function<Table, Object> question = question(shape.get());

                assertThat(question.apply(tables.get(0)))
                        .as("round %d", round)
                        .isEqualTo(question.apply(tables.get(1)));
            }
            assertThat(tables.get(0).indexStats()).containsOnlyKeys("k");
        }
    }

    private Function<Table, Object> question(Double bound) {
        Filter filter = switch (bound == null ? 0 : random.nextInt(5)) {
            case 0 -> Filter.all();
            case 1 -> Filter.greaterThan("k", bound);
            case 2 -> Filter.atMost("k", bound).or(Filter.isNull("k"));
            case 3 -> Filter.atMost("k", 0.0);
            default -> Filter.atLeast("k", 0.0);
        };
        if (random.nextInt(3) == 0) {
            // Either zero may be an extreme, so adding zero makes them one.
            return table -> table.where(filter).aggregate(Aggregate.max("k"), Aggregate.min("k")).stream()
                    .map(extreme -> extreme == null ? null : Double.valueOf((Double) extreme + 0.0))
                    .toList();
        }
        Order plain = random.nextBoolean() ? Order.ascending("k") : Order.descending("k");
        Order order = random.nextInt(4) == 0 ? plain.nullsFirst() : plain;
        int limit = random.nextInt(1, 40);
        return table -> table.where(filter)
                .orderBy(order, Order.ascending("id"))
                .limit(limit)
                .select("id")
                .toList();
    }

    private static Table table(List<Double> values, String strategy) {
        return Table.builder("t")
                .column("k", ColumnType.DOUBLE, values)
                .column("id", IntStream.range(0, ROWS).toArray())
                .strategy(Strategy.parse(strategy))
                .build();
    }
}
