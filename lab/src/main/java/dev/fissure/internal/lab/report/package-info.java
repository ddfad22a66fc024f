/** Results as tables and as one self-contained page. */
@NullMarked
package dev.fissure.internal.lab.report;

import org.jspecify.annotations.NullMarked;
