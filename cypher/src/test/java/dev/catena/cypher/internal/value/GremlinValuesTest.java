package dev.catena.cypher.internal.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.storage.CalendarDuration;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** What one language stores, the other reads, with or without an index. */
class GremlinValuesTest {
    private final CatenaGraph graph = CatenaGraph.open();

    @AfterEach
    void close() {
        graph.close();
    }

    static Stream<Object[]> mappings() {
        ZonedDateTime epoch = Instant.EPOCH.atZone(ZoneOffset.UTC);
        UUID id = new UUID(1, 2);
        return Stream.of(new Object[][] {
            {7, 7L},
            {(short) 7, 7L},
            {1.5f, 1.5},
            {0.1f, (double) 0.1f},
            {BigInteger.TEN, 10L},
            {BigInteger.ONE.shiftLeft(64), 0x1p64},
            {new BigDecimal("0.10"), 0.1},
            {new Date(0), epoch},
            {Instant.EPOCH, epoch},
            {epoch.toOffsetDateTime(), epoch},
            {Duration.ofMillis(-1), new CalendarDuration(0, 0, -1, 999_000_000)},
            {Period.of(1, 2, 3), new CalendarDuration(14, 3, 0, 0)},
            {new int[] {1, 2}, List.of(1L, 2L)},
            {new LinkedHashSet<>(List.of("a", "b")), List.of("a", "b")},
            {List.of(new Date(0)), List.of(epoch)},
            {Map.of(1, List.of(2)), Map.of("1", List.of(2L))},
            {id, id},
            {'c', "c"}
        });
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.MethodSource("mappings")
    void readsAndFinds(Object stored, Object seen) {
        graph.addVertex("A").property("k", stored);
        assertReadAndFound(seen);
    }

    @Test
    void readsSeveralValuesAsAList() {
        Vertex vertex = graph.addVertex("A");
        vertex.property(Cardinality.list, "k", 1);
        vertex.property(Cardinality.list, "k", 2);
        assertReadAndFound(List.of(1L, 2L));
    }

    @Test
    void storesListsOfOneSimpleType() {
        graph.cypher("CREATE ({numbers: [1, 2.5], range: range(1, 2)})");
        assertThat(graph.traversal().V().values("numbers", "range").toList())
                .containsExactly(List.of(1.0, 2.5), List.of(1L, 2L));
        for (String value : List.of("[1, 'a']", "[1, null]", "[[1]]", "{a: 1}")) {
            assertThatThrownBy(() -> graph.cypher("CREATE ({k: " + value + "})"))
                    .hasMessageContaining("A property holds");
        }
    }

    private void assertReadAndFound(Object seen) {
        String lookUp = "MATCH (n:A {k: $k}) RETURN n.k AS k";
        assertThat(graph.cypher(lookUp, Map.of("k", seen)).toList()).containsExactly(Map.of("k", seen));
        graph.tx().commit();
        graph.cypher("CREATE INDEX FOR (n:A) ON (n.k)");
        graph.cypher("UNWIND range(100, 200) AS k CREATE (:A {k: k})");
        graph.tx().commit();
        assertThat(graph.cypher(lookUp, Map.of("k", seen)).toList())
                .as("with an index")
                .containsExactly(Map.of("k", seen));
    }
}
