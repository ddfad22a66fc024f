/** Expressions, which compute a vector from a batch. */
@NullMarked
package dev.fissure.internal.engine.expression;

import org.jspecify.annotations.NullMarked;
