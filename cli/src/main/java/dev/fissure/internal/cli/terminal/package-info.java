/** The standard streams, and text that is safe and tidy on a terminal. */
@NullMarked
package dev.fissure.internal.cli.terminal;

import org.jspecify.annotations.NullMarked;
