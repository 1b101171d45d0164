/**
 * Cypher's values and operators, over plain Java objects: null, Boolean, Long, Double, String, List, Map, TinkerPop's
 * Vertex, Edge and Path, five {@code java.time} types and the store's duration. Whatever comes from outside passes
 * {@link dev.catena.cypher.internal.value.Values#fromJava} first. Values are never changed once made.
 */
@NullMarked
package dev.catena.cypher.internal.value;

import org.jspecify.annotations.NullMarked;
