package dev.catena.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.Test;

/** Work on a hub that grows costs the same for each edge. */
class HubWriteCostTest {
    private static final double TWICE_AND_A_LITTLE = 2.3;

    @Test
    void mergingAnEdgeFromEachLeafTwice() {
        assertThat((double) mergeTwice(600)).isLessThan(TWICE_AND_A_LITTLE * mergeTwice(300));
    }

    private static long mergeTwice(int leaves) {
        try (CatenaGraph graph = CatenaGraph.open()) {
            GraphTraversalSource g = graph.traversal();
            Vertex hub = graph.addVertex();
            List<Vertex> all = new ArrayList<>();
            for (int i = 0; i < leaves; i++) {
                all.add(graph.addVertex());
            }
            long records = 0;
            for (int round = 0; round < 2; round++) {
                graph.tx().commit();
                for (Vertex leaf : all) {
                    g.mergeE(Map.of(T.label, "LIKES", Direction.OUT, leaf.id(), Direction.IN, hub.id()))
                            .iterate();
                }
                records += GraphAccess.of(graph).transaction().recordsRead();
            }
            assertThat(g.V(hub).inE().count().next()).isEqualTo(leaves);
            return records;
        }
    }

    @Test
    void lookingTheHubUpAndAddingAnEdgeInOneTransaction() {
        assertThat((double) lookUpAndAdd(600)).isLessThan(TWICE_AND_A_LITTLE * lookUpAndAdd(300));
    }

    private static long lookUpAndAdd(int times) {
        try (CatenaGraph graph = CatenaGraph.open()) {
            GraphTraversalSource g = graph.traversal();
            g.call("catena.index.create", Map.of("label", "User", "key", "name"))
                    .iterate();
            g.addV("User").property("name", "hub").iterate();
            graph.tx().commit();
            for (int i = 0; i < times; i++) {
                g.addV("User")
                        .property("name", "u" + i)
                        .as("leaf")
                        .V()
                        .has("User", "name", "hub")
                        .addE("FOLLOWS")
                        .from("leaf")
                        .iterate();
            }
            long records = GraphAccess.of(graph).transaction().recordsRead();
            assertThat(g.V().has("name", "hub").in().count().next()).isEqualTo(times);
            return records;
        }
    }
}
