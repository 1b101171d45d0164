package dev.catena.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Transactions that rely on something which no cursor showed them, each with the rival that changes just that. */
class HiddenReadTest {
    private static final String CHAIN = "CREATE (:A {k: 0})-[:R]->(:A {k: 1}), (:A {k: 2})";
    private static final String STAR =
            "CREATE (:Hub)-[:R {w: 0}]->({k: 1, x: 0, y: 0}) ; UNWIND range(2, 50) AS k CREATE ({k: k})-[:R]->()";
    private static final String MOVE_THE_EDGE = "MATCH ({k: 0})-[e]->(b), (c {k: 2}) DELETE e CREATE (c)-[:R]->(b)";

    record Race(String name, String graph, String first, String rival) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Race> races() {
        return Stream.of(
                new Race(
                        "removing a key that is absent",
                        CHAIN,
                        "MATCH (a {k: 0}) REMOVE a.x",
                        "MATCH (a {k: 0}) SET a.x = 1"),
                new Race(
                        "setting an absent key to null",
                        CHAIN,
                        "g.V().has('k',0).property('x',null)",
                        "MATCH (a {k: 0}) SET a.x = 1"),
                new Race(
                        "setting an edge's absent key to null",
                        CHAIN,
                        "g.E().property('x',null)",
                        "g.E().property('x',1)"),
                new Race(
                        "adding a label that is there",
                        CHAIN,
                        "MATCH (a {k: 0}) SET a:A",
                        "MATCH (a {k: 0}) REMOVE a:A"),
                new Race(
                        "removing a label that is absent",
                        CHAIN,
                        "MATCH (a {k: 0}) REMOVE a:B",
                        "MATCH (a {k: 0}) SET a:B"),
                new Race(
                        "an id that was taken",
                        "g.addV().property(T.id,'v')",
                        "g.addV().property(T.id,'v')",
                        "g.V('v').drop()"),
                new Race(
                        "an id that was free, for an element that is removed again",
                        CHAIN,
                        "g.addV().property(T.id,'v').drop()",
                        "g.addV().property(T.id,'v')"),
                new Race(
                        "a degree, less the edges of a removed vertex",
                        CHAIN,
                        "g.V().has('k',0).drop() ; g.V().has('k',1).call('catena.degree')",
                        MOVE_THE_EDGE),
                new Race(
                        "a count, less the edges of a removed vertex",
                        CHAIN,
                        "g.V().has('k',0).drop() ; g.E().count()",
                        MOVE_THE_EDGE),
                new Race(
                        "a neighbour's key, beside one that the reader changed",
                        STAR,
                        "MATCH (b {k: 1}) SET b.x = 1 ; MATCH (:Hub)-[:R]->(b {x: 1, y: 0}) RETURN b.k",
                        "MATCH (b {k: 1}) SET b.y = 1"),
                new Race(
                        "the key of an edge to a neighbour that the reader changed",
                        STAR,
                        "MATCH (b {k: 1}) SET b.x = 1 ; MATCH (:Hub)-[:R {w: 0}]->(b {x: 1}) RETURN b.k",
                        "MATCH ()-[e]->({k: 1}) SET e.w = 1"),
                new Race(
                        "indexes that cover a key while no vertex has two of their labels",
                        "CREATE INDEX FOR (a:A) ON (a.x) ; CREATE INDEX FOR (b:B) ON (b.x)"
                                + " ; UNWIND range(1, 50) AS i CREATE (:A {x: i}), (:B {x: 100 + i})",
                        "g.V().has('x',0).count()",
                        "CREATE (:A:B) ; MATCH (b:B {x: 101}) REMOVE b:B SET b.x = 0"),
                new Race(
                        "the same, where a vertex with both makes up for one with neither",
                        "CREATE INDEX FOR (a:A) ON (a.x) ; CREATE INDEX FOR (b:B) ON (b.x)"
                                + " ; UNWIND range(1, 50) AS i CREATE (:A {x: i}), (:B {x: 100 + i})",
                        "g.V().has('x',0).count()",
                        "CREATE (:A:B {x: 500}), ({x: 0})"),
                new Race("the labels in use", CHAIN, "CALL db.labels()", "CREATE (:New)"),
                new Race(
                        "the types in use",
                        CHAIN,
                        "CALL db.relationshipTypes()",
                        "MATCH (a {k: 0}) CREATE (a)-[:New]->(a)"),
                new Race("the keys in use", CHAIN, "CALL db.propertyKeys()", "MATCH (a {k: 0}) SET a.fresh = 1"),
                new Race(
                        "the labels at the ends of a type",
                        CHAIN + ", (:B {k: 3})",
                        "CALL db.schema.summary()",
                        "MATCH ({k: 0})-[e]->(b), (c {k: 3}) DELETE e CREATE (c)-[:R]->(b)"),
                new Race(
                        "the list of indexes",
                        CHAIN,
                        "g.call('catena.index.list').count()",
                        "CREATE INDEX FOR (a:A) ON (a.k)"),
                new Race(
                        "an index that needed no creating",
                        CHAIN + " ; CREATE CONSTRAINT one FOR (a:A) REQUIRE a.k IS UNIQUE",
                        "CREATE CONSTRAINT one IF NOT EXISTS FOR (a:A) REQUIRE a.k IS UNIQUE",
                        "DROP CONSTRAINT one"),
                new Race(
                        "an index that needed no dropping",
                        CHAIN,
                        "DROP INDEX one IF EXISTS",
                        "CREATE INDEX one FOR (a:A) ON (a.k)"));
    }

    @Test
    void aGraphComputersAnswerIsARead() {
        try (Deployment graph = Embedded.inMemory("serializable", 50);
                Session session = graph.begin(0)) {
            Statement count = Statement.of("count the vertices")
                    .byStructure(
                            own -> own.traversal().withComputer().V().count().toList());
            assertThat(session.run(count)).containsExactly(0L);
            session.run("CREATE (:First)");
            graph.submit("CREATE (:First)");
            assertThat(session.commit()).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource("races")
    void theOutcomeIsThatOfASerialRun(Race race) {
        for (int denseThreshold : new int[] {50, 1}) {
            try (Deployment graph = Embedded.inMemory("serializable", denseThreshold);
                    SerialReplay replay = new SerialReplay(graph)) {
                assertThat(replay.race(race.graph(), race.first(), race.rival()))
                        .isEmpty();
                assertThat(replay.commits()).isPositive();
            }
        }
    }
}
