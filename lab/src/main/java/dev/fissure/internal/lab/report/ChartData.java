package dev.fissure.internal.lab.report;

import static java.util.stream.Collectors.joining;

import dev.fissure.internal.lab.figure.Shape;
import dev.fissure.internal.lab.run.Run;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The numbers behind the pictures, as JSON arrays. Names never pass through here: scripts read them from the page. */
final class ChartData {
    private ChartData() {}

    /** Returns, for each run, {@code [cut off, queries, seconds each, cumulative seconds, rows touched each]}. */
    static String of(List<Run> runs) {
        return runs.stream().map(ChartData::of).collect(joining(",", "[", "]"));
    }

    /** Returns {@code [lows, highs]}. */
    static String of(Shape shape) {
        return "[" + array(shape.bars(), Shape.Bar::low) + "," + array(shape.bars(), Shape.Bar::high) + "]";
    }

    private static String of(Run run) {
        return List.of(
                        run.cutOff(),
                        run.curve().stream().map(Run.Point::queries).toList(),
                        array(run.curve(), point -> point.meanNanos() / 1e9),
                        array(run.curve(), point -> point.cumulativeNanos() / 1e9),
                        array(run.curve(), Run.Point::meanTouched))
                .toString();
    }

    private static <T> String array(List<T> items, ToDoubleFunction<T> value) {
        return items.stream()
                .map(item -> Float.toString((float) value.applyAsDouble(item)))
                .collect(joining(",", "[", "]"));
    }
}
