package dev.catena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ElementsTest extends GraphFixture {
    static Stream<Object> ids() {
        return Stream.of(
                7, 7L, -3L, 2.5, new BigInteger("123456789012345678901234567890"), "seven", "7", new UUID(1, 2));
    }

    @ParameterizedTest
    @MethodSource("ids")
    void aSuppliedIdComesBackAsGivenAndIsFoundByItsText(Object id) {
        Vertex vertex = graph.addVertex(T.id, id);
        vertex.addEdge("self", vertex, T.id, id);
        reopen(Map.of());

        assertThat(g.V(id).id().toList()).containsExactly(id);
        assertThat(g.V(id.toString()).id().toList()).containsExactly(id);
        assertThat(g.E(id.toString()).id().toList()).containsExactly(id);
        assertThatThrownBy(() -> graph.addVertex(T.id, id)).hasMessage("Vertex with id already exists: " + id);
    }

    @Test
    void textFindsItselfBeforeTheNumberThatPrintsSo() {
        graph.addVertex(T.id, 1);
        assertThat(graph.vertices("01", "1.0", "1e0", "-", "")).isExhausted();
        graph.addVertex(T.id, "1");

        assertThat(graph.vertices("1").next().id()).isEqualTo("1");
        assertThat(graph.vertices(1.0).next().id()).isEqualTo(1);
    }

    @Test
    void anElementReadsWhicheverTransactionUsesIt() {
        Vertex vertex = graph.addVertex("age", 1);
        commit();
        Vertex read = g.V().next();
        meanwhile(() -> vertex.property("age", 2));

        assertThat(read.<Integer>value("age")).isEqualTo(1);
        graph.tx().rollback();
        assertThat(read.<Integer>value("age")).isEqualTo(2);
    }

    @Test
    void anElementNeverComesToMeanAnother() {
        Vertex removed = graph.addVertex();
        commit();
        removed.remove();
        commit();
        Vertex rolledBack = graph.addVertex();
        graph.tx().rollback();
        for (int i = 0; i < 100; i++) {
            graph.addVertex("name", "newcomer");
            commit();
        }

        for (Vertex gone : List.of(removed, rolledBack)) {
            assertThat(g.V(gone, gone.id()).toList()).isEmpty();
            assertThat(gone.properties()).isExhausted();
            assertThatThrownBy(() -> gone.property("name", "x"))
                    .isInstanceOf(ElementRemovedException.class)
                    .hasMessageContaining("id " + gone.id());
            gone.remove();
        }
        assertThat(g.V().count().next()).isEqualTo(100);
    }

    @Test
    void anEdgeThatWentWithItsVertexStillDescribesItself() {
        graph.addVertex(T.id, "a").addEdge("knows", graph.addVertex(T.id, "b"), T.id, "e");
        commit();
        Edge edge = g.E().next();
        g.V("a").drop().iterate();

        assertThat(edge).hasToString("e[e][a-knows->b]");
    }

    @Test
    void describingAnElementOpensNoTransaction() {
        graph.addVertex(T.id, 1, T.label, "person").addEdge("knows", graph.addVertex(T.id, 2), T.id, 3);
        commit();
        Edge edge = g.E().next();
        commit();

        assertThat(edge).hasToString("e[3][1-knows->2]");
        assertThat(edge.outVertex().label()).isEqualTo("person");
        assertThat(graph.tx().isOpen()).isFalse();
    }

    @Test
    void detachedElementsAreEqualAndCanBeEnds() {
        Vertex vertex = graph.addVertex();
        Vertex reference = ReferenceFactory.detach(vertex);
        Edge edge = vertex.addEdge("self", reference, "weight", 1);

        assertThat(vertex).isEqualTo(reference).hasSameHashCodeAs(reference).isNotEqualTo(edge);
        assertThat(edge.inVertex().edges(Direction.IN).next()).isEqualTo(edge);
    }

    @Test
    void aRefusedElementLeavesNothingBehind() {
        Vertex kept = graph.addVertex();
        assertThatThrownBy(() -> graph.addVertex(T.id, "x", "good", 1, "bad", new Object()))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> kept.addEdge("self", kept, "good", 1, "", 2))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> graph.addVertex("A::")).hasMessageContaining("empty");
        commit();

        assertThat(g.V().toList()).containsExactly(kept);
        assertThat(g.E().toList()).isEmpty();
    }

    @Test
    void aVertexHasASetOfLabels() {
        Vertex both = g.addV("A::B::A").next();
        Vertex none = g.addV().next();
        GraphAccess access = GraphAccess.of(graph);
        Transaction transaction = access.transaction();
        long ref = access.refOf(transaction, Kind.VERTEX, none);

        assertThat(both.label()).isEqualTo("A::B");
        assertThat(none.label()).isEqualTo("vertex");
        assertThat(access.labels().of(transaction, ref)).isEmpty();
        assertThat(g.V().hasLabel("B").toList()).containsExactly(both);
        assertThat(g.V().hasLabel("vertex").toList()).containsExactly(none);

        transaction.setLabels(ref, access.labels().intern(List.of("C")));
        assertThat(none.label()).isEqualTo("C");
        transaction.setLabels(ref, access.labels().intern(List.of()));
        assertThat(none.label()).isEqualTo("vertex");
    }

    @Test
    void withoutItsModuleCypherNamesTheArtifact() {
        assertThatThrownBy(() -> graph.cypher("RETURN 1")).hasMessageContaining("dev.catena:catena-cypher");
        assertThatThrownBy(() -> g.call("cypher").with("query", "RETURN 1").next())
                .hasMessageContaining("dev.catena:catena-cypher");
    }
}
