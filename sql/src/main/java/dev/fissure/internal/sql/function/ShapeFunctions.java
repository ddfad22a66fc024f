package dev.fissure.internal.sql.function;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.vector.ValueType;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The rarer statistics of a distribution. Each takes all of a group's numbers at once. */
final class ShapeFunctions {
    private ShapeFunctions() {}

    static void declare(Declarations all) {
        statistic(all, "PRODUCT", values -> Arrays.stream(values).reduce(1, (product, next) -> product * next));
        statistic(
                all,
                "GEOMEAN, GEOMETRIC_MEAN",
                values -> Math.exp(mean(
                        Arrays.stream(values).map(NumberFunctions::positive).map(Math::log))));
        statistic(all, "MAD", values -> {
            double median = median(Arrays.stream(values));
            return median(Arrays.stream(values).map(value -> Math.abs(value - median)));
        });
        statistic(all, "SKEWNESS", values -> {
            double n = values.length;
            return n < 3
                    ? null
                    : Double.valueOf(
                            Math.sqrt(n * (n - 1)) / (n - 2) * moment(values, 3) / Math.pow(moment(values, 2), 1.5));
        });
        statistic(all, "KURTOSIS", values -> {
            double n = values.length;
            double variance = moment(values, 2);
            return n < 4 || variance == 0
                    ? null
                    : Double.valueOf((n - 1)
                            * ((n + 1) * moment(values, 4) / (variance * variance) - 3 * (n - 1))
                            / ((n - 2) * (n - 3)));
        });
    }

    private static void statistic(Declarations all, String names, Function<double[], @Nullable Double> body) {
        all.aggregate(
                names,
                "number",
                Declarations.typeOf(ValueType.DOUBLE),
                (result, operands, position) -> result,
                ByGroup.of(rows -> {
                    double[] values = rows.stream()
                            .filter(row -> row.getFirst() != null)
                            .mapToDouble(row -> (Double) requireNonNull(row.getFirst()))
                            .toArray();
                    return values.length == 0 ? null : body.apply(values);
                }));
    }

    private static double mean(DoubleStream values) {
        return values.average().orElseThrow();
    }

    private static double moment(double[] values, int power) {
        double mean = mean(Arrays.stream(values));
        return mean(Arrays.stream(values).map(value -> Math.pow(value - mean, power)));
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
