/** Sorting, and finding the first rows without sorting them all. */
@NullMarked
package dev.fissure.internal.engine.sort;

import org.jspecify.annotations.NullMarked;
