/** Sequences of ranges and updates: the patterns of the paper's Figure 7, and query logs. */
@NullMarked
package dev.fissure.internal.lab.workload;

import org.jspecify.annotations.NullMarked;
