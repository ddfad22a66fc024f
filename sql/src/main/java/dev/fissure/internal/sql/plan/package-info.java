/** From the algebra to the engine's operators, and the plans that run them. */
@NullMarked
package dev.fissure.internal.sql.plan;

import org.jspecify.annotations.NullMarked;
