package dev.catena.cypher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.CypherResult;
import dev.catena.TransactionConflictException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Merge;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Transactions that look up a hub and add, merge or remove their own edges all commit, however that is written. Two run
 * each spelling side by side, and a third meanwhile commits a new follower and removes an old one.
 */
class HubWritersTest {
    private static final List<Integer> DEGREES = List.of(0, 1, 30, 500);
    private static final List<String> WRITERS = List.of("ann", "bob");
    private static final List<String> HUBS =
            List.of("(h:Hub {name: 'hub'})", "(h {name: 'hub'})", "(h:Hub)", "(h WHERE id(h) = $hub)");
    private static final List<String> USERS = List.of(
            "(u:User {name: $me})", "(u {name: $me})", "(u WHERE id(u) = $id)", "(u:User WHERE id(u) IN [$id, -1])");

    private enum Schema {
        NO_INDEX,
        INDEX,
        UNIQUE
    }

    /** What a writer has before, and so what it must have afterwards. */
    private enum Own {
        NOTHING,
        VERTEX,
        EDGE
    }

    /** One transaction, and which of the ways to find the hub and its own vertex it takes. */
    private record Writer(CatenaGraph graph, String me, Object id, Object hubId, int hubWay, int ownWay) {
        GraphTraversalSource g() {
            return graph.traversal();
        }

        GraphTraversal<?, Vertex> hub() {
            return toHub(g()::V);
        }

        GraphTraversal<?, Vertex> toHub(Function<Object[], GraphTraversal<?, Vertex>> start) {
            return hubWay == 3 ? start.apply(new Object[] {hubId}) : isHub(start.apply(new Object[0]));
        }

        GraphTraversal<?, Vertex> isHub(GraphTraversal<?, Vertex> vertices) {
            return switch (hubWay) {
                case 0 -> vertices.has("Hub", "name", "hub");
                case 1 -> vertices.has("name", "hub");
                case 2 -> vertices.hasLabel("Hub");
                default -> vertices.hasId(hubId);
            };
        }

        GraphTraversal<?, Vertex> own() {
            return ownWay == 2 ? g().V(id) : isOwn(g().V());
        }

        GraphTraversal<?, Vertex> isOwn(GraphTraversal<?, Vertex> vertices) {
            return switch (ownWay) {
                case 0 -> vertices.has("User", "name", me);
                case 1 -> vertices.has("name", me);
                case 2 -> vertices.hasId(id);
                default -> vertices.hasLabel("User").hasId(id, -1L);
            };
        }

        boolean cypher(String text) {
            String query = text.replace("HUB", HUBS.get(hubWay)).replace("OWN", USERS.get(ownWay));
            try (CypherResult rows = graph.cypher(query, Map.of("me", me, "id", id, "hub", hubId))) {
                boolean any = rows.hasNext();
                rows.forEachRemaining(row -> row.values().stream()
                        .filter(Vertex.class::isInstance)
                        .forEach(node -> ((Vertex) node).properties().forEachRemaining(Object::toString)));
                return any;
            }
        }

        Map<Object, Object> edgeMap(Object from, Object to) {
            return new HashMap<>(Map.of(T.label, "FOLLOWS", Direction.OUT, from, Direction.IN, to));
        }
    }

    private record Spelling(String name, Own own, Consumer<Writer> work) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Stream<Spelling> cypher(Own own, String... statements) {
        return Stream.of(statements).map(text -> new Spelling(text, own, writer -> writer.cypher(text)));
    }

    private static Spelling gremlin(String name, Own own, Function<Writer, GraphTraversal<?, ?>> traversal) {
        return new Spelling(name, own, writer -> traversal.apply(writer).iterate());
    }

    private static Stream<Spelling> inCypher() {
        return Stream.of(
                        cypher(
                                Own.NOTHING,
                                "MATCH HUB CREATE (:User {name: $me})-[:FOLLOWS]->(h) RETURN h",
                                "MATCH HUB MERGE (u:User {name: $me}) MERGE (u)-[:FOLLOWS]->(h)",
                                "MATCH HUB MERGE (h)<-[:FOLLOWS]-(:User {name: $me})",
                                "MATCH HUB MERGE (:User {name: $me})-[:FOLLOWS {since: 1}]->(h)",
                                "MATCH HUB MERGE (h)<-[:FOLLOWS {by: $me}]-(u:User) ON CREATE SET u.name = $me",
                                "MERGE (h:Hub {name: 'hub'}) MERGE (u:User {name: $me}) MERGE (u)-[:FOLLOWS]->(h)",
                                "MATCH HUB WHERE NOT (h)<-[:FOLLOWS]-(:User {name: $me})"
                                        + " CREATE (:User {name: $me})-[:FOLLOWS]->(h)"),
                        cypher(
                                Own.VERTEX,
                                "MATCH HUB, OWN CREATE (u)-[:FOLLOWS]->(h)",
                                "MATCH OWN MATCH HUB MERGE (u)-[r:FOLLOWS]->(h) ON CREATE SET r.since = 1 RETURN h, r",
                                "MATCH HUB, OWN MERGE (h)<-[:FOLLOWS {since: 1}]-(u)",
                                "MATCH HUB, OWN WHERE NOT (u)-[:FOLLOWS]->(h) CREATE (u)-[:FOLLOWS]->(h)",
                                "MATCH HUB, OWN WHERE NOT EXISTS { (h)<--(u) } CREATE (u)-[:FOLLOWS]->(h)",
                                "MATCH HUB OPTIONAL MATCH (h)<-[r:FOLLOWS]-OWN WITH h, r WHERE r IS NULL"
                                        + " MATCH (v:User {name: $me}) CREATE (v)-[:FOLLOWS]->(h)",
                                "MATCH HUB, OWN UNWIND range(1, 20) AS i MERGE (u)-[:FOLLOWS]->(h)"),
                        cypher(
                                Own.EDGE,
                                "MATCH OWN-[r:FOLLOWS]->HUB DELETE r",
                                "MATCH HUB<-[r:FOLLOWS]-OWN DELETE r RETURN h",
                                "MATCH HUB-[r]-OWN DELETE r",
                                "MATCH HUB MATCH (h)<-[r:FOLLOWS]-OWN DELETE r",
                                "MATCH HUB<-[r:FOLLOWS {by: $me}]-() DELETE r",
                                "MATCH ()-[r:FOLLOWS {by: $me}]->() DELETE r",
                                "MATCH HUB<-[r:FOLLOWS {since: 1}]-OWN DELETE r",
                                "MATCH OWN DETACH DELETE u",
                                "MATCH HUB<-[:FOLLOWS]-OWN DETACH DELETE u"),
                        Stream.of(new Spelling("Cypher asks, and then creates", Own.VERTEX, writer -> {
                            if (!writer.cypher("MATCH HUB<-[r:FOLLOWS]-OWN RETURN r")) {
                                writer.cypher("MATCH HUB, OWN CREATE (u)-[:FOLLOWS]->(h)");
                            }
                        })))
                .flatMap(Function.identity());
    }

    @SuppressWarnings("unchecked") // coalesce() takes an array of traversals.
    private static Stream<Spelling> inGremlin() {
        return Stream.of(
                gremlin(
                        "addV, addE",
                        Own.NOTHING,
                        w -> w.g().addV("User")
                                .property("name", w.me)
                                .addE("FOLLOWS")
                                .to(w.toHub(__::V))),
                gremlin(
                        "fold, coalesce",
                        Own.NOTHING,
                        w -> w.g().V()
                                .has("User", "name", w.me)
                                .fold()
                                .coalesce(__.unfold(), __.addV("User").property("name", w.me))
                                .addE("FOLLOWS")
                                .to(w.toHub(__::V))),
                gremlin(
                        "mergeV, mergeE",
                        Own.NOTHING,
                        w -> w.g().mergeV(Map.of(T.label, "User", "name", w.me))
                                .as("u")
                                .mergeE(w.edgeMap(Merge.outV, Merge.inV))
                                .option(Merge.outV, __.select("u"))
                                .option(Merge.inV, Map.of(T.label, "Hub", "name", "hub"))),
                gremlin(
                        "mergeE",
                        Own.VERTEX,
                        w -> w.g().mergeE(w.edgeMap(w.id, w.hub().id().next()))),
                gremlin(
                        "mergeE by a property",
                        Own.VERTEX,
                        w -> w.g().mergeE(Map.of(T.label, "FOLLOWS", "by", w.me))
                                .option(Merge.onCreate, Map.of(Direction.OUT, w.id, Direction.IN, w.hubId))),
                gremlin(
                        "mergeE with one end",
                        Own.VERTEX,
                        w -> w.g().mergeE(Map.of(T.label, "FOLLOWS", Direction.IN, w.hubId, "by", w.me))
                                .option(Merge.onCreate, Map.of(Direction.OUT, w.id))));
    }

    @SuppressWarnings("unchecked") // coalesce() takes an array of traversals.
    private static Stream<Spelling> inGremlinWalks() {
        return Stream.of(
                gremlin(
                        "coalesce, where(outV().as())",
                        Own.VERTEX,
                        w -> w.toHub(w.own().as("u")::V)
                                .coalesce(
                                        __.inE("FOLLOWS").where(__.outV().as("u")),
                                        __.addE("FOLLOWS").from("u"))),
                gremlin(
                        "coalesce, where(inV().as())",
                        Own.VERTEX,
                        w -> w.isOwn(w.hub().as("h").V())
                                .coalesce(
                                        __.outE("FOLLOWS").where(__.inV().as("h")),
                                        __.addE("FOLLOWS").to("h"))),
                gremlin(
                        "not(in())",
                        Own.VERTEX,
                        w -> w.hub()
                                .not(w.isOwn(__.in("FOLLOWS")))
                                .addE("FOLLOWS")
                                .from(__.V(w.id))),
                gremlin(
                        "not(in().where(eq()))",
                        Own.VERTEX,
                        w -> w.toHub(w.own().as("u")::V)
                                .not(__.in("FOLLOWS").where(P.eq("u")))
                                .addE("FOLLOWS")
                                .from("u")),
                gremlin(
                        "edges, fold, coalesce",
                        Own.VERTEX,
                        w -> w.hub()
                                .inE("FOLLOWS")
                                .where(w.isOwn(__.outV()))
                                .fold()
                                .coalesce(
                                        __.unfold(),
                                        __.addE("FOLLOWS").from(__.V(w.id)).to(__.V(w.hubId)))),
                gremlin(
                        "inE().where(outV()).drop()",
                        Own.EDGE,
                        w -> w.hub().inE("FOLLOWS").where(w.isOwn(__.outV())).drop()),
                gremlin(
                        "outE().where(inV()).drop()",
                        Own.EDGE,
                        w -> w.own().outE("FOLLOWS").where(w.isHub(__.inV())).drop()),
                gremlin(
                        "bothE().where(otherV()).drop()",
                        Own.EDGE,
                        w -> w.hub().bothE().where(w.isOwn(__.otherV())).drop()),
                gremlin(
                        "filter(outV().is()).drop()",
                        Own.EDGE,
                        w -> w.hub()
                                .inE("FOLLOWS")
                                .filter(__.outV().is(w.own().next()))
                                .drop()),
                gremlin(
                        "as(), outV(), select()",
                        Own.EDGE,
                        w -> w.isOwn(w.hub().inE("FOLLOWS").as("e").outV())
                                .select("e")
                                .drop()),
                gremlin(
                        "inE().has().drop()",
                        Own.EDGE,
                        w -> w.hub().inE("FOLLOWS").has("by", w.me).drop()),
                gremlin(
                        "E().has().drop()",
                        Own.EDGE,
                        w -> w.g().E().has("FOLLOWS", "by", w.me).drop()),
                gremlin(
                        "in().drop()",
                        Own.EDGE,
                        w -> w.isOwn(w.hub().in("FOLLOWS")).drop()),
                new Spelling("Gremlin asks, and the structure API adds", Own.VERTEX, w -> {
                    if (!w.isOwn(w.hub().in("FOLLOWS")).hasNext()) {
                        w.own().next().addEdge("FOLLOWS", w.hub().next());
                    }
                }),
                new Spelling("addVertex, addEdge", Own.NOTHING, w -> {
                    Vertex hub = w.graph.vertices(w.hubId).next();
                    w.graph.addVertex(T.label, "User", "name", w.me).addEdge("FOLLOWS", hub, "to", hub.value("name"));
                }),
                new Spelling(
                        "edges(), remove()",
                        Own.EDGE,
                        w -> w.own().next().edges(Direction.OUT).forEachRemaining(Edge::remove)));
    }

    static Stream<Spelling> spellings() {
        return Stream.of(inCypher(), inGremlin(), inGremlinWalks()).flatMap(spellings -> spellings);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("spellings")
    void allCommit(Spelling spelling) {
        List<String> conflicts = new ArrayList<>();
        for (Schema schema : Schema.values()) {
            for (int size = 0; size < DEGREES.size(); size++) {
                // Each way to find the hub meets each way to find the own vertex, at some degree.
                // The largest hub takes longest to make, so there each way meets one schema.
                boolean largest = size == DEGREES.size() - 1;
                for (int hubWay = largest ? schema.ordinal() : 0; hubWay < HUBS.size(); hubWay += largest ? 3 : 1) {
                    int ownWay = (hubWay + size + schema.ordinal()) % USERS.size();
                    try (CatenaGraph graph = CatenaGraph.open()) {
                        race(graph, spelling, schema, DEGREES.get(size), hubWay, ownWay);
                    } catch (TransactionConflictException conflict) {
                        conflicts.add(List.of(schema, DEGREES.get(size), HUBS.get(hubWay), USERS.get(ownWay))
                                + conflict.getMessage());
                    }
                }
            }
        }
        assertThat(conflicts).isEmpty();
    }

    private static void race(CatenaGraph graph, Spelling spelling, Schema schema, int degree, int hubWay, int ownWay) {
        GraphTraversalSource g = graph.traversal();
        for (String label : schema == Schema.NO_INDEX ? List.<String>of() : List.of("Hub", "User")) {
            g.call("catena.index.create", Map.of("label", label, "key", "name", "unique", schema == Schema.UNIQUE))
                    .iterate();
        }
        graph.tx().commit();
        Vertex hub = graph.addVertex(T.label, "Hub", "name", "hub");
        List<Vertex> followers = new ArrayList<>();
        for (int i = 0; i < degree; i++) {
            followers.add(follower(graph, "follower " + i, hub));
        }
        List<Object> ids = new ArrayList<>();
        for (String name : WRITERS) {
            // So that a removal meets a hub with one edge, too.
            boolean follows = spelling.own == Own.EDGE && (degree > 0 || ids.isEmpty());
            ids.add(
                    follows
                            ? follower(graph, name, hub).id()
                            : spelling.own == Own.NOTHING
                                    ? -1L
                                    : graph.addVertex(T.label, "User", "name", name)
                                            .id());
        }
        graph.tx().commit();

        List<CatenaGraph> open = new ArrayList<>();
        for (int i = 0; i < WRITERS.size(); i++) {
            open.add(graph.tx().createThreadedTx());
            spelling.work.accept(new Writer(open.get(i), WRITERS.get(i), ids.get(i), hub.id(), hubWay, ownWay));
        }
        follower(graph, "newcomer", hub).addEdge("KNOWS", graph.addVertex("Stranger"));
        followers.stream().limit(1).forEach(Vertex::remove);
        graph.tx().commit();
        open.forEach(transaction -> transaction.tx().commit());

        List<Object> names = g.V(hub).in("FOLLOWS").values("name").toList();
        assertThat(names.stream().filter(WRITERS::contains))
                .containsExactlyInAnyOrderElementsOf(spelling.own == Own.EDGE ? List.of() : WRITERS);
        assertThat(names.stream().filter(name -> !WRITERS.contains(name))).hasSize(Math.max(1, degree));
    }

    private static Vertex follower(CatenaGraph graph, String name, Vertex hub) {
        Vertex user = graph.addVertex(T.label, "User", "name", name);
        user.addEdge("FOLLOWS", hub, "by", name, "since", 1L);
        return user;
    }
}
