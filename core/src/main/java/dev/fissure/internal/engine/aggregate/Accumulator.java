package dev.fissure.internal.engine.aggregate;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The state of one aggregate for each of some groups. It belongs to one thread at a time. */
public interface Accumulator {
    /** Makes room for so many groups, which is never fewer than before. */
    void resize(int groups);

    /** Adds each row to its group, or all to group 0 if there are no groups. */
    void add(Vector[] arguments, int @Nullable [] groups, int size, Scratch scratch);

    /** Adds each of the first {@code count} groups of an accumulator of the same aggregate to its target here. */
    void merge(Accumulator other, int[] targets, int count);

    /** Returns the results of the first groups. More rows may follow, and then change the vector. */
    Vector results(int count, Run run);
}
