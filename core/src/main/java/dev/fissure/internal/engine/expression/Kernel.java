package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The body of a function: a loop over vectors. */
@FunctionalInterface
public interface Kernel {
    /** Returns {@code size} results, and changes no operand. It may return one of them. */
    Vector apply(Vector[] operands, int size, Scratch scratch);

    /** Tries the same on longs and doubles of which some are arbitrary, as those of NULLs are. Returns null if it cannot. */
    default @Nullable Vector attempt(Vector[] operands, int size, Scratch scratch) {
        return null;
    }
}
