/** A query as a tree of relational steps. Values have names that hold throughout it, and no positions. */
@NullMarked
package dev.fissure.internal.sql.algebra;

import org.jspecify.annotations.NullMarked;
