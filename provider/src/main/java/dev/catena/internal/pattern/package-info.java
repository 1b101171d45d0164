/**
 * What a query asks of the graph, with no word on how to find it. Gremlin's steps and Cypher's clauses both become a
 * {@link dev.catena.internal.pattern.Pattern}. A pattern is immutable and may be shared between threads.
 */
@NullMarked
package dev.catena.internal.pattern;

import org.jspecify.annotations.NullMarked;
