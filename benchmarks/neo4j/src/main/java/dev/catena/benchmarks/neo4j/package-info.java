/** Neo4j, embedded, through its public API. */
@NullMarked
package dev.catena.benchmarks.neo4j;

import org.jspecify.annotations.NullMarked;
