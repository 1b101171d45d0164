/**
 * The translator {@code cypher-for-gremlin}: openCypher's library, fitted to TinkerPop 3.8. No other package may name
 * this one or the library, which is an optional dependency.
 */
@NullMarked
package dev.catena.cypher.internal.legacy;

import org.jspecify.annotations.NullMarked;
