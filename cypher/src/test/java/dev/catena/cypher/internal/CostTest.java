package dev.catena.cypher.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.cypher.internal.run.RunOptions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What questions about a hub cost, in records read, at two sizes of the hub. */
class CostTest {
    private static final int SMALL = 1000;
    private static final int LARGE = 8000;
    /** What the deeper trees of the larger graph may add. */
    private static final int SLACK_RECORDS = 30;

    private static final Map<String, Object> PARAMETERS = Map.of("hub", "hub", "seven", "u7", "n", 10);

    private static TestGraph small;
    private static TestGraph large;

    @BeforeAll
    static void build() {
        small = hubs(SMALL);
        large = hubs(LARGE);
    }

    @AfterAll
    static void close() {
        small.close();
        large.close();
    }

    /** Everyone follows one hub and every other user a second; each user has the next three as friends. */
    private static TestGraph hubs(int users) {
        return new TestGraph().load("""
                CREATE CONSTRAINT FOR (u:User) REQUIRE u.name IS UNIQUE;
                CREATE INDEX FOR (u:User) ON (u.number);
                CREATE PER VERTEX INDEX FOR ()-[f:FOLLOWS]-() ON (f.since);
                CREATE (hub:User {name: 'hub'})-[:FOLLOWS {since: -1}]->(half:User {name: 'half'})
                WITH hub, half UNWIND range(0, SIZE - 1) AS i
                CREATE (u:User {name: 'u' + i, number: i})-[:FOLLOWS {since: i}]->(hub)
                FOREACH (_ IN CASE i % 2 WHEN 0 THEN [1] END | CREATE (u)-[:FOLLOWS {since: i}]->(half));
                MATCH (u:User) UNWIND [1, 2, 3] AS step MATCH (v:User {number: u.number + step})
                CREATE (u)-[:FRIEND]->(v);
                MATCH (u:User {name: 'u5'}), (hub:User {name: 'hub'}) CREATE (u)-[:BLOCKS]->(hub)
                """.replace("SIZE", "" + users));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH (:User {name: $hub})<-[:FOLLOWS]-() RETURN count(*) => SIZE => 20
            MATCH ()-[f:FOLLOWS]->(:User {name: $hub}) RETURN count(f) => SIZE => 20
            MATCH (h:User {name: $hub}) RETURN COUNT { (h)--() } - 2 => SIZE => 30
            MATCH (h:User {name: $hub}) RETURN size([(h)<-[:FOLLOWS]-(u) | u]) => SIZE => 20
            MATCH (h:User {name: $hub}) OPTIONAL MATCH (h)<-[:FOLLOWS]-(u) RETURN count(u) => SIZE => 20
            MATCH (h:User {name: $hub}) WITH h MATCH (h)<-[:FOLLOWS|BLOCKS]-() RETURN count(*) - 1 => SIZE => 20
            MATCH (h:User {name: $hub}) CALL catena.degree(h, 'IN', 'FOLLOWS') YIELD degree RETURN degree => SIZE => 20
            MATCH (u:User) RETURN count(u) - 2 => SIZE => 5
            MATCH ()-[:BLOCKS]->() RETURN count(*) => 1 => 5
            MATCH (:User {name: $hub})<-[:BLOCKS]-(u) RETURN u.name => u5 => 25
            MATCH (:User {name: $hub})<-[r]-(u) WHERE type(r) = 'BLOCKS' RETURN u.name => u5 => 25
            MATCH (:User {name: $hub})-[:FOLLOWS]->(u) RETURN u.name => half => 25
            MATCH (:User {name: $hub})<-[f:FOLLOWS]-(:User {name: $seven}) RETURN f.since => 7 => 40
            MATCH (h:User {name: $hub}), (u:User {name: $seven}) RETURN EXISTS { (h)<-[:FOLLOWS]-(u) } => true => 40
            MATCH (h:User {name: 'half'}), (u:User {name: $seven}) WHERE NOT (h)--(u) RETURN u.name => u7 => 50
            MATCH (:User {name: $hub})-[f]-(:User {name: 'half'}) RETURN f.since => -1 => 60
            MATCH (h:User {name: $hub}), (u:User {name: $seven}) MERGE (u)-[f:FOLLOWS {since: 7}]->(h) RETURN f.since => 7 => 50
            MATCH (h:User {name: $hub}), (u:User {name: $seven}) MERGE (h)<-[f:FOLLOWS {since: 8}]-(u) RETURN f.since => 8 => 50
            MATCH (:User {name: $hub})<-[f:FOLLOWS {since: 7}]-(:User {name: $seven}) DELETE f RETURN count(*) => 1 => 60
            MATCH (a:User), (b:User) WHERE a.name = $hub AND b.name = $seven CREATE (a)-[:R]->(b) RETURN count(*) => 1 => 30
            MATCH (:User {name: 'half'})<-[:FOLLOWS]-(f)<-[:FRIEND]-(:User {name: $seven}) RETURN count(f) => 2 => 100
            MATCH (h:User {name: $hub})<-[:FOLLOWS]-(a {name: $seven})-[:FRIEND]->(b)-[:FOLLOWS]->(h) WHERE a:User RETURN count(*) => 3 => 120
            MATCH (:User {name: $hub})<-[f:FOLLOWS]-() WITH f ORDER BY f.since DESC LIMIT $n RETURN max(f.since) + 1 => SIZE => 120
            MATCH (:User {name: $hub})<-[f:FOLLOWS]-(u) RETURN f.since AS s ORDER BY s SKIP 2 LIMIT 2 => 2; 3 => 60
            MATCH (:User {name: $hub})<-[f:FOLLOWS]-() WHERE 20 <= f.since < 25 RETURN sum(f.since) => 110 => 70
            MATCH (u:User) WHERE u.number IS NOT NULL RETURN u.name ORDER BY u.number LIMIT 2 => u0; u1 => 40
            MATCH (:User {name: $hub})<-[:FOLLOWS]-(u) WITH u LIMIT 5 RETURN count(u.name) => 5 => 50
            MATCH (h:User {name: $hub}) CALL catena.relationships({vertex: h, limit: 5}) YIELD cursor CALL catena.relationships({vertex: h, limit: 5, cursor: cursor}) YIELD relationships RETURN size(relationships) => 5 => 100
            MATCH (a:User)-[:FRIEND]->(b:User)-[:FRIEND]->(c:User) WHERE c.name = $seven RETURN count(*) => 9 => 120
            MATCH (a:User)-[:FRIEND]->(b) MATCH (b)-[:FRIEND]->(c) WITH a, b, c WHERE b:User AND b.name = $seven RETURN count(*) => 9 => 120
            MATCH (u:User) WHERE u.name = 'u1' OR u.name = 'u2' RETURN sum(u.number) => 3 => 30
            MATCH (u:User) WHERE u.name STARTS WITH 'hu' RETURN u.name => hub => 20
            MATCH (a:User {name: $seven}), (b:User) WHERE a.number = b.number RETURN b.name => u7 => 30
            MATCH (a:User {name: $seven}) WITH elementId(a) AS id MATCH (b) WHERE elementId(b) = id RETURN b.name => u7 => 30
            MATCH (:User {name: $seven})-[f:FRIEND]->() WITH collect(elementId(f)) AS ids OPTIONAL MATCH ()-[r]-() WHERE elementId(r) IN ids RETURN count(DISTINCT r) => 3 => 60
            MATCH (a:User {name: $seven}) WITH ['r:' + id(a), toString(id(a)), id(a), null] AS ids MATCH (b) WHERE elementId(b) IN ids RETURN count(b) => 0 => 30
            MATCH (a:User {name: $seven}) WITH id(a) AS id MATCH (b) WHERE id(b) IN [id] RETURN b.name => u7 => 30
            MATCH p = shortestPath((:User {name: $hub})-[*]-(:User {name: 'u900'})) RETURN length(p) => 1 => 80
            MATCH p = shortestPath((:User {name: $seven})-[:FOLLOWS*]-(:User {name: 'u901'})) RETURN length(p) => 2 => 80
            UNWIND range(1, $n) AS i MATCH (u:User {number: i}) RETURN count(u) => 10 => 100
            UNWIND [{n: 'u1'}, {n: 'new'}, {n: 'new'}] AS row MERGE (u:User {name: row.n}) RETURN count(DISTINCT u) => 2 => 50
            """)
    void costsWhatItsAnswerNeeds(String query, String answer, long mostRecords) {
        long atSmall = records(small, query, answer.replace("SIZE", "" + SMALL));
        long atLarge = records(large, query, answer.replace("SIZE", "" + LARGE));
        assertThat(atSmall).isLessThanOrEqualTo(mostRecords);
        assertThat(atLarge).isLessThanOrEqualTo(atSmall + SLACK_RECORDS);
    }

    @Test
    void aQuestionThatNeedsEveryEdgeIsSeenToGrow() {
        String query = "MATCH (:User {name: $hub})<-[:FOLLOWS]-(u) RETURN count(u.name)";
        assertThat(records(large, query, "" + LARGE)).isGreaterThan(4 * records(small, query, "" + SMALL));
    }

    @Test
    void rowsAreMadeAsTheyAreRead() {
        try (StatementResult result =
                large.engine.run("MATCH (u:User) RETURN u.name", Map.of(), RunOptions.embedded())) {
            assertThat(result.next()).isEqualTo(List.of("hub"));
            assertThat(large.recordsRead()).isLessThan(20);
        } finally {
            large.graph.tx().rollback();
        }
    }

    @Test
    void mergingEachLeafToAHubCostsTheSameForEach() {
        String query = "MATCH (h:User {name: $hub}) MATCH (u:User) WHERE u.number >= 0"
                + " MERGE (u)-[:LIKES]->(h) MERGE (h)<-[:LIKES]-(u) WITH DISTINCT h RETURN COUNT { (h)<-[:LIKES]-() }";
        long eachAtSmall = records(small, query, "" + SMALL) / SMALL;
        assertThat(records(large, query, "" + LARGE) / LARGE).isLessThanOrEqualTo(eachAtSmall + 5);
    }

    /** The first run is not counted, since it also reads statistics to plan. */
    private static long records(TestGraph graph, String query, String answer) {
        long records = 0;
        for (int run = 0; run < 2; run++) {
            try {
                assertThat(graph.text(query, PARAMETERS)).isEqualTo(answer);
                records = graph.recordsRead();
            } finally {
                graph.graph.tx().rollback();
            }
        }
        return records;
    }
}
