/** The operators that need no package of their own. */
@NullMarked
package dev.fissure.internal.engine.operator;

import org.jspecify.annotations.NullMarked;
