package dev.catena.cypher.internal.run;

import dev.catena.internal.structure.GraphAccess;
import org.apache.tinkerpop.gremlin.structure.Graph;

/**
 * The graph that statements run on.
 *
 * @param memoryBytes what one run may hold to sort, group and buffer
 */
public record Host(Graph graph, GraphAccess access, long memoryBytes) {}
