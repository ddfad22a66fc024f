package dev.fissure.internal.engine.expression;

import dev.fissure.internal.engine.vector.Scratch;
import dev.fissure.internal.engine.vector.Vector;

/** The body of a function: a loop over vectors. */
@FunctionalInterface
public interface Kernel {
    /** Returns {@code size} results, and changes no operand. It may return one of them. */
    Vector apply(Vector[] operands, int size, Scratch scratch);
}
