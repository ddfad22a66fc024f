/** The server of {@code fissure explore}. The page that it serves is among this package's resources. */
@NullMarked
package dev.fissure.internal.explore;

import org.jspecify.annotations.NullMarked;
