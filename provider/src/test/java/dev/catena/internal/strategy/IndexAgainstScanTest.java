package dev.catena.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** An index changes what a query costs, and never what it answers. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class IndexAgainstScanTest {
    private final boolean indexed;
    private final CatenaGraph graph = CatenaGraph.open();
    private final GraphTraversalSource g = graph.traversal();

    IndexAgainstScanTest(boolean indexed) {
        this.indexed = indexed;
    }

    @BeforeEach
    void index() {
        for (String key : indexed ? List.of("qty", "colour", "town", "age") : List.<String>of()) {
            g.call("catena.index.create", Map.of("label", key.equals("age") ? "cat" : "item", "key", key))
                    .iterate();
        }
        graph.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    private void items(String key, Object... values) {
        for (Object value : values) {
            g.addV("item").property(key, value).iterate();
        }
        graph.tx().commit();
    }

    @Test
    void numbersMatchByValue() {
        items("qty", 7, 7L, 7.0, 8);
        assertThat(g.V().has("qty", 7).count().next()).isEqualTo(3);
        assertThat(g.V().has("qty", P.within(7f, new BigDecimal("7.00")))
                        .count()
                        .next())
                .isEqualTo(3);
        assertThat(g.V().has("qty", 7).explain().toString().contains("IndexSeek"))
                .isEqualTo(indexed);
    }

    @Test
    void floatsCompareAsGremlinComparesThem() {
        items("qty", 16_777_216, 16_777_217, 16_777_216f, 0.1f);
        assertThat(g.V().has("qty", 16_777_216f).count().next()).isEqualTo(3);
        assertThat(g.V().has("qty", P.gte(16_777_217)).values("qty").toList())
                .containsExactlyInAnyOrder(16_777_217, 16_777_216f);
        assertThat(g.V().has("qty", new BigDecimal("0.1")).count().next()).isEqualTo(1);
    }

    @Test
    void anAbsentValueIsNotDifferent() {
        items("colour", "red", "blue");
        items("qty", 1);
        assertThat(g.V().has("colour", P.neq("red")).values("colour").toList()).containsExactly("blue");
    }

    @Test
    void onlyItsOwnTransactionSeesAnUncommittedMatch() {
        items("town", "Oslo");
        g.addV("item").property("town", "Oslo").iterate();
        assertThat(g.V().has("item", "town", "Oslo").count().next()).isEqualTo(2);
        long outside = CompletableFuture.supplyAsync(() -> graph.inTransaction(
                        other -> other.V().has("item", "town", "Oslo").count().next()))
                .join();
        assertThat(outside).isEqualTo(1);
    }

    @Test
    void aLimitBeforeACountIsKept() {
        items("qty", 1, 1, 1, 1, 1, 1, 1, 1, 1);
        assertThat(g.V().has("item", "qty", 1).limit(4).count().next()).isEqualTo(4);
    }

    @Test
    void labelConditionsAllHold() {
        g.addV("cat").property("age", 1).addV("dog").property("age", 1).iterate();
        graph.tx().commit();
        assertThat(g.V().has("cat", "age", 1).hasLabel("cat", "dog").count().next())
                .isEqualTo(1);
        assertThat(g.V().has("age", 1).hasLabel("cat", "dog").count().next()).isEqualTo(2);
        assertThat(g.V().has("age", 1).count().next()).isEqualTo(2);
    }

    @Test
    void twoConditionsMayBeMetByDifferentValues() {
        Vertex item = g.addV("item")
                .property(Cardinality.list, "qty", 1)
                .property(Cardinality.list, "qty", 9)
                .next();
        graph.tx().commit();
        assertThat(g.V().has("qty", P.gt(5)).has("qty", P.lt(3)).toList()).containsExactly(item);
        assertThat(g.V().has("qty", P.gt(5).and(P.lt(3))).toList()).isEmpty();
        assertThat(g.V().has("qty", P.gt(0)).toList()).containsExactly(item);
    }
}
