package dev.fissure.internal.sql.function;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.aggregate.AggregateFunction;
import dev.fissure.internal.engine.aggregate.Moments;
import dev.fissure.internal.engine.aggregate.Moments.Sums;
import dev.fissure.internal.engine.aggregate.Pick;
import dev.fissure.internal.engine.aggregate.Quantile;
import dev.fissure.internal.engine.vector.ValueOrder;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.sql.text.SqlError;
import dev.fissure.internal.sql.value.Casts;
import dev.fissure.internal.sql.value.ValueText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.jspecify.annotations.Nullable;

/** The aggregates, which serve GROUP BY and windows alike. */
final class AggregateFunctions {
    private static final ScalarFunction.Conversion TO_DOUBLES = (result, operands, position) -> ValueType.DOUBLE;
    private static final SqlReturnTypeInference DOUBLE = Declarations.typeOf(ValueType.DOUBLE);

    private AggregateFunctions() {}

    static void declare(Declarations all) {
        all.expanded(
                SqlLibraryOperators.ARRAY_AGG,
                SqlLibraryOperators.BOOL_AND,
                SqlLibraryOperators.BOOL_OR,
                SqlLibraryOperators.COUNTIF,
                SqlLibraryOperators.STRING_AGG);
        all.standardAggregate(
                "COUNT, REGR_COUNT, APPROX_COUNT_DISTINCT", (type, arguments) -> AggregateFunction.count());
        all.alias("COUNT_IF", "COUNTIF");
        all.alias("MEAN", "AVG");
        all.alias("LIST", "ARRAY_AGG");
        all.alias("GROUP_CONCAT", "STRING_AGG");
        all.alias("QUANTILE, APPROX_QUANTILE", "QUANTILE_DISC");
        all.alias("MIN_BY, ARGMIN", "ARG_MIN");
        all.alias("MAX_BY, ARGMAX", "ARG_MAX");
        all.alias("ARBITRARY", "FIRST");
        for (String name : List.of("FIRST", "LAST")) {
            all.aggregate(
                    name,
                    "any",
                    ReturnTypes.ARG0_FORCE_NULLABLE,
                    Declarations.AS_GIVEN,
                    (type, arguments) -> AggregateFunction.of(
                            type,
                            () -> new Pick(type, null, name.equals("LAST")),
                            AggregateFunction.Trait.SEES_NULLS,
                            AggregateFunction.Trait.KEEPS_ORDER));
        }
        // The first argument of these is y, so the engine's X is their y.
        regression(all, "REGR_AVGY", Sums::meanX);
        regression(all, "REGR_AVGX", Sums::meanY);
        regression(all, "REGR_SYY", Sums::squaresX);
        regression(all, "REGR_SXX", Sums::squaresY);
        regression(all, "REGR_SXY", Sums::products);
        regression(all, "REGR_SLOPE", sums -> sums.products() / sums.squaresY());
        regression(
                all,
                "REGR_INTERCEPT",
                sums -> sums.squaresY() == 0
                        ? null
                        : Double.valueOf(sums.meanX() - sums.products() / sums.squaresY() * sums.meanY()));
        regression(all, "REGR_R2", AggregateFunctions::determination);
        all.aggregate(
                "$PERCENTILE_DISC",
                "any, number",
                ReturnTypes.ARG0_FORCE_NULLABLE,
                Declarations.AS_GIVEN,
                ByGroup.of(AggregateFunctions::fromTop));
        all.standardAggregate("SUM, $SUM0", (type, arguments) -> AggregateFunction.sum(arguments.getFirst(), type));
        all.standardAggregate("AVG", (type, arguments) -> AggregateFunction.average(arguments.getFirst(), type));
        all.standardAggregate(
                "MIN, EVERY, BOOL_AND", (type, arguments) -> AggregateFunction.extreme(arguments.getFirst(), false));
        all.standardAggregate(
                "MAX, SOME, BOOL_OR, ANY_VALUE",
                (type, arguments) -> AggregateFunction.extreme(arguments.getFirst(), true));
        all.standardAggregate(
                "ARG_MIN",
                (type, arguments) -> AggregateFunction.of(
                        type, () -> new Pick(type, arguments.getLast(), false), AggregateFunction.Trait.KEEPS_ORDER));
        all.standardAggregate(
                "ARG_MAX",
                (type, arguments) -> AggregateFunction.of(
                        type, () -> new Pick(type, arguments.getLast(), true), AggregateFunction.Trait.KEEPS_ORDER));
        all.standardAggregate(
                "$ANY_ROW",
                (type, arguments) -> AggregateFunction.of(
                        type, () -> new Pick(type, null, false), AggregateFunction.Trait.SEES_NULLS));

        all.standardAggregate("VAR_POP, COVAR_POP", TO_DOUBLES, moments(sums -> covariance(sums, 0)));
        all.standardAggregate("VAR_SAMP, VARIANCE, COVAR_SAMP", TO_DOUBLES, moments(sums -> covariance(sums, 1)));
        all.standardAggregate("STDDEV_POP", TO_DOUBLES, moments(sums -> deviation(sums, 0)));
        all.standardAggregate("STDDEV_SAMP, STDDEV", TO_DOUBLES, moments(sums -> deviation(sums, 1)));
        all.aggregate(
                "CORR",
                "number, number",
                DOUBLE,
                TO_DOUBLES,
                moments(sums -> sums.products() / Math.sqrt(sums.squaresX() * sums.squaresY())));

        SqlReturnTypeInference between = ((SqlReturnTypeInference) TimeStatistic::resultType).orElse(DOUBLE);
        ScalarFunction.Conversion toResult = (result, operands, position) -> position == 0 ? result : ValueType.DOUBLE;
        Aggregator.Body interpolated = (type, arguments) -> {
            AggregateFunction numbers = quantile(true).of(ValueType.DOUBLE, arguments);
            return type.isFloating() ? numbers : TimeStatistic.of(type, numbers, true);
        };
        all.aggregate("MEDIAN", "any", between, toResult, interpolated);
        all.aggregate("QUANTILE_CONT", "any, number", between, toResult, interpolated);
        all.aggregate(
                "$AVG",
                "any",
                between,
                toResult,
                (type, arguments) ->
                        TimeStatistic.of(type, AggregateFunction.average(ValueType.BIGINT, ValueType.DOUBLE), false));
        all.aggregate(
                "$SUM",
                "any",
                ReturnTypes.ARG0_FORCE_NULLABLE,
                Declarations.AS_GIVEN,
                (type, arguments) -> Fold.of(
                        type,
                        (one, other) -> TimeArithmetic.interval(
                                TimeArithmetic.units(one).add(TimeArithmetic.units(other)), type)));
        all.aggregate("QUANTILE_DISC", "any, number", ReturnTypes.ARG0_FORCE_NULLABLE, toResult, quantile(false));

        all.standardAggregate("ARRAY_AGG", ByGroup.of(rows -> rows.isEmpty() ? null : ByGroup.firsts(rows)));
        all.standardAggregate("LISTAGG, STRING_AGG", ByGroup.of(AggregateFunctions::joined));
        all.standardAggregate("MODE", ByGroup.of(AggregateFunctions::commonest));
        all.standardAggregate("SINGLE_VALUE", ByGroup.of(rows -> {
            if (rows.size() > 1) {
                throw new SqlError(SqlError.Kind.BAD_VALUE, "single_value was given more than one row.");
            }
            return rows.isEmpty() ? null : rows.getFirst().getFirst();
        }));
    }

    private static void regression(Declarations all, String name, Function<Sums, @Nullable Double> statistic) {
        all.aggregate(name, "number, number", DOUBLE, TO_DOUBLES, moments(statistic));
    }

    private static @Nullable Double determination(Sums sums) {
        if (sums.squaresY() == 0) {
            return null;
        }
        return sums.squaresX() == 0 ? 1 : sums.products() * sums.products() / (sums.squaresX() * sums.squaresY());
    }

    /** PERCENTILE_DISC in descending order, which no fraction of the ascending order gives. */
    private static @Nullable Object fromTop(List<List<@Nullable Object>> rows) {
        List<Object> values = rows.stream()
                .filter(row -> !row.contains(null))
                .map(row -> requireNonNull(row.getFirst()))
                .sorted((one, other) -> ValueOrder.compare(other, one))
                .toList();
        if (values.isEmpty()) {
            return null;
        }
        BigDecimal fraction =
                Casts.shortestDecimal((Number) requireNonNull(rows.getFirst().getLast()));
        if (fraction.signum() < 0 || fraction.compareTo(BigDecimal.ONE) > 0) {
            throw new SqlError(SqlError.Kind.BAD_VALUE, "The quantile " + fraction + " is not from 0 to 1.");
        }
        int rank = fraction.multiply(BigDecimal.valueOf(values.size()))
                .setScale(0, RoundingMode.CEILING)
                .intValue();
        return values.get(Math.max(0, rank - 1));
    }

    private static Aggregator.Body moments(Function<Sums, @Nullable Double> statistic) {
        return (type, arguments) -> AggregateFunction.of(ValueType.DOUBLE, () -> new Moments(statistic));
    }

    private static Aggregator.Body quantile(boolean interpolate) {
        return (type, arguments) -> AggregateFunction.of(type, () -> new Quantile(type, interpolate));
    }

    /** Returns the covariance of the population (0) or of a sample (1); for one argument that is its variance. */
    private static @Nullable Double covariance(Sums sums, int correction) {
        return sums.count() <= correction ? null : Double.valueOf(sums.products() / (sums.count() - correction));
    }

    private static @Nullable Double deviation(Sums sums, int correction) {
        Double variance = covariance(sums, correction);
        return variance == null ? null : Double.valueOf(Math.sqrt(variance));
    }

    private static @Nullable String joined(List<List<@Nullable Object>> rows) {
        StringBuilder text = null;
        for (List<@Nullable Object> row : rows) {
            if (!row.contains(null)) {
                text = text == null
                        ? new StringBuilder()
                        : text.append(row.size() > 1 ? ValueText.of(requireNonNull(row.get(1))) : ",");
                text.append(ValueText.of(requireNonNull(row.getFirst())));
            }
        }
        return text == null ? null : text.toString();
    }

    /** Of values that are equally common, returns the one that reached that count first. */
    private static @Nullable Object commonest(List<List<@Nullable Object>> rows) {
        Map<Object, Integer> counts = new HashMap<>();
        Object best = null;
        int most = 0;
        for (Object value : ByGroup.firsts(rows)) {
            if (value != null && counts.merge(ValueOrder.canonical(value), 1, Integer::sum) > most) {
                best = value;
                most++;
            }
        }
        return best;
    }
}
