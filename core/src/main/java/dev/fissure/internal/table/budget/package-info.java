/** The memory that a table's indexes and copies share. */
@NullMarked
package dev.fissure.internal.table.budget;

import org.jspecify.annotations.NullMarked;
