/** Times one engine's queries, and keeps the results. It knows no database: a {@link Driver} stands for each. */
@NullMarked
package dev.catena.benchmarks.snb.trial;

import org.jspecify.annotations.NullMarked;
