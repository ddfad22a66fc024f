package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** COUNT. */
public final class Count implements FixedAccumulator {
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
        for (int at = 0; at < size; at++) {
            totals[groups[at]]++;
        }
    }

    /** Counts rows that are known without being read. */
    public void add(int group, long rows) {
        counts[group] += rows;
    }

    public long of(int group) {
        return counts[group];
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
