package dev.catena.cypher.internal.run;

import dev.catena.internal.structure.GraphAccess;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** The graph that statements run on. */
public record Host(Graph graph, GraphAccess access, CypherDialect dialect) {}
