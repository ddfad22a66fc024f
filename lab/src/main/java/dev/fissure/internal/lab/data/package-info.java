/** The columns that experiments run on. */
@NullMarked
package dev.fissure.internal.lab.data;

import org.jspecify.annotations.NullMarked;
