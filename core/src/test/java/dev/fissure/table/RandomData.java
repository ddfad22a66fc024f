package dev.fissure.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Random rows of every type, with NULLs and extremes, and random filters with their meaning in plain Java. */
final class RandomData {
    static final List<Column> COLUMNS = List.of(
            new Column("boolean", ColumnType.BOOLEAN),
            new Column("integer", ColumnType.INTEGER),
            new Column("bigint", ColumnType.BIGINT),
            new Column("real", ColumnType.REAL),
            new Column("double", ColumnType.DOUBLE),
            new Column("price", ColumnType.decimal(7, 2)),
            new Column("amount", ColumnType.decimal(18, 4)),
            new Column("date", ColumnType.DATE),
            new Column("time", ColumnType.TIMESTAMP),
            new Column("nanos", ColumnType.TIMESTAMP_NANOS),
            new Column("text", ColumnType.TEXT));

    private static final int SPREAD = 500;
    private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();
    private static final List<Double> ODD_DOUBLES =
            List.of(0.0, -0.0, Double.NaN, Double.longBitsToDouble(-1), 1 / 0.0, -1 / 0.0, Double.MIN_VALUE);

    /** The last two are in one order as UTF-16, and in the other as code points. */
    private static final List<String> PREFIXES = List.of("", "a", "a\0", "\u00e9", "\uFFFD", "\uD83D\uDE00");

    /** A filter, and its value for a row: true, false, or null for unknown. */
    record Check(Filter filter, Function<List<Object>, Boolean> truth) {
        boolean matches(List<Object> row) {
            return Boolean.TRUE.equals(truth.apply(row));
        }
    }

    private final SplittableRandom random;

    RandomData(SplittableRandom random) {
        this.random = random;
    }

    int column() {
        return random.nextInt(COLUMNS.size());
    }

    List<Object> row() {
        List<Object> row = new ArrayList<>();
        for (int column = 0; column < COLUMNS.size(); column++) {
            row.add(value(column));
        }
        return row;
    }

    /** The INTEGER column is seldom NULL, so that it goes from having no NULLs to having some. */
    Object value(int column) {
        if (random.nextInt(column == 1 ? 5_000 : 12) == 0) {
            return null;
        }
        return random.nextInt(25) == 0 ? oddValue(column) : valueAt(column, random.nextInt(-SPREAD, SPREAD));
    }

    private Object valueAt(int column, int step) {
        ColumnType type = COLUMNS.get(column).type();
        return switch (type.kind()) {
            case BOOLEAN -> step >= 0;
            case INTEGER -> step;
            case BIGINT -> step * 10_000_000_019L;
            case REAL -> step / 10f;
            case DOUBLE -> step / 10.0;
            case DECIMAL -> BigDecimal.valueOf(step * 7L, type.scale());
            case DATE -> LocalDate.ofEpochDay(step);
            case TIMESTAMP -> EPOCH.plusHours(step * 6L).plusNanos(step % 3 * (type.scale() == 6 ? 1_000L : 1L));
            case TEXT -> "k" + (step + 3 * SPREAD);
        };
    }

    private Object oddValue(int column) {
        ColumnType type = COLUMNS.get(column).type();
        boolean high = random.nextBoolean();
        return switch (type.kind()) {
            case BOOLEAN -> high;
            case INTEGER -> high ? Integer.MAX_VALUE : Integer.MIN_VALUE;
            case BIGINT -> high ? Long.MAX_VALUE : Long.MIN_VALUE;
            case REAL -> pick(ODD_DOUBLES).floatValue();
            case DOUBLE -> pick(ODD_DOUBLES);
            case DECIMAL ->
                new BigDecimal((high ? "" : "-") + "9".repeat(type.precision())).movePointLeft(type.scale());
            case DATE -> LocalDate.ofEpochDay(high ? Integer.MAX_VALUE : Integer.MIN_VALUE);
            case TIMESTAMP -> EPOCH.plusYears((high ? 1 : -1) * (type.scale() == 6 ? 200_000L : 290L));
            case TEXT -> pick(PREFIXES) + pick(PREFIXES) + pick(PREFIXES);
        };
    }

    /** Returns a value of the column, or one that lies between its values. */
    private Object bound(int column) {
        Object value = value(column);
        if (random.nextInt(3) > 0) {
            return value;
        }
        if (value instanceof Integer || value instanceof Long || value instanceof BigDecimal) {
            return new BigDecimal(value.toString()).add(new BigDecimal(random.nextBoolean() ? "0.00001" : "-0.00001"));
        }
        if (value instanceof LocalDateTime time) {
            return random.nextBoolean() ? time.toLocalDate() : time.plusNanos(1);
        }
        return value instanceof LocalDate date ? date.atTime(0, 0, 0, random.nextInt(2)) : value;
    }

    /** Returns a filter that matches few rows, so that an index drives it. */
    Check narrow(int column) {
        int step = random.nextInt(-SPREAD, SPREAD);
        return between(column, step, step + random.nextInt(-1, 6));
    }

    private Check between(int column, int firstStep, int lastStep) {
        Object low = valueAt(column, firstStep);
        Object high = valueAt(column, lastStep);
        return new Check(
                Filter.between(COLUMNS.get(column).name(), low, high),
                row -> and(
                        test(row.get(column), low, order -> order >= 0),
                        test(row.get(column), high, order -> order <= 0)));
    }

    /** Returns a filter on one column that mostly matches a good share of the rows. */
    Check brush(int column) {
        if (random.nextInt(5) == 0) {
            Check one = leaf(column);
            Check other = leaf(column);
            return new Check(one.filter.or(other.filter), row -> or(one.truth.apply(row), other.truth.apply(row)));
        }
        return between(column, random.nextInt(-SPREAD / 2, -SPREAD / 3), random.nextInt(SPREAD / 3, SPREAD / 2));
    }

    /** Returns any filter, whose leaves lean towards one column so that they meet. */
    Check filter(int depth, int column) {
        if (depth == 0 || random.nextInt(4) == 0) {
            return leaf(random.nextBoolean() ? column : column());
        }
        Check first = filter(depth - 1, column);
        if (random.nextInt(4) == 0) {
            return new Check(Filter.not(first.filter), row -> not(first.truth.apply(row)));
        }
        Check second = filter(depth - 1, column);
        return random.nextBoolean()
                ? new Check(
                        first.filter.and(second.filter), row -> and(first.truth.apply(row), second.truth.apply(row)))
                : new Check(first.filter.or(second.filter), row -> or(first.truth.apply(row), second.truth.apply(row)));
    }

    private Check leaf(int column) {
        String name = COLUMNS.get(column).name();
        Object bound = bound(column);
        return switch (random.nextInt(13)) {
            case 0 -> comparison(Filter.lessThan(name, bound), column, bound, order -> order < 0);
            case 1 -> comparison(Filter.atMost(name, bound), column, bound, order -> order <= 0);
            case 2 -> comparison(Filter.greaterThan(name, bound), column, bound, order -> order > 0);
            case 3 -> comparison(Filter.atLeast(name, bound), column, bound, order -> order >= 0);
            case 4 -> comparison(Filter.equal(name, bound), column, bound, order -> order == 0);
            case 5 -> comparison(Filter.notEqual(name, bound), column, bound, order -> order != 0);
            case 6 -> new Check(Filter.isNull(name), row -> row.get(column) == null);
            case 7 -> new Check(Filter.isNotNull(name), row -> row.get(column) != null);
            case 8 -> in(column);
            default -> narrow(column);
        };
    }

    private Check in(int column) {
        Object[] values = new Object[random.nextInt(6)];
        Arrays.setAll(values, at -> bound(column));
        return new Check(Filter.in(COLUMNS.get(column).name(), Arrays.asList(values)), row -> {
            Boolean any = false;
            for (Object value : values) {
                any = or(any, test(row.get(column), value, order -> order == 0));
            }
            return any;
        });
    }

    private static Check comparison(Filter filter, int column, Object bound, IntPredicate holds) {
        return new Check(filter, row -> test(row.get(column), bound, holds));
    }

    private static Boolean test(Object value, Object bound, IntPredicate holds) {
        return (value == null || bound == null) ? null : holds.test(Model.compare(value, bound));
    }

    private static Boolean not(Boolean truth) {
        return truth == null ? null : !truth;
    }

    private static Boolean and(Boolean first, Boolean second) {
        if (Boolean.FALSE.equals(first) || Boolean.FALSE.equals(second)) {
            return false;
        }
        return (first == null || second == null) ? null : true;
    }

    private static Boolean or(Boolean first, Boolean second) {
        return not(and(not(first), not(second)));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
