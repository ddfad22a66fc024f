/** Rewrites of the algebra: subqueries become joins, filters move down, and joins are put in order. */
@NullMarked
package dev.fissure.internal.sql.optimize;

import org.jspecify.annotations.NullMarked;
