/** The entry to Cypher for the other modules: {@link dev.catena.cypher.internal.CypherEngine} and its results. */
@NullMarked
package dev.catena.cypher.internal;

import org.jspecify.annotations.NullMarked;
