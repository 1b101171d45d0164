/** DuckDB as a peer. */
@NullMarked
package dev.catena.benchmarks.duckdb;

import org.jspecify.annotations.NullMarked;
