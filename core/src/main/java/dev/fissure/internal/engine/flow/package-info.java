/** How rows flow through a plan: operators open into sources, whose parts are read by several threads. */
@NullMarked
package dev.fissure.internal.engine.flow;

import org.jspecify.annotations.NullMarked;
