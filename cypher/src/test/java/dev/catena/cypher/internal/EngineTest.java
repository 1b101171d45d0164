package dev.catena.cypher.internal;

import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.hasLabel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catena.cypher.internal.run.RunOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The ways in, and Cypher beside Gremlin. */
class EngineTest {
    private final TestGraph db = new TestGraph();
    private final GraphTraversalSource g = db.graph.traversal();

    @AfterEach
    void close() {
        db.close();
    }

    @Test
    void aProceduresWritesGoWithTheStatementThatFails() {
        assertThatThrownBy(() -> db.graph.cypher(
                        "CALL catena.index.create({label: 'A', key: 'k'}) YIELD name RETURN 1 / (size(name) * 0)"))
                .hasMessageContaining("zero");
        assertThat(g.call("catena.index.list").toList()).isEmpty();
    }

    @Test
    void aDriversPathStandsForTheStoredElements() {
        db.graph.cypher("CREATE ({name: 'a'})-[:R]->({name: 'b'})");
        Object path = ReferenceFactory.detach(g.V().outE().inV().path().next());
        assertThat(db.graph
                        .cypher(
                                "RETURN [n IN nodes($p) | n.name] AS one, nodes($all[0])[1].name AS last",
                                Map.of("p", path, "all", List.of(path)))
                        .toList())
                .containsExactly(Map.of("one", List.of("a", "b"), "last", "b"));
    }

    @Test
    void aServiceThatCannotStartATraversalIsNoProcedure() {
        assertThat(db.graph.cypher("SHOW PROCEDURES").stream().map(row -> row.get("name")))
                .contains("catena.degree")
                .doesNotContain("catena.guard");
    }

    @Test
    void aCommentEndsAtAnyLineEndAndAnySpaceIsBlank() {
        assertThat(Script.split("// first\rRETURN 1;\rRETURN 2;\u00a0"))
                .extracting(Script.Statement::text)
                .containsExactly("RETURN 1", "RETURN 2");
    }

    @Test
    void gremlinStepsFollowACallInTheSameTransaction() {
        g.addV("Person")
                .property("name", "a")
                .as("a")
                .addV("Person")
                .property("name", "b")
                .addE("KNOWS")
                .from("a")
                .iterate();
        assertThat(g.call("cypher")
                        .with("query", "MATCH (p:Person {name: $name}) RETURN p")
                        .with("parameters", Map.of("name", "a"))
                        .select("p")
                        .out("KNOWS")
                        .values("name")
                        .toList())
                .containsExactly("b");
    }

    @Test
    void eachLanguageReadsWhatTheOtherWrote() {
        db.text("CREATE (:A:B {tags: ['x', 'y']}), ({n: 1})");
        assertThat(g.V().label().toList()).containsExactly("A::B", "vertex");
        assertThat(g.V().hasLabel("B").values("tags").toList()).containsExactly(List.of("x", "y"));
        Vertex made = g.addV("C::D")
                .property(Cardinality.list, "n", 1)
                .property(Cardinality.list, "n", 2.5f)
                .next();
        assertThat(db.text(
                        "MATCH (v:D) WHERE v = $v RETURN labels(v), v.n, $v.n = v.n, id(v) = $id",
                        Map.of("v", ReferenceFactory.detach(made), "id", made.id())))
                .isEqualTo("[C, D] | [1, 2.5] | true | true");
    }

    @Test
    void aWriteHappensUnreadAndIsCounted() {
        assertThat(db.graph
                        .cypher("CREATE (a:A {k: 1})-[:R]->(a)-[:R]->() RETURN a")
                        .counts())
                .isEqualTo(
                        Map.of("nodesCreated", 2L, "relationshipsCreated", 2L, "propertiesSet", 1L, "labelsAdded", 1L));
        assertThat(db.graph.cypher("MATCH (a:A) DETACH DELETE a").counts())
                .isEqualTo(Map.of("nodesDeleted", 1L, "relationshipsDeleted", 2L));
    }

    @Test
    void aCallerWhoMayOnlyReadCannotWrite() {
        for (String query : List.of(
                "CALL { MERGE () }",
                "PROFILE CREATE ()",
                "DROP INDEX a IF EXISTS",
                "CALL catena.index.create({key: 'k'})",
                "FOREACH (x IN [] | CREATE ())")) {
            assertThat(db.engine.writes(query)).as(query).isTrue();
            assertThatThrownBy(() -> g.withStrategies(ReadOnlyStrategy.instance())
                            .call("cypher")
                            .with("query", query)
                            .toList())
                    .hasMessageContaining("may only read");
        }
        assertThat(db.engine.writes("EXPLAIN CREATE ()")).isFalse();
        assertThat(db.engine.writes("CALL catena.index.list()")).isFalse();
    }

    @Test
    void aSubgraphIsNotSilentlyIgnored() {
        SubgraphStrategy onlyA =
                SubgraphStrategy.build().vertices(hasLabel("A")).create();
        assertThatThrownBy(() -> g.withStrategies(onlyA)
                        .call("cypher")
                        .with("query", "RETURN 1")
                        .toList())
                .hasMessageContaining("subgraph");
    }

    @Test
    void aTextIsTranslatedOnceAndItsRunsDoNotMix() {
        String query = "UNWIND range(1, $n) AS x RETURN DISTINCT x * $n";
        assertThat(db.engine.translate(query)).isSameAs(db.engine.translate(new String(query)));
        StatementResult first = db.engine.run(query, Map.of("n", 2), RunOptions.embedded());
        assertThat(first.next()).containsExactly(2L);
        assertThat(db.text(query, Map.of("n", 3))).isEqualTo("3; 6; 9");
        assertThat(first.next()).containsExactly(4L);
        first.close();
        StatementResult second = db.engine.run(query, Map.of("n", 1), RunOptions.embedded());
        first.close();
        assertThat(first.hasNext()).isFalse();
        assertThat(second.next()).containsExactly(1L);
    }

    @Test
    void explainShowsTheGremlinAndThePlanAndRunsNothing() {
        db.load("UNWIND range(1, 2000) AS i CREATE (:A {k: i})");
        String query = "EXPLAIN MATCH (a:A {k: $k}) SET a.seen = true";
        assertThat(db.text(query))
                .contains("0 | Gremlin | [MatchStep(MATCH (a:A {k: $k})), WriteStep(", "An index would help");
        db.load("CREATE INDEX byK FOR (a:A) ON (a.k)");
        assertThat(db.text(query)).contains("byK").doesNotContain("An index would help");
        assertThat(db.text("MATCH (a) RETURN count(a.seen)")).isEqualTo("0");
    }

    @Test
    void profileRunsAndGivesRowsAndRecords() {
        db.load("UNWIND range(1, 100) AS i CREATE (:A {k: i})");
        for (int run = 0; run < 2; run++) {
            List<Map<String, Object>> plan = db.graph
                    .cypher("PROFILE MATCH (a:A) WHERE a.k > 90 RETURN a.k")
                    .toList();
            assertThat(plan.get(0)).containsEntry("operator", "Gremlin").containsEntry("rows", 10L);
            assertThat((Long) plan.get(0).get("records")).isBetween(100L, 500L);
            assertThat(plan.get(1).get("millis")).isInstanceOf(Double.class).isNotEqualTo(0.0);
        }
        assertThat(db.graph.cypher("PROFILE CREATE ()").counts()).containsEntry("nodesCreated", 1L);
    }

    @Test
    void aScriptSplitsOnlyAtRealSemicolons() {
        assertThat(Script.split("// a;\nRETURN ';\\';' AS `;`; ;\n /* ; */ RETURN \";\" // ;\n;/* end */"))
                .containsExactly(
                        new Script.Statement("RETURN ';\\';' AS `;`", 2, 1),
                        new Script.Statement("RETURN \";\" // ;", 3, 10));
    }

    @Test
    void theMoviesGraphLoadsWithItsCounts() throws IOException {
        Path movies = Path.of("../../shared/data/movies/movies.cypher");
        assumeTrue(Files.exists(movies), "needs the movies data set beside the checkout");
        db.load(Files.readString(movies));
        assertThat(db.text("RETURN COUNT { (:Movie) }, COUNT { (:Person) }, COUNT { ()-->() },"
                        + " COUNT { ()-[:ACTED_IN]->() }"))
                .isEqualTo("38 | 131 | 250 | 172");
    }
}
