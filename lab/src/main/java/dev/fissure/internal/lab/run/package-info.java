/** Times one strategy on one workload, and checks its answers. */
@NullMarked
package dev.fissure.internal.lab.run;

import org.jspecify.annotations.NullMarked;
