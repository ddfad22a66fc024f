package dev.fissure.internal.engine.flow;

/** A step of a plan. It holds no state, since runs share it. */
@FunctionalInterface
public interface Operator {
    /** Does all that must come before the first row, such as sorting, and returns the rows. */
    Source open(Run run);
}
