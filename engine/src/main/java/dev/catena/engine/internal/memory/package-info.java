/** The pool of query memory, reservations on it, and estimates of heap sizes. It knows neither TinkerPop nor Cypher. */
@NullMarked
package dev.catena.engine.internal.memory;

import org.jspecify.annotations.NullMarked;
