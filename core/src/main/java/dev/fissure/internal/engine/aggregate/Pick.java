package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.ValueType;
import dev.fissure.internal.engine.vector.Vector;
import dev.fissure.internal.engine.vector.VectorBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The first argument of one row of each group: the earliest row whose last argument is least, or greatest. That is
 * ARG_MIN and ARG_MAX, and with one argument MIN and MAX of any type. With no key it is the first or the last row.
 */
public final class Pick implements FixedAccumulator {
    private final VectorBuilder values;
    private final @Nullable VectorBuilder keys;
    private final boolean greatest;
    private int capacity;
    private boolean[] seen = new boolean[0];

    public Pick(ValueType value, @Nullable ValueType key, boolean greatest) {
        this.values = new VectorBuilder(value, 0, Scratch.HEAP);
        this.keys = key == null ? null : new VectorBuilder(key, 0, Scratch.HEAP);
        this.greatest = greatest;
    }

    @Override
    public void resize(int groups) {
        seen = Arrays.copyOf(seen, groups);
        values.reserve(groups);
        if (keys != null) {
            keys.reserve(groups);
        }
        for (; capacity < groups; capacity++) {
            values.set(capacity, null);
        }
    }

    @Override
    public void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch) {
        Vector key = arguments[arguments.length - 1];
        for (int at = 0; at < size; at++) {
            offer(groups == null ? 0 : groups[at], arguments[0], key, at);
        }
    }

    @Override
    public void combine(int group, Accumulator other, int otherGroup) {
        Pick theirs = (Pick) other;
        if (theirs.seen[otherGroup]) {
            Vector value = theirs.values.view(theirs.capacity);
            offer(group, value, theirs.keys == null ? value : theirs.keys.view(theirs.capacity), otherGroup);
        }
    }

    private void offer(int group, Vector value, Vector key, int at) {
        if (seen[group]) {
            int order = keys == null ? 1 : key.compare(at, keys.view(capacity), group);
            if (greatest ? order <= 0 : order >= 0) {
                return;
            }
        }
        seen[group] = true;
        values.copy(group, value, at);
        if (keys != null) {
            keys.copy(group, key, at);
        }
    }

    @Override
    public Vector results(int count, Run run) {
        return values.view(count);
    }
}
