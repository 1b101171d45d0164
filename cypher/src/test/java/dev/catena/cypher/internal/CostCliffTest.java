package dev.catena.cypher.internal;

import static dev.catena.cypher.internal.TwoSizes.cypher;
import static dev.catena.cypher.internal.TwoSizes.gremlin;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.has;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.out;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Everyday conditions, orders and counts that invite a scan and need none. Paths are in {@link PathCostCliffTest}. */
class CostCliffTest {
    private static final int PAGE = 20;
    private static final int AUTHORS = 200;

    /** Four users share each value of created. All follow the hub, and one of them lacks joined. */
    private static final String USERS = """
            CREATE CONSTRAINT FOR (u:User) REQUIRE u.uid IS UNIQUE;
            CREATE INDEX FOR (u:User) ON (u.name);
            CREATE INDEX FOR (u:User) ON (u.email);
            CREATE INDEX FOR (u:User) ON (u.created);
            CREATE INDEX FOR (u:User) ON (u.joined);
            CREATE INDEX FOR (u:User) ON (u.nick);
            CREATE INDEX FOR (u:User) ON (u.city, u.street);
            CREATE PER VERTEX INDEX FOR ()-[f:FOLLOWS]-() ON (f.since);
            CREATE INDEX FOR (h:Hub) ON (h.name);
            CREATE (hub:Hub {name: 'hub'}), (:Hub {name: 'quiet'})
            WITH hub UNWIND range(1, SIZE) AS i
            CREATE (:User {uid: i, name: 'n' + i, email: 'e' + i, created: (i + 3) / 4,
                    joined: CASE WHEN i <> 5 THEN i END, city: 'c' + i % 2, street: i})
                    -[:FOLLOWS {since: i}]->(hub);
            MATCH (u:User), (v:User {uid: u.uid % SIZE + 1}) CREATE (u)-[:KNOWS]->(v);
            MATCH (u:User) WHERE u.uid IN [11, 12]
            SET u.nick = 'k' + u.uid, u.name = 'ada' + u.uid, u.email = 'bob' + u.uid
            """;

    private static TwoSizes users;

    @BeforeAll
    static void build() {
        users = new TwoSizes(1500, 6000, USERS);
    }

    @AfterAll
    static void close() {
        users.close();
    }

    private static Map<String, Object> parameters() {
        Map<String, Object> parameters = new HashMap<>();
        parameters.put("name", "n7");
        parameters.put("none", null);
        parameters.put("list", List.of("n7", "n8"));
        parameters.put("c", 100);
        parameters.put("u", 398);
        return parameters;
    }

    private static GraphTraversal<Vertex, Vertex> all(GraphTraversalSource g) {
        return g.V().hasLabel("User");
    }

    private static GraphTraversal<Vertex, Vertex> hub(GraphTraversalSource g) {
        return g.V().has("Hub", "name", "hub");
    }

    private static String page(IntUnaryOperator row) {
        return IntStream.range(0, PAGE).map(row).mapToObj(String::valueOf).collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            (u:User) WHERE u.name = 'n7' OR u.email = 'e8' => 7; 8
            (u:User) WHERE u.uid < 2 OR u.joined < 3 => 1; 2
            (u:User) WHERE u.uid < 2 OR 7 <= u.uid < 8 => 1; 7
            (u:User) WHERE u.name STARTS WITH 'ada' OR u.email STARTS WITH 'bob' => 11; 12
            (u:User) WHERE (u.city = 'c1' AND u.street = 7) OR (u.city = 'c0' AND u.street = 8) => 7; 8
            (u:User)-[:KNOWS]->(v:User) WHERE u.name = 'n7' OR v.name = 'n9' => 7; 8
            (u:User) WHERE NOT (u.name <> 'n7' AND u.email <> 'e8') => 7; 8
            (u:User) WHERE $name IS NULL OR u.name = $name => 7
            (u:User) WHERE ($none IS NULL OR u.email = $none) AND ($name IS NULL OR u.name = $name) => 7
            (u:User) WHERE any(x IN $list WHERE u.name = x) => 7; 8
            (u:User) WHERE u.name =~ 'ada.*' => 11; 12
            (u:User) WHERE u.nick IS NOT NULL => 11; 12
            (u:User) WHERE u.joined IS NULL OR u.joined < 2 => 1; 5
            (u:User) WHERE u['name'] = 'n7' => 7
            (u:User) WHERE coalesce(u.name, '') = 'n7' OR coalesce(u.name, '') = 'n8' => 7; 8
            (u) WHERE u.name = 'n7' => 7
            (u:User) WHERE u.name = 'n7' XOR u.email = 'e8' => 7; 8
            (u:User) WHERE [u.city, u.street] IN [['c1', 7], ['c0', 8]] => 7; 8
            (u:User) WHERE ['c0', 5] > [u.city, u.street] => 2; 4
            (u:User) WHERE NOT coalesce(u.joined > 1, false) => 1; 5
            (u:User) WHERE u.city < 'c0' OR u.city > 'c1' OR u.uid = 7 => 7
            (:Hub {name: 'hub'})<-[f:FOLLOWS]-(u) WHERE f.since < 2 OR f.since = 9 => 1; 9
            """)
    void conditionsSeek(String match, String answer) {
        users.flat(cypher("MATCH " + match + " RETURN u.uid ORDER BY u.uid", parameters()), answer, 16);
    }

    @Test
    void conditionsSeekInGremlin() {
        seeks(g -> all(g).or(has("name", "n7"), has("email", "e8")), "7; 8");
        seeks(g -> all(g).has("name", P.eq("n7").or(P.eq("n8"))), "7; 8");
        seeks(g -> all(g).has("joined", P.outside(3, 1_000_000)), "1; 2");
        seeks(
                g -> all(g).or(
                                has("city", "c1").has("street", 7),
                                has("city", "c0").has("street", 8)),
                "7; 8");
        seeks(
                g -> all(g).or(has("name", TextP.startingWith("ada")), has("email", TextP.startingWith("bob"))),
                "11; 12");
        seeks(g -> all(g).or(has("name", "n7"), out("KNOWS").has("User", "name", "n9")), "7; 8");
        seeks(g -> all(g).has("name", TextP.regex("^ada.*")), "11; 12");
        seeks(g -> all(g).has("nick"), "11; 12");
        seeks(g -> all(g).hasNot("joined"), "5");
        seeks(g -> all(g).not(has("joined", P.gt(1))), "1; 5");
        users.flat(gremlin(g -> all(g).values("name").is("n7")), "n7", 16);
        seeks(g -> all(g).<Vertex>union(has("name", "n7"), has("email", "e8")), "7; 8");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH (u:User) RETURN u.uid ORDER BY u.city, u.street LIMIT 2 => 2; 4
            MATCH (u:User) RETURN u.uid ORDER BY u.city DESC, u.street LIMIT 2 => 1; 3
            MATCH (u:User) RETURN DISTINCT u.city AS city ORDER BY city => c0; c1
            MATCH (u:User) RETURN DISTINCT u.city AS city ORDER BY city LIMIT 1 => c0
            MATCH (u:User) RETURN count(DISTINCT u.nick) => 2
            MATCH (u:User) RETURN count(u.name) => SIZE
            MATCH (h:Hub)<-[f:FOLLOWS]-(u) WITH h, u ORDER BY f.since RETURN h.name, collect(u.uid)[..2] => hub | [1, 2]
            CREATE (:Hub) WITH 1 AS one MATCH ()-[e]->() RETURN type(e) AS type, count(*) ORDER BY type LIMIT 1 => FOLLOWS | SIZE
            """)
    void longTiesAreNotRead(String query, String answer) {
        users.flat(cypher(query), answer, 30);
    }

    @Test
    void norAreTheyInGremlin() {
        users.flat(gremlin(g -> all(g).order().by("city").by("street").limit(2).values("uid")), "2; 4", 30);
        users.flat(gremlin(g -> all(g).order().by("uid", Order.desc).tail(2).values("uid")), "2; 1", 30);
        users.flat(gremlin(g -> all(g).values("city").dedup().order()), "c0; c1", 30);
        users.flat(gremlin(g -> all(g).has("street").count()), "SIZE", 1);
    }

    @Test
    void aKeyThatOtherLabelsHaveTooIsStillSought() {
        try (TwoSizes places = new TwoSizes(500, 2000, """
                CREATE INDEX FOR (a:Airport) ON (a.code);
                CREATE (:Country {code: 7}), (hub:Airport {code: 0})
                WITH hub UNWIND range(1, SIZE) AS i CREATE (hub)-[:ROUTE]->(:Airport {code: i})
                """)) {
            places.flat(
                    cypher("MATCH (n {code: 7}) RETURN labels(n)[0] AS label ORDER BY label"), "Airport; Country", 5);
            places.flat(
                    gremlin(g ->
                            g.V().has("code", 0).out("ROUTE").has("code", 7).label()),
                    "Airport",
                    5);
        }
    }

    private static void seeks(Function<GraphTraversalSource, GraphTraversal<?, Vertex>> found, String answer) {
        users.flat(gremlin(g -> found.apply(g).values("uid").order()), answer, 16);
    }

    @Test
    void keysetPagingReadsOnePage() {
        String answer = page(row -> 399 + row);
        users.flat(cypher("""
                MATCH (u:User) WHERE u.created > $c OR (u.created = $c AND u.uid > $u)
                RETURN u.uid ORDER BY u.created, u.uid LIMIT 20""", parameters()), answer, 124);
        users.flat(cypher("""
                MATCH (u:User) WHERE [u.city, u.street] > ['c0', 700]
                RETURN u.uid ORDER BY u.city, u.street LIMIT 20"""), page(row -> 702 + 2 * row), 124);
        users.flat(
                gremlin(g -> all(g).or(
                                has("created", P.gt(100)), has("created", 100).has("uid", P.gt(398)))
                        .order()
                        .by("created")
                        .by("uid")
                        .limit(PAGE)
                        .values("uid")),
                answer,
                124);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            RETURN u.created ORDER BY u.created LIMIT 20 => 4
            OPTIONAL MATCH (u)-[:KNOWS]->(v) WITH u, v ORDER BY u.created LIMIT 20 WHERE v.uid > 0 RETURN u.created => 4
            OPTIONAL MATCH (u)-[:KNOWS]->(v) RETURN u.created + 0 * v.uid ORDER BY u.created LIMIT 20 => 4
            WITH DISTINCT u RETURN u.created ORDER BY u.created LIMIT 20 => 4
            RETURN DISTINCT u.created ORDER BY u.created LIMIT 20 => 1
            WITH u ORDER BY u.created RETURN u.created LIMIT 20 => 4
            WITH u ORDER BY u.created LIMIT 20 RETURN u.created => 4
            """)
    void aLimitReachesTheIndex(String rest, int rowsForEachValue) {
        users.flat(cypher("MATCH (u:User) " + rest), page(row -> 1 + row / rowsForEachValue), 124);
    }

    @Test
    void aLimitReachesTheIndexInGremlin() {
        users.flat(
                gremlin(g -> all(g).order().by("created").by("uid").limit(PAGE).values("uid")),
                page(row -> 1 + row),
                124);
        users.flat(
                gremlin(g -> all(g).dedup().order().by("created").limit(PAGE).values("created")),
                page(row -> 1 + row / 4),
                124);
    }

    @Test
    void aMissingKeyDoesNotCostTheIndex() {
        String first = page(row -> row < 4 ? row + 1 : row + 2);
        users.flat(cypher("MATCH (u:User) RETURN u.uid ORDER BY u.joined LIMIT 20"), first, 124);
        users.flat(gremlin(g -> all(g).order().by("joined").limit(PAGE).values("uid")), first, 124);
        // Cypher sorts a missing value last, and Gremlin drops its element.
        users.flat(
                cypher("MATCH (u:User) RETURN u.uid ORDER BY u.joined DESC LIMIT 20"),
                size -> page(row -> row == 0 ? 5 : size + 1 - row),
                124);
        users.flat(
                gremlin(g -> all(g).order().by("joined", Order.desc).limit(PAGE).values("uid")),
                size -> page(row -> size - row),
                124);
    }

    @Test
    void anExtremeIsTheEndOfAnIndex() {
        users.flat(cypher("MATCH (u:User) RETURN max(u.created) * 4"), "SIZE", 10);
        users.flat(cypher("MATCH (u:User) RETURN min(u.joined), max(u.joined)"), "1 | SIZE", 10);
        users.flat(cypher("MATCH (:Hub {name: 'hub'})<-[f:FOLLOWS]-() RETURN max(f.since)"), "SIZE", 10);
        users.flat(gremlin(g -> all(g).values("created").max()), size -> "" + size / 4, 10);
        users.flat(gremlin(g -> hub(g).inE("FOLLOWS").values("since").max()), "SIZE", 10);
    }

    @Test
    void aSummaryIsACountAndTheEndsOfIndexes() {
        users.flat(
                cypher("MATCH (u:User) WITH min(u.created) AS a, max(u.uid) AS b, count(*) AS n RETURN [a, b, n]"),
                "[1, SIZE, SIZE]",
                16);
    }

    @Test
    void anIndexDoesNotHideThatGremlinHasNoLeastOfMixedKinds() {
        try (TestGraph graph = new TestGraph()
                .load(
                        "CREATE INDEX FOR (m:M) ON (m.x); CREATE (:M {x: 'a'}); UNWIND range(1, 300) AS i CREATE (:M {x: i})")) {
            assertThatThrownBy(() -> graph.graph
                            .traversal()
                            .V()
                            .hasLabel("M")
                            .values("x")
                            .min()
                            .next())
                    .isInstanceOf(ClassCastException.class);
        }
    }

    @Test
    void aFeedMergesItsAuthorsIndexes() {
        // The multiplier is a permutation of the authors, so the newest posts are not those of the last ones made.
        try (TwoSizes feed = new TwoSizes(25, 100, """
                CREATE PER VERTEX INDEX FOR ()-[p:POSTED]-() ON (p.at);
                CREATE (me:Reader) WITH me UNWIND range(0, 199) AS author CREATE (me)-[:FOLLOWS]->(a:Author)
                WITH a, author UNWIND range(0, SIZE - 1) AS post WITH a, post * 200 + author * 77 % 200 AS at
                CREATE (a)-[:POSTED {at: at}]->(:Post {number: at})
                """)) {
            IntFunction<String> newest = posts -> page(row -> posts * AUTHORS - 1 - row);
            feed.flat(
                    cypher(
                            "MATCH (:Reader)-[:FOLLOWS]->()-[p:POSTED]->(post) RETURN post.number ORDER BY p.at DESC LIMIT 20"),
                    newest,
                    3000);
            feed.flat(
                    gremlin(g -> g.V().hasLabel("Reader")
                            .out("FOLLOWS")
                            .outE("POSTED")
                            .order()
                            .by("at", Order.desc)
                            .limit(PAGE)
                            .inV()
                            .values("number")),
                    newest,
                    3000);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH ()-[e]->() RETURN type(e) AS t, count(*) ORDER BY t => FOLLOWS | SIZE; KNOWS | SIZE
            MATCH (:Hub {name: 'hub'})-[e]-() RETURN type(e), count(*) => FOLLOWS | SIZE
            MATCH (n) RETURN labels(n) AS l, count(*) ORDER BY l => [Hub] | 2; [User] | SIZE
            """)
    void countsByKindAreStored(String query, String answer) {
        users.flat(cypher(query), answer, 50);
    }

    @Test
    void countsByKindAreStoredInGremlin() {
        countsByLabel(g -> g.V().groupCount().by(T.label), "{Hub=2, User=SIZE}");
        countsByLabel(g -> g.E().groupCount().by(T.label), "{FOLLOWS=SIZE, KNOWS=SIZE}");
        countsByLabel(g -> hub(g).bothE().groupCount().by(T.label), "{FOLLOWS=SIZE}");
    }

    private static void countsByLabel(
            Function<GraphTraversalSource, Traversal<?, Map<Object, Long>>> counts, String answer) {
        users.flat(graph -> new TreeMap<>(counts.apply(graph.graph.traversal()).next()).toString(), answer, 50);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            MATCH (h)-[:!FOLLOWS]-(u) RETURN count(u.uid) => 0
            OPTIONAL MATCH (h)<-[r:FOLLOWS]-() WITH h, r WHERE r IS NULL RETURN count(h.name) => 0
            MATCH (h)<-[:FOLLOWS]-(u) RETURN size(collect(u)[..3]) => 3
            MATCH (h)<-[:FOLLOWS]-(u) WITH collect(u)[..3] AS some RETURN [u IN some | u.uid > 0] => [true, true, true]
            MATCH (v:User) WHERE v.uid IN [7, 8] WITH h, collect(v) AS few MATCH (h)<-[:FOLLOWS]-(u) WHERE u IN few RETURN sum(u.uid) => 15
            """)
    void aHubsEdgesAreNotListed(String rest, String answer) {
        users.flat(cypher("MATCH (h:Hub {name: 'hub'}) " + rest), answer, 30);
    }

    @Test
    void anOptionalMatchThatMustFailIsAnAntiJoin() {
        users.flat(
                cypher("MATCH (h:Hub) OPTIONAL MATCH (h)<-[r:FOLLOWS]-() WITH h, r WHERE r IS NULL RETURN h.name"),
                "quiet",
                30);
    }

    @Test
    void followersAreProbedForAFewGivenNodes() {
        users.flat(
                graph -> {
                    List<Vertex> few = all(graph.graph.traversal())
                            .has("uid", P.within(7, 8))
                            .toList();
                    return graph.text(
                            "MATCH (:Hub {name: 'hub'})<-[:FOLLOWS]-(u) WHERE u IN $few RETURN sum(u.uid)",
                            Map.of("few", few));
                },
                "15",
                30);
        users.flat(
                gremlin(g -> hub(g).in("FOLLOWS")
                        .is(P.within(all(g).has("uid", P.within(7, 8)).toList()))
                        .values("uid")
                        .sum()),
                "15",
                30);
    }

    @Test
    void aHubsEdgesAreNotListedInGremlin() {
        users.flat(
                gremlin(g ->
                        hub(g).bothE().has(T.label, P.neq("FOLLOWS")).otherV().values("uid")),
                "",
                30);
        users.flat(
                gremlin(g -> hub(g).in("FOLLOWS").fold().limit(Scope.local, 3).count(Scope.local)), "3", 30);
    }

    @Test
    void aJoinByValueReadsEachSideOnce() {
        try (TwoSizes sides =
                new TwoSizes(250, 1000, "UNWIND range(1, SIZE) AS i CREATE (:A {k: i}), (:B {k: 2 * i})")) {
            IntFunction<String> even = size -> "" + size / 2;
            sides.linear(cypher("MATCH (a:A), (b:B) WHERE a.k = b.k RETURN count(*)"), even, 6);
            sides.linear(
                    gremlin(g -> g.V().hasLabel("A")
                            .as("a")
                            .V()
                            .hasLabel("B")
                            .where(P.eq("a"))
                            .by("k")
                            .count()),
                    even,
                    6);
        }
    }
}
