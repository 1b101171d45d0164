package dev.catena.cypher.internal;

import static dev.catena.cypher.internal.TwoSizes.cypher;
import static dev.catena.cypher.internal.TwoSizes.gremlin;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.both;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.out;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Questions about paths that are easily answered by listing every path, or every edge of a hub, and need neither. */
class PathCostCliffTest {
    /**
     * Users 1 to 4 pay in a ring, and 2 also pays the hub, which pays and is paid by the whole crowd. Users 5 and 7 are
     * linked through the hub and 6. The crowd is a chain, and half of those who like one hub like the other.
     */
    private static final String HUBS = """
            CREATE CONSTRAINT FOR (u:User) REQUIRE u.uid IS UNIQUE;
            CREATE (hub:User {uid: 0}), (other:User {uid: -1}), (a:User {uid: 1}), (b:User {uid: 2}), (c:User {uid: 3}),
                   (d:User {uid: 4}), (a)-[:PAY]->(b)-[:PAY]->(c)-[:PAY]->(d)-[:PAY]->(a), (b)-[:PAY]->(hub),
                   (:User {uid: 5})-[:KNOWS]->(hub)<-[:KNOWS]-(:User {uid: 6})<-[:KNOWS]-(:User {uid: 7})
            WITH hub, other UNWIND range(100, 99 + SIZE) AS i
            CREATE (hub)-[:PAY]->(u:User {uid: i})-[:PAY]->(hub)
            FOREACH (_ IN CASE WHEN i % 3 <> 0 THEN [1] END | CREATE (u)-[:LIKES]->(hub))
            FOREACH (_ IN CASE WHEN i % 3 <> 1 THEN [1] END | CREATE (u)-[:LIKES]->(other));
            MATCH (u:User) WHERE u.uid >= 100 MATCH (v:User {uid: u.uid + 1}) CREATE (u)-[:NEXT]->(v)
            """;

    private static final int WEB = 200;

    private static TwoSizes hubs;

    @BeforeAll
    static void build() {
        hubs = new TwoSizes(1000, 4000, HUBS);
    }

    @AfterAll
    static void close() {
        hubs.close();
    }

    @Test
    void aRingGoesRoundAHub() {
        hubs.flat(
                cypher("MATCH p = (a:User {uid: 1})-[:PAY*3..6]->(a) RETURN [n IN nodes(p) | n.uid]"),
                "[1, 2, 3, 4, 1]",
                22);
        hubs.flat(cypher("MATCH (a:User {uid: 1})-[:PAY*3..6]->(a) RETURN count(*)"), "1", 22);
        hubs.flat(cypher("MATCH p = (a:User {uid: 1})-[:PAY]->{3,6}(a) RETURN length(p)"), "4", 22);
    }

    @Test
    void aRingGoesRoundAHubInGremlin() {
        hubs.flat(
                gremlin(g -> g.V().has("User", "uid", 1)
                        .as("a")
                        .repeat(out("PAY"))
                        .emit()
                        .times(6)
                        .where(P.eq("a"))
                        .count()),
                "1",
                22);
        hubs.flat(
                gremlin(g -> g.V().has("User", "uid", 1)
                        .as("a")
                        .repeat(out("PAY"))
                        .times(4)
                        .where(P.eq("a"))
                        .count()),
                "1",
                22);
    }

    @Test
    void aConditionOnEveryEdgeStopsAtTheFirstHop() {
        hubs.flat(
                cypher(
                        "MATCH p = (:User {uid: 5})-[:KNOWS]-()-[:PAY*0..2]-(b) WHERE all(k IN relationships(p) WHERE k.w = 1) RETURN count(b)"),
                "0",
                10);
    }

    @Test
    void knownEndsMeetAtAHub() {
        hubs.flat(
                cypher("MATCH p = (:User {uid: 5})-[*3]-(:User {uid: 7}) RETURN [n IN nodes(p) | n.uid]"),
                "[5, 0, 6, 7]",
                194);
        hubs.flat(cypher("MATCH (:User {uid: 5})-[*3]-(:User {uid: 7}) RETURN count(*)"), "1", 194);
        hubs.flat(
                gremlin(g -> g.V().has("User", "uid", 5)
                        .repeat(both().simplePath())
                        .times(3)
                        .has("User", "uid", 7)
                        .path()
                        .by("uid")),
                "path[5, 0, 6, 7]",
                194);
    }

    @Test
    void theEndsOfLongPathsCostTheEdges() {
        try (TwoSizes clique = new TwoSizes(0, 2000, """
                CREATE INDEX FOR (n:N) ON (n.i);
                UNWIND range(1, 12) AS i CREATE (:N {i: i});
                MATCH (a:N), (b:N) WHERE a <> b CREATE (a)-[:E]->(b);
                UNWIND range(1, SIZE) AS i CREATE (:N)-[:E]->(:N)
                """)) {
            clique.flat(cypher("MATCH (:N {i: 1})-[:E*2..]->(b) RETURN count(DISTINCT b)"), "12", 182);
            clique.flat(cypher("MATCH (:N {i: 1})-[:E*]->(b) RETURN b.i ORDER BY -b.i LIMIT 1"), "12", 182);
            clique.flat(
                    cypher("MATCH p = (:N {i: 1})-[:E*]->() WHERE length(p) IN [1, 2] RETURN count(*)"), "132", 182);
            clique.flat(
                    cypher("MATCH p = (:N {i: 1})-[:E*]->() WHERE length(p) = 1 OR length(p) < 3 RETURN count(*)"),
                    "132",
                    182);
            clique.flat(cypher("MATCH (a:N {i: 1}) OPTIONAL MATCH p = (a)-[:E*]->(a) RETURN min(length(p))"), "2", 182);
            clique.flat(
                    gremlin(g -> g.V().has("N", "i", 1)
                            .repeat(out("E").simplePath())
                            .emit()
                            .dedup()
                            .count()),
                    "11",
                    182);
            clique.flat(
                    gremlin(g -> g.V().has("N", "i", 1)
                            .repeat(out("E"))
                            .emit()
                            .times(6)
                            .count()),
                    "1948716",
                    182);
            clique.flat(
                    gremlin(g -> g.V().has("N", "i", 1)
                            .out("E")
                            .repeat(out("E").dedup())
                            .emit()
                            .count()),
                    "12",
                    182);
        }
    }

    @Test
    void lengthsBoundTheSearch() {
        try (TwoSizes web = new TwoSizes(0, 2000, """
                CREATE INDEX FOR (n:N) ON (n.i);
                UNWIND range(0, 199) AS i CREATE (:N {i: i});
                MATCH (a:N) UNWIND range(1, 5) AS k MATCH (b:N {i: (a.i * 5 + k) % 200})
                CREATE (a)-[:E]->(b);
                UNWIND range(1, SIZE) AS i CREATE (:N)-[:E]->(:N)
                """)) {
            String paths = "MATCH p = (:N {i: 0})-[:E*..8]->(b) ";
            web.flat(
                    cypher(paths + "WITH b, min(length(p)) AS least RETURN b.i, least ORDER BY b.i"),
                    leastLengths(),
                    508);
            web.flat(cypher(paths + "WHERE length(p) <= 2 RETURN count(*), sum(b.i)"), "30 | 465", 508);
        }
    }

    /** Breadth first from node 0, which counts as reached only when a path returns to it. */
    private static String leastLengths() {
        Map<Integer, Integer> least = new TreeMap<>();
        Deque<Integer> frontier = new ArrayDeque<>();
        frontier.add(0);
        while (!frontier.isEmpty()) {
            int from = frontier.remove();
            int length = least.getOrDefault(from, 0) + 1;
            for (int k = 1; k <= 5; k++) {
                if (least.putIfAbsent((from * 5 + k) % WEB, length) == null) {
                    frontier.add((from * 5 + k) % WEB);
                }
            }
        }
        return least.entrySet().stream()
                .map(end -> end.getKey() + " | " + end.getValue())
                .collect(Collectors.joining("; "));
    }

    @Test
    void anOpenEndIsOneSearch() {
        hubs.flat(
                cypher(
                        "MATCH p = ANY SHORTEST (:User {uid: 100})-[:NEXT]->{1,3}(b) RETURN b.uid, length(p) ORDER BY b.uid"),
                "101 | 1; 102 | 2; 103 | 3",
                38);
    }

    @Test
    void twoHubsMeetAtTheFirstNeighbourThatTheyShare() {
        hubs.flat(
                cypher("MATCH p = shortestPath((:User {uid: 0})-[:LIKES*]-(:User {uid: -1})) RETURN length(p)"),
                "2",
                40);
        hubs.flat(
                gremlin(g -> g.V().has("User", "uid", 0)
                        .repeat(both("LIKES").simplePath())
                        .until(has("User", "uid", -1))
                        .limit(1)
                        .path()
                        .count(Scope.local)),
                "3",
                40);
    }

    /** Only airports have a code, so their index serves a test that names no label. */
    @Test
    void aRouteCostsTheSameWithoutLabels() {
        try (TestGraph routes = new TestGraph().load("""
                CREATE CONSTRAINT FOR (a:airport) REQUIRE a.code IS UNIQUE;
                UNWIND range(0, 199) AS i CREATE (:airport {code: 'A' + i, i: i});
                MATCH (a:airport) UNWIND range(1, 20) AS k MATCH (b:airport {code: 'A' + (a.i * 20 + k) % 200})
                CREATE (a)-[:route]->(b);
                MATCH (a:airport {code: 'A150'}) CREATE (a)-[:route]->(:airport {code: 'X'})
                    -[:route]->(:airport {code: 'Y'})-[:route]->(:airport {code: 'Z'})
                """)) {
            long labelled = TwoSizes.records(
                    routes,
                    gremlin(g -> g.V().has("airport", "code", "A0")
                            .repeat(out().simplePath())
                            .until(has("airport", "code", "Z"))
                            .limit(1)
                            .path()
                            .count(Scope.local)),
                    "6");
            long bare = TwoSizes.records(
                    routes,
                    gremlin(g -> g.V().has("code", "A0")
                            .repeat(out().simplePath())
                            .until(has("code", "Z"))
                            .limit(1)
                            .path()
                            .count(Scope.local)),
                    "6");
            assertThat(bare).isLessThanOrEqualTo(10 * labelled);
        }
    }
}
