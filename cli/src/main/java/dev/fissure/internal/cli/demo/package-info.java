/** {@code fissure demo}: four strategies race over a generated sky survey. */
@NullMarked
package dev.fissure.internal.cli.demo;

import org.jspecify.annotations.NullMarked;
