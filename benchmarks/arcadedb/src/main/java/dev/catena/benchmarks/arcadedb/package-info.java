/** ArcadeDB, embedded. */
@NullMarked
package dev.catena.benchmarks.arcadedb;

import org.jspecify.annotations.NullMarked;
