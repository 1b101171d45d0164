package dev.catena.cypher.memory;

import static org.apache.tinkerpop.gremlin.process.traversal.Scope.local;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.V;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.as;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.constant;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.identity;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.out;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.path;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.project;
import static org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__.select;

import dev.catena.CatenaGraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Reads of 60 fully linked vertices with 2,000 characters each, each of which needs more than a quarter of 512 MB. */
@SuppressWarnings("unchecked") // TinkerPop takes traversals as generic varargs.
final class Hogs {
    static final Map<String, Consumer<CatenaGraph>> ALL = new LinkedHashMap<>();

    static {
        gremlin("toList", g -> texts(g).toList());
        gremlin("toSet", g -> texts(g).toSet());
        gremlin("toBulkSet", g -> texts(g).toBulkSet());
        gremlin("next(n)", g -> texts(g).next(Integer.MAX_VALUE));
        gremlin("fill", g -> texts(g).fill(new LinkedList<>()));
        gremlin("toList of vertices", g -> walks(g).toList());
        gremlin("toList of one bulk", g -> walks(g).out().constant(1).barrier().toList());
        gremlin("fold", g -> texts(g).fold().next());
        gremlin("fold of a bulk", g -> walks(g).out().fold().next());
        gremlin("fold in a branch", g -> walks(g).out().out().union(__.fold()).next());
        gremlin("order", g -> walks(g).path().order().next());
        gremlin("order by text", g -> walks(g).order().by("s").path().next());
        gremlin("group", g -> walks(g).group().by(path()).by("s").next());
        gremlin("group of a bulk", g -> walks(g).out().group().by("k").next());
        gremlin("groupCount", g -> texts(g).groupCount().next());
        gremlin("group aside", g -> texts(g).group("x").cap("x").next());
        gremlin("groupCount aside", g -> walks(g).local(path().groupCount("x")).iterate());
        gremlin("dedup", g -> walks(g).dedup().by(path().by("s")).count().next());
        gremlin("aggregate", g -> texts(g).aggregate("x").next());
        gremlin("aggregate by", g -> walks(g).aggregate("x").by(path().by("s")).next());
        gremlin("aggregate one by one", g -> texts(g).local(__.aggregate("x")).iterate());
        gremlin("tree", g -> walks(g).tree().by("s").next());
        gremlin("sample", g -> texts(g).sample(1).next());
        gremlin("tail", g -> texts(g).tail(200_000).next());
        gremlin("barrier", g -> texts(g).barrier().next());
        gremlin("bounded barrier", g -> texts(g).barrier(1_000_000).next());
        gremlin(
                "breadth first",
                g -> g.V().repeat(out().simplePath().barrier()).times(9).path().next());
        gremlin(
                "queue of a loop",
                g -> g.V().repeat(out().order()).times(9).path().next());
        gremlin(
                "one long path",
                g -> g.V().limit(1)
                        .repeat(project("a").by(out().values("s").fold()).V().has("k", 0))
                        .path()
                        .next());
        gremlin(
                "match",
                g -> g.V().match(as("a").map(texts(out()).fold()).as("b")).next());
        gremlin("child", g -> g.V().project("all").by(texts(out()).fold()).next());
        gremlin("branch", g -> texts(g).union(any(__.count()), any(__.fold())).next());
        gremlin(
                "concat",
                g -> g.inject("x").repeat(__.concat(identity())).times(40).next());
        gremlin(
                "format",
                g -> g.inject("x").repeat(__.format("%{_}%{_}%{_}")).times(40).next());
        gremlin(
                "replace",
                g -> g.inject("x")
                        .repeat(__.replace("x", "x".repeat(3000)))
                        .times(4)
                        .next());
        gremlin(
                "split",
                g -> g.inject("x")
                        .repeat(__.concat(identity()))
                        .times(24)
                        .split("")
                        .next());
        gremlin(
                "combine",
                g -> any(g.inject(1).fold())
                        .repeat(any(__.combine(identity())))
                        .times(40)
                        .next());
        gremlin(
                "product",
                g -> any(g.V().fold())
                        .repeat(any(__.product(identity())))
                        .times(9)
                        .next());
        gremlin(
                "conjoin",
                g -> g.V().out()
                        .out()
                        .constant("")
                        .fold()
                        .conjoin("x".repeat(9000))
                        .next());
        gremlin(
                "asString",
                g -> any(g.inject("x".repeat(9000)))
                        .repeat(any(project("a", "b")))
                        .times(16)
                        .asString()
                        .next());
        gremlin("index", g -> walks(g).aggregate("x").cap("x").index().next());
        gremlin(
                "order(local)",
                g -> walks(g).aggregate("x").cap("x").order(local).next());
        gremlin(
                "keys of order(local)",
                g -> g.V().out()
                        .out()
                        .fold()
                        .order(local)
                        .by(out().limit(3).values("s").fold())
                        .next());
        gremlin(
                "sack",
                g -> any(g.withSack(() -> new ArrayList<>(List.of(1))).inject(1))
                        .repeat(__.sack(Operator.addAll).by(__.sack()))
                        .times(40)
                        .next());
        gremlin(
                "a few large values",
                g -> walks(g).path()
                        .choose(
                                __.coin(0.002),
                                constant(1).map(V().out().limit(500).values("s").fold()))
                        .fold()
                        .next());
        gremlin(
                "Cypher in Gremlin",
                g -> g.call("cypher", Map.of("query", "RETURN range(1, 16000000) AS r"))
                        .map(select("r"))
                        .toList());
        gremlin(
                "computer",
                g -> g.withComputer().V().repeat(out()).times(6).path().next());
        gremlin(
                "parts that each fit",
                g -> g.V().has("k", 0)
                        .repeat(__.local(out().limit(1)))
                        .times(200)
                        .path()
                        .by(V().hasLabel("K").out().limit(600).values("s").fold())
                        .next());
        cypher("MATCH (a:K), (b:K), (c:K), (d:K) RETURN a.s + b.s AS x ORDER BY x");
        cypher("MATCH (a:K), (b:K), (c:K), (d:K) RETURN a.s, b.s");
        cypher("MATCH (a:K), (b:K), (c:K), (d:K) RETURN collect(d.s)");
        cypher("MATCH (a:K), (b:K), (c:K), (d:K) RETURN count(DISTINCT a.s + b.s + c.s + d.s)");
        cypher("MATCH (a:K), (b:K), (c:K), (d:K) RETURN b.k, c.k, d.k, max(d.s)");
        cypher("MATCH p = (a:K)-[*1..6]->() WITH DISTINCT p RETURN count(*)");
        cypher("MATCH (a:K) RETURN size(COLLECT { MATCH (b:K), (c:K), (d:K) RETURN d.s })");
        cypher("MATCH (a:K), (b:K), (c:K), (d:K) SET a.k = a.k RETURN d.s");
        cypher("MATCH (a:K) RETURN size([x IN range(1, 9000000) | a.s])");
        cypher("MATCH (a:K) RETURN size(reduce(all = [], x IN range(1, 9000000) | [all, a.s]))");
        cypher("MATCH (a:K {k: 0}) RETURN size([" + "[x IN range(1, 700) | a.s], ".repeat(200) + "0])");
        cypher("RETURN size([" + "COLLECT { MATCH (:K)-->(b) RETURN b.s LIMIT 700 }, ".repeat(200) + "0])");
        cypher("RETURN size(range(1, 8000000) + range(1, 8000000))");
        cypher("RETURN size(reverse(range(1, 16000000)))");
        cypher("RETURN size(toStringList(range(1, 16000000)))");
        cypher("WITH DISTINCT range(1, 16000000) AS r RETURN size(r)");
        cypher("RETURN count(DISTINCT reduce(l = [1], x IN range(1, 40) | [l, l]))");
        cypher("WITH reduce(s = 'x', i IN range(1, 25) | s + s) AS s RETURN size([s + 1, s + 2, s + 3, s + 4, s + 5])");
        cypher("WITH reduce(s = 'x', i IN range(1, 23) | s + s) AS s RETURN size(split(s, ''))");
    }

    private Hogs() {}

    static void load(CatenaGraph graph) {
        List<Vertex> vertices = new ArrayList<>();
        for (int k = 0; k < 60; k++) {
            Vertex vertex = graph.addVertex("K");
            vertex.property("k", k);
            vertex.property("s", String.format("%04d", k).repeat(500));
            vertices.add(vertex);
        }
        vertices.forEach(from -> vertices.stream().filter(to -> to != from).forEach(to -> from.addEdge("E", to)));
        graph.tx().commit();
    }

    static GraphTraversal<Vertex, Vertex> walks(GraphTraversalSource g) {
        return g.V().out().out().out().out();
    }

    static GraphTraversal<Vertex, ?> texts(GraphTraversalSource g) {
        return walks(g).path().by("s");
    }

    private static GraphTraversal<?, ?> texts(GraphTraversal<?, Vertex> start) {
        return start.out().out().out().path().by("s");
    }

    /** Some hogs change the type of their value as they loop. */
    private static GraphTraversal<Object, Object> any(GraphTraversal<?, ?> traversal) {
        return (GraphTraversal<Object, Object>) traversal;
    }

    private static void gremlin(String name, Function<GraphTraversalSource, ?> query) {
        ALL.put(name, graph -> query.apply(graph.traversal()));
    }

    private static void cypher(String query) {
        ALL.put(query, graph -> graph.cypher(query).toList());
    }
}
