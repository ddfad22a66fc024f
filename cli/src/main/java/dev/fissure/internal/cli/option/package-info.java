/** Flags that several commands share. */
@NullMarked
package dev.fissure.internal.cli.option;

import org.jspecify.annotations.NullMarked;
