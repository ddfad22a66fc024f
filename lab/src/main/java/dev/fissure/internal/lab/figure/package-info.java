/** The paper's experiments, as grids of workloads and strategies. */
@NullMarked
package dev.fissure.internal.lab.figure;

import org.jspecify.annotations.NullMarked;
