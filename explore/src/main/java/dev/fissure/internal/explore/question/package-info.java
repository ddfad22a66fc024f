/** Turns what the page asks into SQL, and the rows that come back into what it draws. */
@NullMarked
package dev.fissure.internal.explore.question;

import org.jspecify.annotations.NullMarked;
