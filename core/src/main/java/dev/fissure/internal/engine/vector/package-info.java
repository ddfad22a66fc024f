/** The engine's data: typed vectors of primitives, and batches of them that are computed on demand. */
@NullMarked
package dev.fissure.internal.engine.vector;

import org.jspecify.annotations.NullMarked;
