package dev.catena.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

/** A far end that no index covers is found by a scan, where that is less than walking to it. */
class ScannedAnchorTest {
    private static final int AIRPORTS = 300;
    private static final int ROUTES_EACH = 30;

    @Test
    void aUniqueKeyWithoutItsLabelIsStillAnAnchor() {
        try (CatenaGraph graph = CatenaGraph.open()) {
            GraphTraversalSource g = graph.traversal();
            List<Vertex> airports = new ArrayList<>();
            for (int i = 0; i < AIRPORTS; i++) {
                airports.add(graph.addVertex(T.label, "airport", "code", "a" + i));
            }
            for (int i = 0; i < AIRPORTS; i++) {
                for (int step = 1; step <= ROUTES_EACH; step++) {
                    airports.get(i).addEdge("route", airports.get((i + step) % AIRPORTS));
                }
            }
            airports.get(2).addEdge("route", graph.addVertex(T.label, "country", "code", "far"));
            g.call("catena.index.create", Map.of("label", "airport", "key", "code", "unique", true))
                    .iterate();
            graph.tx().commit();

            Transaction transaction = GraphAccess.of(graph).transaction();
            long before = transaction.recordsRead();
            assertThat(g.V(airports.get(0))
                            .out("route")
                            .out("route")
                            .out("route")
                            .has("code", "far")
                            .path()
                            .toList())
                    .hasSize(1);
            assertThat(transaction.recordsRead() - before).isLessThan(10L * AIRPORTS);
        }
    }
}
