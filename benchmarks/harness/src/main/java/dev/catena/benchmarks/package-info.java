/** The benchmark harness. It knows no database: an {@link Engine} stands for each. */
@NullMarked
package dev.catena.benchmarks;

import org.jspecify.annotations.NullMarked;
