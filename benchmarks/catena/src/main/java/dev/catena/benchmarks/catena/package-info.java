/** Catena, and TinkerGraph, which shares its version of TinkerPop. */
@NullMarked
package dev.catena.benchmarks.catena;

import org.jspecify.annotations.NullMarked;
