package dev.fissure.internal.engine.aggregate;

/** An accumulator whose state for a group has a fixed size, so that partial results are cheap to keep and combine. */
public interface FixedAccumulator extends Accumulator {
    /** Adds a group of an accumulator of the same class, which may be this one, as if its rows came later. */
    void combine(int group, Accumulator other, int otherGroup);

    @Override
    default void merge(Accumulator other, int[] targets, int count) {
        for (int group = 0; group < count; group++) {
            combine(targets[group], other, group);
        }
    }
}
