/** Calcite's validator and converter, set to follow our types and rules. */
@NullMarked
package dev.fissure.internal.sql.validate;

import org.jspecify.annotations.NullMarked;
