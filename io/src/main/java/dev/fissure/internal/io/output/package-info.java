/** Rows into a file of the format that its name asks for. */
@NullMarked
package dev.fissure.internal.io.output;

import org.jspecify.annotations.NullMarked;
