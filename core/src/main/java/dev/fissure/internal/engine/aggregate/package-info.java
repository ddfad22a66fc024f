/** Grouping, and the aggregates: each is an accumulator with its state in arrays, a place for each group. */
@NullMarked
package dev.fissure.internal.engine.aggregate;

import org.jspecify.annotations.NullMarked;
