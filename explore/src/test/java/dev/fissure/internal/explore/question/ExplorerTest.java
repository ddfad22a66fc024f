package dev.fissure.internal.explore.question;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fissure.internal.sql.DatabaseControl;
import dev.fissure.jdbc.FissureDriver;
import dev.fissure.table.ColumnType;
import dev.fissure.table.Table;
import dev.fissure.table.TableBuilder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares each bin with a plain loop over awkward columns. */
class ExplorerTest {
    private static final int ROWS = 2000;

    private Connection connection;

    @BeforeEach
    void connect() throws SQLException {
        connection = new FissureDriver().connect("jdbc:fissure:", null);
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
    }

    static Stream<Arguments> columns() {
        SplittableRandom random = new SplittableRandom(17);
        double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -Double.MAX_VALUE, -0.0, 1e200};
        LocalDateTime epoch = LocalDateTime.of(1970, 1, 1, 0, 0);
        return Stream.of(
                column("hundredths", ColumnType.DOUBLE, _ -> random.nextInt(-100, 100) / 100.0),
                column("not finite", ColumnType.DOUBLE, row -> row < odd.length ? odd[row] : random.nextGaussian()),
                column("tiny", ColumnType.DOUBLE, _ -> random.nextDouble() * 1e-30),
                column("only NaN", ColumnType.DOUBLE, _ -> Double.NaN),
                column("only NULL", ColumnType.INTEGER, _ -> null),
                column("one value", ColumnType.DOUBLE, _ -> 2.7),
                column("real", ColumnType.REAL, row -> row == 0 ? Float.NaN : random.nextInt(130) / 10f),
                column("decimal", ColumnType.decimal(9, 2), _ -> BigDecimal.valueOf(random.nextInt(-999, 999), 2)),
                column("integer ends", ColumnType.INTEGER, row -> row % 2 == 0 ? Integer.MIN_VALUE : Integer.MAX_VALUE),
                column(
                        "hashes",
                        ColumnType.BIGINT,
                        row -> row == 0 ? Long.MIN_VALUE : row == 1 ? Long.MAX_VALUE : random.nextLong()),
                column("large and close", ColumnType.BIGINT, _ -> (1L << 60) + random.nextInt(100_000)),
                column(
                        "dates",
                        ColumnType.DATE,
                        row -> row == 0 ? LocalDate.of(9999, 12, 31) : LocalDate.ofEpochDay(random.nextInt(-300, 300))),
                column(
                        "date ends",
                        ColumnType.DATE,
                        row -> row % 2 == 0 ? LocalDate.of(9999, 12, 31) : LocalDate.of(1, 1, 1)),
                column(
                        "around 1970",
                        ColumnType.TIMESTAMP,
                        _ -> epoch.plusNanos(random.nextLong(-20_000_000, 20_000_000) * 1000)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("columns")
    void eachBinHoldsTheRowsBetweenItsEdges(String name, ColumnType type, List<Object> values) throws SQLException {
        Explorer explorer =
                explore(Table.builder("t").column(name, type, values).build());
        Histogram whole = histogram(explorer, "");
        check(whole, values);
        assertThat(whole.outside()).isLessThanOrEqualTo(name.equals("only NaN") ? ROWS : ROWS / 100);
        double middle = whole.start() + whole.step() * (whole.counts().length >> 1);
        for (double width : new double[] {3 * whole.step(), whole.step() / 1000}) {
            check(histogram(explorer, ",low:" + middle + ",high:" + (middle + width)), values);
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("columns")
    void eachCellOfTheMapHoldsTheRowsBetweenItsEdges(String name, ColumnType type, List<Object> values)
            throws SQLException {
        List<Object> heights = IntStream.range(0, ROWS)
                .<Object>mapToObj(
                        row -> row % 7 == 0 ? null : row == 1 ? Integer.valueOf(900) : Integer.valueOf(row % 41 - 20))
                .toList();
        Explorer explorer = explore(Table.builder("t")
                .column(name, type, values)
                .column("height", ColumnType.INTEGER, heights)
                .build());
        for (String zoom : List.of("", ",low:-5,high:5")) {
            Density map = (Density) explorer.answer(
                    Message.parse("{kind:density,x:{column:0,cells:30},y:{column:1,cells:20" + zoom + "},filters:[]}"),
                    explorer.newRound());
            int[] counts = new int[map.counts().length];
            for (int row = 0; row < ROWS; row++) {
                int x = binOf(
                        values.get(row),
                        map.x().start(),
                        map.x().step(),
                        map.x().count());
                int y = binOf(
                        heights.get(row),
                        map.y().start(),
                        map.y().step(),
                        map.y().count());
                if (x >= 0 && y >= 0) {
                    counts[y * map.x().count() + x]++;
                }
            }
            assertThat(map.counts()).isEqualTo(counts);
        }
    }

    @Test
    void theFirstMapFiltersOnlyWhereTheRowsOffItCouldMakeManyGroups() throws SQLException {
        int[] near = new SplittableRandom(1).ints(ROWS, 0, 100).toArray();
        int[] far = near.clone();
        near[0] = 1000;
        far[0] = 1_000_000_000;
        Explorer explorer = explore(
                Table.builder("t").column("near", near).column("far", far).build());
        for (int column = 0; column < 2; column++) {
            Round round = explorer.newRound();
            explorer.answer(
                    Message.parse("{kind:density,x:{column:0,cells:99},y:{column:" + column + ",cells:99},filters:[]}"),
                    round);
            assertThat(round.timings().getLast().sql().contains("WHERE")).isEqualTo(column == 1);
        }
    }

    @Test
    void outliersDoNotSqueezeTheAxis() throws SQLException {
        double[] values = new SplittableRandom(1).doubles(ROWS, 0, 100).toArray();
        values[0] = 1e15;
        values[1] = -1e6;
        Histogram histogram =
                histogram(explore(Table.builder("t").column("x", values).build()), "");
        assertThat(histogram.outside()).isEqualTo(2);
        assertThat(histogram.step()).isLessThanOrEqualTo(2);
    }

    @Test
    void anAxisIsTrimmedWithoutCountingAgain() throws SQLException {
        int[] values = new SplittableRandom(1).ints(ROWS, -50, 100).toArray();
        values[0] = 2000;
        values[1] = -1000;
        Explorer explorer = explore(Table.builder("t").column("x", values).build());
        Round round = explorer.newRound();
        Histogram histogram = (Histogram) explorer.answer(Message.parse("{kind:histogram,column:0,filters:[]}"), round);
        check(
                histogram,
                Arrays.stream(values).<Object>mapToObj(Integer::valueOf).toList());
        assertThat(histogram.outside()).isEqualTo(2);
        assertThat(round.timings()).hasSize(2);
    }

    @Test
    void chartsArePreparedNumbersFirstAndTheirStatementsReportedOnce() throws SQLException {
        Explorer explorer = explore(Table.builder("t")
                .column("name", new String[] {"a", "b", "b"})
                .column("x", new int[] {1, 2, 3})
                .build());
        explorer.prepareFirstCharts(Runnable::run);
        assertThat(((Overview) explorer.answer(Message.parse("{kind:overview}"), explorer.newRound())).quickest())
                .containsExactly(1, 0);
        for (int statements : new int[] {1, 0}) {
            Round round = explorer.newRound();
            // A cancelled round runs no statement of its own.
            round.cancel();
            assertThat(((Commonest) explorer.answer(
                                    Message.parse("{kind:commonest,column:0,filters:[],picked:[]}"), round))
                            .bars())
                    .containsExactly(new Commonest.Bar("b", 2), new Commonest.Bar("a", 1));
            assertThat(round.timings()).hasSize(statements);
        }
    }

    @Test
    void anEmptyTableHasEmptyCharts() throws SQLException {
        assertThat(histogram(explore(Table.builder("t").column("x", new int[0]).build()), "")
                        .counts())
                .containsOnly(0);
    }

    @Test
    void aPickedValueKeepsItsBarAndCount() throws SQLException {
        String[] values = IntStream.range(1, 200)
                .mapToObj(row -> "v" + (int) Math.sqrt(row))
                .toArray(String[]::new);
        Explorer explorer = explore(Table.builder("t").column("x", values).build());
        Commonest commonest = (Commonest) explorer.answer(
                Message.parse("{kind:commonest,column:0,filters:[],picked:[v1,gone]}"), explorer.newRound());
        assertThat(commonest.more()).isTrue();
        assertThat(commonest.bars())
                .hasSize(10)
                .startsWith(new Commonest.Bar("v13", 27))
                .endsWith(new Commonest.Bar("v1", 3), new Commonest.Bar("gone", 0));
    }

    @Test
    void aWideTableStartsWithoutNamesConstantsAndEmptyColumns() throws SQLException {
        TableBuilder table = Table.builder("t")
                .column("name", new String[] {"a", "b", "c"})
                .column("constant", new int[] {1, 1, 1})
                .column("empty", new String[3]);
        IntStream.range(0, 10).forEach(column -> table.column("c" + column, new int[] {1, 2, 3}));
        Explorer explorer = explore(table.build());
        assertThat(((Overview) explorer.answer(Message.parse("{kind:overview}"), explorer.newRound())).charts())
                .containsExactly(3, 4, 5, 6, 7, 8, 9, 10);
    }

    private static Arguments column(String name, ColumnType type, IntFunction<Object> value) {
        return Arguments.of(
                name,
                type,
                IntStream.range(0, ROWS)
                        .mapToObj(row -> row % 50 == 49 ? null : value.apply(row))
                        .toList());
    }

    private Explorer explore(Table table) throws SQLException {
        connection.unwrap(DatabaseControl.class).add(table);
        return new Explorer(connection, table.name());
    }

    private static Histogram histogram(Explorer explorer, String zoom) throws SQLException {
        return (Histogram)
                explorer.answer(Message.parse("{kind:histogram,column:0,filters:[]" + zoom + "}"), explorer.newRound());
    }

    private static void check(Histogram histogram, List<Object> values) {
        long[] counts = new long[histogram.counts().length];
        values.stream()
                .mapToInt(value -> binOf(value, histogram.start(), histogram.step(), counts.length))
                .filter(bin -> bin >= 0)
                .forEach(bin -> counts[bin]++);
        long nulls = values.stream().filter(Objects::isNull).count();
        assertThat(histogram.counts()).isEqualTo(counts);
        assertThat(histogram.nulls()).isEqualTo(nulls);
        assertThat(histogram.outside())
                .isEqualTo(values.size() - nulls - Arrays.stream(counts).sum());
    }

    /** Returns -1 for a value that is in no bin. */
    private static int binOf(@Nullable Object value, double start, double step, int bins) {
        double bin = Optional.ofNullable(value)
                .flatMap(ExplorerTest::position)
                .map(position -> position.subtract(new BigDecimal(start))
                        .divide(new BigDecimal(step), 0, RoundingMode.FLOOR)
                        .doubleValue())
                .orElse(-1.0);
        return bin >= 0 && bin < bins ? (int) bin : -1;
    }

    private static Optional<BigDecimal> position(Object value) {
        return switch (value) {
            case LocalDate date -> position(date.atStartOfDay());
            case LocalDateTime time -> position(time.toEpochSecond(ZoneOffset.UTC));
            case Float real -> position(real.doubleValue());
            case Double number -> Optional.of(number).filter(Double::isFinite).map(BigDecimal::new);
            default -> Optional.of(new BigDecimal(value.toString()));
        };
    }
}
