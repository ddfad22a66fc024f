package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG of floating-point values, with the rounding error of each addition summed beside them (Knuth's two-sum).
 * Threads and cracking change the order of the rows, and with the errors added back the order hardly shows.
 */
final class FloatingSum implements FixedAccumulator {
    private static final int COUNT = 0;
    private static final int SUM = 1;
    private static final int ERROR = 2;
    private static final int WIDTH = 3;

    private final boolean average;
    private double[] state = new double[0];

    FloatingSum(boolean average) {
        this.average = average;
    }

    @Override
    public void resize(int groups) {
        state = Arrays.copyOf(state, VectorBuilder.grown(0, (long) WIDTH * groups));
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        double[] values = arguments[0].doubles();
        if (groups == null) {
            add(values, size);
            return;
        }
        double[] sums = state;
        for (int at = 0; at < size; at++) {
            int place = WIDTH * groups[at];
            sums[place + COUNT]++;
            sums[place + ERROR] += roundingError(sums[place + SUM], values[at]);
            sums[place + SUM] += values[at];
        }
    }

    private void add(double[] values, int size) {
        double sum = state[SUM];
        double error = state[ERROR];
        for (int at = 0; at < size; at++) {
            error += roundingError(sum, values[at]);
            sum += values[at];
        }
        state[COUNT] += size;
        state[SUM] = sum;
        state[ERROR] = error;
    }

    @Override
    public void combine(int group, Accumulator other, int otherGroup) {
        double[] theirs = ((FloatingSum) other).state;
        int place = WIDTH * group;
        int from = WIDTH * otherGroup;
        state[place + COUNT] += theirs[from + COUNT];
        state[place + ERROR] += theirs[from + ERROR] + roundingError(state[place + SUM], theirs[from + SUM]);
        state[place + SUM] += theirs[from + SUM];
    }

    @Override
    public Vector results(int count, Run run) {
        VectorBuilder results = new VectorBuilder(ValueType.DOUBLE, count, Scratch.HEAP);
        for (int group = 0; group < count; group++) {
            double rows = state[WIDTH * group + COUNT];
            double error = state[WIDTH * group + ERROR];
            // After an infinity the error is NaN, and means nothing.
            double sum = state[WIDTH * group + SUM] + (Double.isFinite(error) ? error : 0);
            if (rows == 0) {
                results.set(group, null);
            } else {
                results.setDouble(group, average ? sum / rows : sum);
            }
        }
        return results.view(count);
    }

    private static double roundingError(double first, double second) {
        double sum = first + second;
        double secondPart = sum - first;
        return (first - (sum - secondPart)) + (second - secondPart);
    }
}
