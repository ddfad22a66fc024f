/** The tables of a database, by name. */
@NullMarked
package dev.fissure.internal.sql.catalog;

import org.jspecify.annotations.NullMarked;
