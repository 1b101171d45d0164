/** JanusGraph, embedded, on Berkeley DB. */
@NullMarked
package dev.catena.benchmarks.janusgraph;

import org.jspecify.annotations.NullMarked;
