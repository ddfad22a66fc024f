/** From Calcite's relational tree to our own algebra. */
@NullMarked
package dev.fissure.internal.sql.translate;

import org.jspecify.annotations.NullMarked;
