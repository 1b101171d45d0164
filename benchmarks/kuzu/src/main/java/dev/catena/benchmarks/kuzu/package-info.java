/** Kuzu as a peer. */
@NullMarked
package dev.catena.benchmarks.kuzu;

import org.jspecify.annotations.NullMarked;
