package dev.catena.cypher.internal.run;

import dev.catena.internal.structure.GraphAccess;
import org.apache.tinkerpop.gremlin.structure.Graph;

/**
 * The graph that statements run on.
 *
 * @param memoryBytes a cap on what one run holds to sort, group and buffer, besides the pool's
 */
public record Host(Graph graph, GraphAccess access, long memoryBytes) {}
