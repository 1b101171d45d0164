/** Catena, and the peers that can share its class path: TinkerGraph and JGraphT. */
@NullMarked
package dev.catena.benchmarks.catena;

import org.jspecify.annotations.NullMarked;
