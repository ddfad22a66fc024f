package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** COUNT. */
public final class Count implements ReversibleAccumulator {
    private static final int LANES = 4;
    private static final long LEAST_ROWS_PER_GROUP = 16;

    private long[] counts = new long[0];

    @Override
    public void resize(int groups) {
        counts = Arrays.copyOf(counts, groups);
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        if (groups == null) {
            counts[0] += size;
            return;
        }
        long[] totals = counts;
        if (totals.length * LEAST_ROWS_PER_GROUP <= size) {
            addInLanes(groups, size, scratch.filled(0, LANES * totals.length));
            return;
        }
        for (int at = 0; at < size; at++) {
            totals[groups[at]]++;
        }
    }

    /** Neighbouring rows are often of one group, and with one counter each would have to wait for the last. */
    private void addInLanes(int[] groups, int size, int[] lanes) {
        for (int at = 0; at < size; at++) {
            lanes[LANES * groups[at] + (at & (LANES - 1))]++;
        }
        for (int lane = 0; lane < LANES * counts.length; lane++) {
            counts[lane / LANES] += lanes[lane];
        }
    }

    /** Counts rows that are known without being read. */
    public void add(int group, long rows) {
        counts[group] += rows;
    }

    @Override
    public void subtract(int group, Accumulator other, int otherGroup) {
        counts[group] -= ((Count) other).counts[otherGroup];
    }

    @Override
    public void combine(int group, Accumulator other, int otherGroup) {
        counts[group] += ((Count) other).counts[otherGroup];
    }

    @Override
    public Vector results(int count, Run run) {
        return Vector.of(ValueType.BIGINT, counts, count);
    }
}
