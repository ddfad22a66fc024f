/** {@code fissure sql}: the interactive shell, and the batch tool. */
@NullMarked
package dev.fissure.internal.cli.shell;

import org.jspecify.annotations.NullMarked;
