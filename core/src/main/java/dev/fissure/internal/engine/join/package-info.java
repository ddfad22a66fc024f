/** Joins: one side is kept in memory, hashed and perhaps sorted, and the other streams past it. */
@NullMarked
package dev.fissure.internal.engine.join;

import org.jspecify.annotations.NullMarked;
