/** One clear message and an exit status for whatever goes wrong. */
@NullMarked
package dev.fissure.internal.cli.failure;

import org.jspecify.annotations.NullMarked;
