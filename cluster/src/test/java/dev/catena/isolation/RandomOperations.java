package dev.catena.isolation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/**
 * One transaction's random reads and writes, in Cypher, Gremlin and the structure API, each recorded with its meaning.
 * Items are vertices, and edges between a few fixed anchors. They have the keys {@code item}, {@code ver} and {@code n}.
 */
final class RandomOperations {
    static final int ANCHORS = 4;
    private static final int VALUES = 6;
    private static final int RECENT_ITEMS = 10;
    private static final int VERSIONS_TO_A_NEW_LABEL = 25;

    /** What the clients of one run share. */
    static final class Items {
        private final AtomicLong versions = new AtomicLong();
        private final List<Row> created = new CopyOnWriteArrayList<>();
    }

    private final Items items;
    private final Random random;
    private final Session session;
    private final Attempt attempt;

    RandomOperations(Items items, Random random, Session session, Attempt attempt) {
        this.items = items;
        this.random = random;
        this.session = session;
        this.attempt = attempt;
    }

    void read() {
        switch (random.nextInt(12)) {
            case 0, 1, 2 -> readItem();
            case 3 -> readRange();
            case 4 -> readEqual();
            case 5 -> readCount();
            case 6 -> readTop();
            case 7 -> readEdges();
            case 8 -> readDegree();
            case 9 -> readConnected();
            case 10 -> readNewestEdges();
            default -> readReachable();
        }
    }

    void write() {
        int choice = items.created.isEmpty() ? 0 : random.nextInt(7);
        switch (choice) {
            case 0 -> addVertex();
            case 1 -> addEdge();
            case 2, 3 -> remove(recentItem());
            default -> change(recentItem());
        }
    }

    private void addVertex() {
        Row row = create(label("V"), Row.NO_END, Row.NO_END);
        run(
                row,
                "CREATE (:%2$s {item: %1$d, ver: %1$d, n: %5$d})",
                "g.addV('%2$s').property('item',%1$d).property('ver',%1$d).property('n',%5$d).constant(1)",
                graph -> fill(graph.addVertex(row.label()), row));
    }

    private void addEdge() {
        Row row = create(label("E"), anchor(), anchor());
        run(
                row,
                "MATCH (a:Anchor {k: %3$d}), (b:Anchor {k: %4$d})"
                        + " CREATE (a)-[:%2$s {item: %1$d, ver: %1$d, n: %5$d}]->(b)",
                "g.V('a%3$d').addE('%2$s').to(__.V('a%4$d'))"
                        + ".property('item',%1$d).property('ver',%1$d).property('n',%5$d).constant(1)",
                graph -> fill(anchor(graph, row.from()).addEdge(row.label(), anchor(graph, row.to())), row));
    }

    private Row create(String label, int from, int to) {
        long version = items.versions.incrementAndGet();
        Row row = new Row(version, version, label, from, to, random.nextInt(VALUES));
        items.created.add(row);
        attempt.write(row.item(), Attempt.UNBORN, row);
        return row;
    }

    private static List<?> fill(Element element, Row row) {
        element.property("item", row.item());
        element.property("ver", row.version());
        element.property("n", row.value());
        return List.of();
    }

    private void change(Row item) {
        Row row = item.changed(items.versions.incrementAndGet(), random.nextInt(VALUES));
        List<Long> old = run(
                row,
                match(row) + " WITH x, x.ver AS old SET x.ver = %6$d, x.n = %5$d RETURN old",
                find(row) + ".as('x').values('ver').as('old').select('x')"
                        + ".property('ver',%6$d).property('n',%5$d).select('old')",
                graph -> replace(graph, row, element -> fill(element, row)));
        recordReplacement(item, old, row);
    }

    private void remove(Row item) {
        List<Long> old = run(
                item,
                match(item) + " WITH x, x.ver AS old DELETE x RETURN old",
                find(item) + ".as('x').values('ver').sideEffect(select('x').drop())",
                graph -> replace(graph, item, Element::remove));
        recordReplacement(item, old, null);
    }

    private static List<?> replace(Graph graph, Row item, Consumer<Element> change) {
        List<Object> old = new ArrayList<>();
        for (Element element : elements(graph, item).toList()) {
            old.add(element.value("ver"));
            change.accept(element);
        }
        return old;
    }

    private void recordReplacement(Row item, List<Long> old, Row row) {
        attempt.readItem(item.item(), old);
        old.forEach(version -> attempt.write(item.item(), version, row));
    }

    private void readItem() {
        if (!items.created.isEmpty()) {
            Row item = recentItem();
            attempt.readItem(
                    item.item(),
                    run(
                            item,
                            match(item) + " RETURN x.ver",
                            find(item) + ".values('ver')",
                            graph -> versions(elements(graph, item))));
        }
    }

    private void readRange() {
        Row like = pattern("V");
        attempt.readAll(
                row -> row.label().equals(like.label())
                        && row.value() >= like.value()
                        && row.value() < like.value() + 2,
                run(
                        like,
                        "MATCH (x:%2$s) WHERE x.n >= %5$d AND x.n < %5$d + 2 RETURN x.ver",
                        "g.V().has('%2$s','n',between(%5$d," + (like.value() + 2) + ")).values('ver')",
                        null));
    }

    private void readEqual() {
        Row like = pattern("V");
        attempt.readAll(
                row -> row.label().equals(like.label()) && row.value() == like.value(),
                run(
                        like,
                        "MATCH (x:%2$s {n: %5$d}) RETURN x.ver",
                        "g.V().has('%2$s','n',%5$d).values('ver')",
                        graph -> versions(stream(graph.vertices())
                                .filter(x -> x.label().equals(like.label()) && has(x, "n", like.value())))));
    }

    private void readCount() {
        Row like = pattern(random.nextBoolean() ? "V" : "E");
        List<Long> count = like.label().startsWith("V")
                ? run(like, "MATCH (x:%2$s) RETURN count(x)", "g.V().hasLabel('%2$s').count()", null)
                : run(like, "MATCH ()-[x:%2$s]->() RETURN count(x)", "g.E().hasLabel('%2$s').count()", null);
        attempt.readSummary(row -> row.label().equals(like.label()), RandomOperations::count, count);
    }

    private void readTop() {
        Row like = pattern("V");
        attempt.readSummary(
                row -> row.label().equals(like.label()),
                RandomOperations::largestTwo,
                run(
                        like,
                        "MATCH (x:%2$s) RETURN x.n ORDER BY x.n DESC LIMIT 2",
                        "g.V().hasLabel('%2$s').order().by('n',desc).limit(2).values('n')",
                        null));
    }

    private void readEdges() {
        Row like = pattern("E");
        attempt.readAll(
                leaving(like).and(row -> row.value() == like.value()),
                run(
                        like,
                        "MATCH (:Anchor {k: %3$d})-[x:%2$s {n: %5$d}]->() RETURN x.ver",
                        "g.V('a%3$d').outE('%2$s').has('n',%5$d).values('ver')",
                        graph -> versions(edges(graph, like).filter(x -> has(x, "n", like.value())))));
    }

    private void readNewestEdges() {
        Row like = pattern("E");
        attempt.readSummary(
                leaving(like),
                RandomOperations::largestTwo,
                run(
                        like,
                        "MATCH (:Anchor {k: %3$d})-[x:%2$s]->() RETURN x.n ORDER BY x.n DESC LIMIT 2",
                        "g.V('a%3$d').outE('%2$s').order().by('n',desc).limit(2).values('n')",
                        null));
    }

    private void readDegree() {
        Row like = pattern("E");
        attempt.readSummary(
                leaving(like),
                RandomOperations::count,
                run(
                        like,
                        "MATCH (a:Anchor {k: %3$d}) RETURN COUNT { (a)-[:%2$s]->() }",
                        "g.V('a%3$d').outE('%2$s').count()",
                        graph -> List.of(edges(graph, like).count())));
    }

    private void readConnected() {
        Row like = pattern("E");
        attempt.readSummary(
                leaving(like).and(row -> row.to() == like.to()),
                rows -> List.of(rows.isEmpty() ? 1L : 0L),
                run(
                        like,
                        "MATCH (a:Anchor {k: %3$d}), (b:Anchor {k: %4$d}) WHERE NOT (a)-[:%2$s]->(b) RETURN count(*)",
                        "g.V('a%3$d').not(out('%2$s').hasId('a%4$d')).count()",
                        null));
    }

    private void readReachable() {
        Row like = pattern("E");
        attempt.readSummary(
                row -> row.label().equals(like.label()),
                rows -> List.of(reached(rows, like.from()).contains(like.to()) ? 1L : 0L),
                run(
                        like,
                        "MATCH (:Anchor {k: %3$d})-[:%2$s*1..4]->(b:Anchor {k: %4$d}) RETURN count(DISTINCT b)",
                        "g.V('a%3$d').repeat(out('%2$s')).emit().times(4).hasId('a%4$d').dedup().count()",
                        null));
    }

    private static Set<Integer> reached(List<Row> edges, int start) {
        Set<Integer> reached = new HashSet<>();
        for (int hops = 0; hops < ANCHORS; hops++) {
            for (Row edge : edges) {
                if (edge.from() == start || reached.contains(edge.from())) {
                    reached.add(edge.to());
                }
            }
        }
        return reached;
    }

    private static Object count(List<Row> rows) {
        return List.of((long) rows.size());
    }

    private static Object largestTwo(List<Row> rows) {
        return rows.stream()
                .map(row -> (long) row.value())
                .sorted(Comparator.reverseOrder())
                .limit(2)
                .toList();
    }

    private static Predicate<Row> leaving(Row like) {
        return row -> row.label().equals(like.label()) && row.from() == like.from();
    }

    /** Runs one of the spellings. Their arguments are a row's item, label, ends, value and version. */
    private List<Long> run(Row row, String cypher, String gremlin, Function<Graph, List<?>> structure) {
        int spelling = random.nextInt(structure == null ? 2 : 3);
        Statement statement = Statement.of(
                        spelling == 0 ? cypher : gremlin,
                        row.item(),
                        row.label(),
                        row.from(),
                        row.to(),
                        row.value(),
                        row.version())
                .byStructure(spelling == 2 ? structure : null);
        List<Long> answer = session.run(statement).stream()
                .map(number -> ((Number) number).longValue())
                .toList();
        attempt.log.add(statement + " -> " + answer);
        return answer;
    }

    private static String match(Row row) {
        return row.isEdge() ? "MATCH (:Anchor {k: %3$d})-[x:%2$s {item: %1$d}]->()" : "MATCH (x:%2$s {item: %1$d})";
    }

    private static String find(Row row) {
        return row.isEdge() ? "g.V('a%3$d').outE('%2$s').has('item',%1$d)" : "g.V().has('%2$s','item',%1$d)";
    }

    private static Stream<? extends Element> elements(Graph graph, Row row) {
        Stream<? extends Element> all = row.isEdge() ? edges(graph, row) : stream(graph.vertices());
        return all.filter(element -> has(element, "item", row.item()));
    }

    private static Stream<Edge> edges(Graph graph, Row like) {
        return stream(anchor(graph, like.from()).edges(Direction.OUT, like.label()));
    }

    private static <T> Stream<T> stream(Iterator<T> elements) {
        return IteratorUtils.stream(elements);
    }

    private static boolean has(Element element, String key, long value) {
        return element.<Number>property(key).orElse(-1).longValue() == value;
    }

    private static List<?> versions(Stream<? extends Element> elements) {
        return elements.map(element -> element.<Object>value("ver")).toList();
    }

    private static Vertex anchor(Graph graph, int number) {
        return graph.vertices("a" + number).next();
    }

    private int anchor() {
        return random.nextInt(ANCHORS);
    }

    private Row pattern(String prefix) {
        return new Row(0, 0, label(prefix), anchor(), anchor(), random.nextInt(VALUES));
    }

    /** Half of the time a label that changes as the run goes on, so that some reads ask for a name not yet in use. */
    private String label(String prefix) {
        return random.nextBoolean() ? prefix : prefix + items.versions.get() / VERSIONS_TO_A_NEW_LABEL;
    }

    private Row recentItem() {
        int count = items.created.size();
        return items.created.get(count - 1 - random.nextInt(Math.min(count, RECENT_ITEMS)));
    }
}
