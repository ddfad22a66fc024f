package dev.fissure.internal.engine.window;

import dev.fissure.internal.engine.flow.Run;
import dev.fissure.internal.engine.vector.Vector;

/** One call of a function over a window. */
@FunctionalInterface
public interface WindowFunction {
    /** Returns a value for each row of some whole partitions. */
    Vector apply(Partitions partitions, Run run);
}
