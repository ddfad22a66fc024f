package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import dev.fissure.internal.kernel.KernelChoice;
import dev.fissure.internal.key.FloatKeys;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** MIN or MAX of longs or doubles. Inverting all bits reverses the order of keys, so one loop does both. */
final class Extreme implements FixedAccumulator {
    private final ValueType type;
    private final long inversion;
    private long[] least = new long[0];
    private boolean[] seen = new boolean[0];

    Extreme(ValueType type, boolean greatest) {
        this.type = type;
        this.inversion = greatest ? -1 : 0;
    }

    @Override
    public void resize(int groups) {
        int known = least.length;
        least = Arrays.copyOf(least, groups);
        seen = Arrays.copyOf(seen, groups);
        Arrays.fill(least, known, groups, Long.MAX_VALUE);
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        long[] keys = type.isFloating() ? keys(arguments[0].doubles(), size, scratch) : arguments[0].longs();
        if (groups == null) {
            least[0] = least(keys, size, inversion, least[0]);
            seen[0] = true;
            return;
        }
        for (int at = 0; at < size; at++) {
            int group = groups[at];
            least[group] = Math.min(least[group], keys[at] ^ inversion);
            seen[group] = true;
        }
    }

    /** The zeros keep their signs, so which of them is the result does not depend on the order of the rows. */
    private static long[] keys(double[] values, int size, Scratch scratch) {
        long[] keys = scratch.longs(size);
        KernelChoice.active().kernels().encode(values, 0, size, keys);
        return keys;
    }

    private static long least(long[] keys, int size, long inversion, long start) {
        long best = start;
        for (int at = 0; at < size; at++) {
            best = Math.min(best, keys[at] ^ inversion);
        }
        return best;
    }

    @Override
    public void combine(int group, Accumulator other, int otherGroup) {
        least[group] = Math.min(least[group], ((Extreme) other).least[otherGroup]);
        seen[group] |= ((Extreme) other).seen[otherGroup];
    }

    @Override
    public Vector results(int count, Run run) {
        VectorBuilder results = new VectorBuilder(type, count, Scratch.HEAP);
        for (int group = 0; group < count; group++) {
            if (!seen[group]) {
                results.set(group, null);
            } else if (type.isFloating()) {
                results.setDouble(group, FloatKeys.toDouble(least[group] ^ inversion));
            } else {
                results.setUnits(group, least[group] ^ inversion);
            }
        }
        return results.view(count);
    }
}
