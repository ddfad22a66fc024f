/** The command that opens a table in the browser. */
@NullMarked
package dev.fissure.internal.cli.explore;

import org.jspecify.annotations.NullMarked;
