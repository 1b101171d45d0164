package dev.catena;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFilesTest extends GraphFixture {
    @ParameterizedTest
    @ValueSource(strings = {"graph.xml", "graph.json", "graph.kryo"})
    void aGraphSurvivesWritingAndReading(String name) {
        String text = "\u00E9 <&\"> \u94FE";
        graph.addVertex(T.id, "a", T.label, "A::B", "text", text)
                .addEdge("knows", graph.addVertex(T.id, "b"), "weight", 0.5);
        String file = directory.resolve(name).toString();
        g.io(file).write().iterate();

        try (CatenaGraph copy = CatenaGraph.open()) {
            GraphTraversalSource read = copy.traversal();
            read.io(file).read().iterate();
            assertThat(read.V("a").hasLabel("B").values("text").toList()).containsExactly(text);
            assertThat(read.V("b")
                            .hasLabel("vertex")
                            .inE("knows")
                            .values("weight")
                            .toList())
                    .containsExactly(0.5);
        }
    }
}
