/** Rows as Java records, and as text for people. */
@NullMarked
package dev.fissure.internal.table.record;

import org.jspecify.annotations.NullMarked;
