package dev.fissure.internal.engine.aggregate;

/** An accumulator from which rows can be taken out again, with no trace left of them. */
interface ReversibleAccumulator extends FixedAccumulator {
    /** Undoes {@link #combine}. */
    void subtract(int group, Accumulator other, int otherGroup);
}
