/** The functions of SQL. Each is declared in one place, with its names, its types and its body. */
@NullMarked
package dev.fissure.internal.sql.function;

import org.jspecify.annotations.NullMarked;
