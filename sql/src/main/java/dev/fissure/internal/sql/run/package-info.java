/** What one execution of a statement is given, and what it gives. */
@NullMarked
package dev.fissure.internal.sql.run;

import org.jspecify.annotations.NullMarked;
