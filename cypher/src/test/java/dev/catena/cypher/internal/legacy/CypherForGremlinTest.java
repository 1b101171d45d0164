package dev.catena.cypher.internal.legacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.run.RunOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CypherForGremlinTest {
    private final CatenaGraph graph =
            CatenaGraph.open(new MapConfiguration(Map.of("catena.cypher.translator", "cypher-for-gremlin")));
    private final GraphTraversalSource g = graph.traversal();

    @BeforeEach
    void load() {
        graph.cypher("CREATE (:Person {name: 'Ann', age: 30})-[:KNOWS {since: 2020}]->(:Person:Admin {name: 'Bob'})");
        graph.tx().commit();
    }

    @AfterEach
    void close() {
        graph.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            RETURN [1, 2, 3][0]                                                   ; [1]
            RETURN [1, 2, 3][1..2]                                                ; [[2]]
            RETURN head([1, 2, 3])                                                ; [1]
            RETURN last([1, 2, 3])                                                ; [3]
            RETURN tail([1, 2])                                                   ; [[2]]
            RETURN CASE 2 WHEN 1 THEN 'one' ELSE 'other' END                      ; [other]
            RETURN CASE 1 WHEN 1 THEN 'one' ELSE 'other' END                      ; [one]
            RETURN size('abc')                                                    ; [3]
            MATCH (p:Person) WHERE p.name =~ 'A.*' RETURN p.name                  ; [Ann]
            MATCH (p:Person) RETURN p.age ORDER BY p.name DESC                    ; [null, 30]
            MATCH (p:Admin) RETURN p.name                                         ; [Bob]
            MATCH (a)-[:KNOWS]->(b) RETURN a.name + b.name                        ; [AnnBob]
            MATCH (p) RETURN count(*)                                             ; [2]
            """)
    void answers(String query, String column) {
        assertThat(graph.cypher(query).stream()
                        .map(row -> row.values().iterator().next())
                        .toList())
                .hasToString(column);
    }

    @Test
    void returnsElementsAndPaths() {
        Map<String, Object> row =
                graph.cypher("MATCH p = (a)-[r]->(b) RETURN a, r, p").next();
        Edge edge = g.E().next();

        assertThat(row).containsEntry("a", edge.outVertex()).containsEntry("r", edge);
        assertThat(((Path) row.get("p")).objects()).containsExactly(edge.outVertex(), edge, edge.inVertex());
    }

    @Test
    void servesGremlinWithTheParametersOfEachRun() {
        for (String name : List.of("Ann", "Bob")) {
            assertThat(g.call("cypher")
                            .with("query", "MATCH (p {name: $name}) RETURN p.name AS found")
                            .with("parameters", Map.of("name", name))
                            .select("found")
                            .toList())
                    .containsExactly(name);
        }
    }

    @Test
    void writesInTheCallersTransactionWhetherOrNotRowsAreRead() {
        graph.cypher("MATCH (p {name: 'Ann'}) DETACH DELETE p");
        assertThat(g.V().count().next()).isEqualTo(1);
        graph.tx().rollback();
        assertThat(g.V().count().next()).isEqualTo(2);
    }

    @Test
    void refusesWritesToAReader() {
        RunOptions reader = RunOptions.embedded().withReadOnly(true);
        assertThat(CypherEngine.of(graph)
                        .run("MATCH (p) RETURN p", Map.of(), reader)
                        .hasNext())
                .isTrue();
        assertThatThrownBy(() -> CypherEngine.of(graph).run("MATCH (p) WITH p SET p.age = 1", Map.of(), reader))
                .hasMessageContaining("may only read");
    }

    @Test
    void stopsAtItsTimeOut() {
        RunOptions hurried = RunOptions.embedded().withTimeout(Duration.ofMillis(100));
        String endless =
                "UNWIND range(1, 9999) AS a UNWIND range(1, 9999) AS b UNWIND range(1, 9999) AS c WITH c WHERE a + b + c < 0 RETURN c";
        assertThatThrownBy(() ->
                        CypherEngine.of(graph).run(endless, Map.of(), hurried).hasNext())
                .hasMessageContaining("time-out");
    }

    @Test
    void explainsWithoutRunning() {
        assertThat((String) graph.cypher("EXPLAIN CREATE (:Ghost)").next().get("translation"))
                .startsWith("g.addV('Ghost')");
        assertThat(g.V().hasLabel("Ghost").hasNext()).isFalse();
    }

    @Test
    void placesItsErrors() {
        assertThatThrownBy(() -> graph.cypher("MATCH (p)\nRETURN q"))
                .isInstanceOf(CypherException.class)
                .hasMessageContaining("(line 2, column 8)");
    }
}
