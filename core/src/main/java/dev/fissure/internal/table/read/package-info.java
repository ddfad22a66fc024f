/** Turns the keys that a table stores into the engine's batches, from contiguous runs or by row ids. */
@NullMarked
package dev.fissure.internal.table.read;

import org.jspecify.annotations.NullMarked;
