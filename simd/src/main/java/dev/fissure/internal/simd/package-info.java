/** The kernels on the Vector API. */
@NullMarked
package dev.fissure.internal.simd;

import org.jspecify.annotations.NullMarked;
