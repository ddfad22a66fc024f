/** Copies of the columns that queries filter and read together, cracked on whichever of them the queries cut. A copy is a row of segments, each a k-d tree over a range of the table's rows. So it is built a segment at a time, threads crack it side by side, and a large change costs only the segments that it reaches. */
@NullMarked
package dev.fissure.internal.table.copy;

import org.jspecify.annotations.NullMarked;
