/** {@code fissure bench}: its options, the user's files, and its output. The experiments are in the module lab. */
@NullMarked
package dev.fissure.internal.cli.bench;

import org.jspecify.annotations.NullMarked;
