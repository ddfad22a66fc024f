/** What people ask when they explore a table, and TPC-H, beside DuckDB. */
@NullMarked
package dev.fissure.benchmarks.explore;

import org.jspecify.annotations.NullMarked;
