package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.OrderKeys;
import dev.fissure.internal.engine.vector.Relation;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import dev.fissure.internal.kernel.KeyArray;
import dev.fissure.internal.key.FloatKeys;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The quantile of the first argument that the second, a double, names. With no second it is the median. */
public final class Quantile extends Holistic {
    private static final int SORTED_BELOW = 32;

    private final boolean interpolate;
    private double fraction = 0.5;

    /** To interpolate, the values must be doubles. */
    public Quantile(ValueType type, boolean interpolate) {
        super(List.of(type));
        this.interpolate = interpolate;
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        if (arguments.length > 1) {
            fraction = arguments[1].doubles()[size - 1];
            if (!(fraction >= 0 && fraction <= 1)) {
                throw new IllegalArgumentException("The quantile " + fraction + " is not from 0 to 1.");
            }
        }
        super.add(arguments, groups, size, scratch);
    }

    @Override
    public void merge(Accumulator other, int[] targets, int count) {
        // A thread that saw no row still has the default.
        fraction = fraction == 0.5 ? ((Quantile) other).fraction : fraction;
        super.merge(other, targets, count);
    }

    @Override
    protected Vector results(Relation rows, int[] starts, int count, Run run) {
        Vector values = rows.vector(0);
        long[] keys = OrderKeys.ranks(values, run::checkpoint);
        long[] shuffled = values.type().isFloating() ? keys : keys.clone();
        VectorBuilder results = new VectorBuilder(values.type(), count, Scratch.HEAP);
        SplittableRandom random = new SplittableRandom(0);
        for (int group = 0; group < count; group++) {
            int from = starts[group];
            int to = starts[group + 1];
            if (from == to) {
                results.set(group, null);
            } else if (interpolate) {
                results.setDouble(group, interpolated(shuffled, from, to, random, run));
            } else {
                double rank = BigDecimal.valueOf(fraction)
                        .multiply(BigDecimal.valueOf(to - from))
                        .doubleValue();
                long key = select(shuffled, from, to, from + Math.max(0, (int) Math.ceil(rank) - 1), random, run);
                int row = from;
                while ((values.type().isFloating() ? OrderKeys.of(values.doubles()[row]) : keys[row]) != key) {
                    row++;
                }
                results.copy(group, values, row);
            }
        }
        return results.view(count);
    }

    private double interpolated(long[] keys, int from, int to, SplittableRandom random, Run run) {
        double position = fraction * (to - from - 1);
        int rank = from + (int) position;
        double below = FloatKeys.toDouble(select(keys, from, to, rank, random, run));
        if (position == Math.floor(position)) {
            return below;
        }
        double above = FloatKeys.toDouble(KeyArray.of(keys).min(rank + 1, to));
        return below == above ? below : below + (position - Math.floor(position)) * (above - below);
    }

    /** Moves the key of a rank to its place, with no greater one before it and no lesser one after it. */
    private static long select(long[] keys, int first, int end, int rank, SplittableRandom random, Run run) {
        int from = first;
        int to = end;
        while (to - from >= SORTED_BELOW) {
            run.checkpoint();
            long pivot = keys[random.nextInt(from, to)];
            int split = partition(keys, from, to, pivot);
            if (rank < split) {
                to = split;
            } else if (split > from) {
                from = split;
            } else {
                // The pivot is the least key, and may be all that there is.
                from = pivot == Long.MAX_VALUE ? to : partition(keys, from, to, pivot + 1);
                if (rank < from) {
                    return pivot;
                }
            }
        }
        Arrays.sort(keys, from, to);
        return keys[rank];
    }

    /** Moves the keys under a pivot to the front, with no branch to mispredict, and returns where the others start. */
    private static int partition(long[] keys, int from, int to, long pivot) {
        int split = from;
        for (int at = from; at < to; at++) {
            long key = keys[at];
            keys[at] = keys[split];
            keys[split] = key;
            split += key < pivot ? 1 : 0;
        }
        return split;
    }
}
