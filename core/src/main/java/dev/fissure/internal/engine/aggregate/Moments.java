package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Statistics of the first and the last argument, which are doubles, by Welford's stable update and Chan's merge. */
public final class Moments implements FixedAccumulator {
    private static final int COUNT = 0;
    private static final int MEAN_X = 1;
    private static final int MEAN_Y = 2;
    private static final int SQUARES_X = 3;
    private static final int SQUARES_Y = 4;
    private static final int PRODUCTS = 5;
    private static final int WIDTH = 6;

    /** A group's count and means, and its sums of the squares and products of the distances from those means. */
    public record Sums(double count, double meanX, double meanY, double squaresX, double squaresY, double products) {}

    private final Function<Sums, @Nullable Double> statistic;
    private double[] state = new double[0];

    /** The statistic is asked only of a group that has rows. */
    public Moments(Function<Sums, @Nullable Double> statistic) {
        this.statistic = statistic;
    }

    @Override
    public void resize(int groups) {
        state = Arrays.copyOf(state, VectorBuilder.grown(0, (long) WIDTH * groups));
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        double[] xs = arguments[0].doubles();
        double[] ys = arguments[arguments.length - 1].doubles();
        if (groups == null) {
            combine(0, sumsOf(xs, ys, size));
            return;
        }
        double[] sums = state;
        for (int at = 0; at < size; at++) {
            int place = WIDTH * groups[at];
            double count = ++sums[place + COUNT];
            double stepX = xs[at] - sums[place + MEAN_X];
            double stepY = ys[at] - sums[place + MEAN_Y];
            sums[place + MEAN_X] += stepX / count;
            sums[place + MEAN_Y] += stepY / count;
            sums[place + SQUARES_X] += stepX * (xs[at] - sums[place + MEAN_X]);
            sums[place + SQUARES_Y] += stepY * (ys[at] - sums[place + MEAN_Y]);
            sums[place + PRODUCTS] += stepX * (ys[at] - sums[place + MEAN_Y]);
        }
    }

    /** Two passes need no division for each row. Counting from the first row makes equal values give exactly 0. */
    private static Sums sumsOf(double[] xs, double[] ys, int size) {
        double offsetX = 0;
        double offsetY = 0;
        for (int at = 0; at < size; at++) {
            offsetX += xs[at] - xs[0];
            offsetY += ys[at] - ys[0];
        }
        double meanX = xs[0] + offsetX / size;
        double meanY = ys[0] + offsetY / size;
        double squaresX = 0;
        double squaresY = 0;
        double products = 0;
        for (int at = 0; at < size; at++) {
            double x = xs[at] - meanX;
            double y = ys[at] - meanY;
            squaresX += x * x;
            squaresY += y * y;
            products += x * y;
        }
        return new Sums(size, meanX, meanY, squaresX, squaresY, products);
    }

    @Override
    public void combine(int group, Accumulator other, int otherGroup) {
        combine(group, ((Moments) other).sums(otherGroup));
    }

    private void combine(int group, Sums more) {
        if (more.count == 0) {
            return;
        }
        int place = WIDTH * group;
        double known = state[place + COUNT];
        double share = more.count / (known + more.count);
        double stepX = more.meanX - state[place + MEAN_X];
        double stepY = more.meanY - state[place + MEAN_Y];
        double weight = known * share;
        state[place + COUNT] += more.count;
        state[place + MEAN_X] += stepX * share;
        state[place + MEAN_Y] += stepY * share;
        state[place + SQUARES_X] += more.squaresX + weight * stepX * stepX;
        state[place + SQUARES_Y] += more.squaresY + weight * stepY * stepY;
        state[place + PRODUCTS] += more.products + weight * stepX * stepY;
    }

    private Sums sums(int group) {
        int place = WIDTH * group;
        return new Sums(
                state[place + COUNT],
                state[place + MEAN_X],
                state[place + MEAN_Y],
                state[place + SQUARES_X],
                state[place + SQUARES_Y],
                state[place + PRODUCTS]);
    }

    @Override
    public Vector results(int count, Run run) {
        VectorBuilder results = new VectorBuilder(ValueType.DOUBLE, count, Scratch.HEAP);
        for (int group = 0; group < count; group++) {
            results.set(group, state[WIDTH * group + COUNT] == 0 ? null : statistic.apply(sums(group)));
        }
        return results.view(count);
    }
}
