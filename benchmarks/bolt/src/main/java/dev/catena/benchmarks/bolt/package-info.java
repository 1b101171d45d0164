/** What Neo4j's Java driver asks of a Bolt server. It touches no engine. */
@NullMarked
package dev.catena.benchmarks.bolt;

import org.jspecify.annotations.NullMarked;
