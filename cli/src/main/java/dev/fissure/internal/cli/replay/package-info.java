/** {@code fissure replay}: a file of ranges, answered on one column. */
@NullMarked
package dev.fissure.internal.cli.replay;

import org.jspecify.annotations.NullMarked;
