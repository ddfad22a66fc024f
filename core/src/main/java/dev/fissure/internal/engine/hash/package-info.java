/** Numbering distinct rows, which is what grouping, DISTINCT and joins have in common. */
@NullMarked
package dev.fissure.internal.engine.hash;

import org.jspecify.annotations.NullMarked;
