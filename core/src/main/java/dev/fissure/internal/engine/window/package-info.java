/** Window functions, computed over sorted partitions. */
@NullMarked
package dev.fissure.internal.engine.window;

import org.jspecify.annotations.NullMarked;
