package dev.catena.cypher.memory;

import static dev.catena.cypher.memory.MixedGraph.POOL_BYTES;
import static org.apache.tinkerpop.gremlin.process.traversal.Order.desc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.CypherResult;
import dev.catena.storage.LimitException;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Work that is ten times the pool gives the answers of work that fits, and leaves nothing behind. */
class SpillTest {
    private static final String SORT = "MATCH (n:N) RETURN n, n.s AS s ORDER BY s, n.k";

    private static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));
    private static final List<String> LEFT_BY_OTHERS = MixedGraph.spillFilesIn(TEMPORARY);

    @TempDir
    static Path folder;

    private static CatenaGraph roomy;
    private static CatenaGraph tight;
    private static CatenaGraph threaded;
    private static CatenaGraph tinyDisk;

    record Query(String name, boolean ordered, Function<CatenaGraph, Iterator<?>> results) {
        List<String> answer(CatenaGraph graph) {
            List<String> texts = MixedGraph.texts(results.apply(graph));
            graph.tx().rollback();
            if (!ordered) {
                Collections.sort(texts);
            }
            return texts;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    @BeforeAll
    static void open() {
        // The default pool is shared with whatever other tests have left to the collector.
        roomy = MixedGraph.open("query.bytes", "512m");
        tight = MixedGraph.open("query.bytes", POOL_BYTES, "query.spillBytes", "1g", "directory", folder.toString());
        threaded = MixedGraph.open(
                "query.bytes",
                2 * POOL_BYTES,
                "query.spillBytes",
                "1g",
                "query.threads",
                3,
                "query.parallelRecords",
                0);
        tinyDisk = MixedGraph.open("query.bytes", POOL_BYTES, "query.spillBytes", 1000);
    }

    @AfterEach
    void nothingIsLeft() throws InterruptedException {
        try {
            assertThat(graphs()).allMatch(graph -> MixedGraph.pool(graph).used() == 0);
            assertThat(MixedGraph.spillFilesIn(folder)).isEmpty();
            assertThat(lastingTemporaryFiles()).isEmpty();
            assertThat(MixedGraph.openSpillFiles()).noneMatch(file -> file.startsWith(folder.toString()));
        } finally {
            graphs().forEach(graph -> graph.tx().rollback());
        }
    }

    /** A file of another process keeps its name until that process runs again. */
    private static List<String> lastingTemporaryFiles() throws InterruptedException {
        List<String> files = new ArrayList<>(MixedGraph.spillFilesIn(TEMPORARY));
        files.removeAll(LEFT_BY_OTHERS);
        for (int tries = 0; tries < 1000 && !files.isEmpty(); tries++) {
            Thread.sleep(10);
            files.retainAll(MixedGraph.spillFilesIn(TEMPORARY));
        }
        return files;
    }

    @AfterAll
    static void close() {
        graphs().forEach(CatenaGraph::close);
    }

    private static List<CatenaGraph> graphs() {
        return List.of(roomy, tight, threaded, tinyDisk);
    }

    static Stream<Query> queries() {
        return Stream.of(
                cypher(SORT),
                cypher("MATCH (n:N) RETURN n.m AS m, n.k AS k ORDER BY m DESC, k"),
                cypher("MATCH p = (n:N)-[e]->() RETURN p, [e, null, {n: n}], range(1, 2), duration({days: n.k})"
                        + " ORDER BY n.r, n.k"),
                cypher("MATCH (n:N) RETURN n.s AS s, n.k AS k ORDER BY s, k SKIP 3000 LIMIT 2000"),
                cypher("MATCH (a:N), (b:N) WHERE a.s = b.s RETURN a.k, b.k"),
                cypher("MATCH (n:N) RETURN n.m, count(*), sum(n.k), avg(n.r), min(n.s), max(n)"),
                cypher("MATCH (n:N)-->(b) RETURN b, n.k % 2, count(DISTINCT n.s), count(*)"),
                cypher("MATCH (n:N) RETURN n.k % 300, collect(n.s), percentileDisc(n.r, 0.5)"),
                cypher("MATCH (n:N) RETURN DISTINCT n.m, [n.k % 2]"),
                cypher("MATCH (n:N) WITH n.r AS r ORDER BY n.s, n.k RETURN DISTINCT r AS inOrder"),
                cypher("MATCH (a:N)-->(b)<--() WITH b.s AS s, count(*) AS c RETURN c, count(*), min(s)"),
                cypher("MATCH (n:N)-[e]->(b) WITH n, e, b.r AS r SET n.r = r + 1"
                        + " WITH n, e MATCH (n)-->(c) RETURN sum(c.r), count(e)"),
                cypher("MATCH (n:N)-[e]->() DETACH DELETE n WITH e MATCH (m:N) RETURN count(m), count(e)"),
                gremlin("order", true, g -> g.V().order().by("m", desc).by("k").valueMap("k", "m")),
                gremlin(
                        "order of paths",
                        true,
                        g -> g.V().as("a")
                                .out()
                                .order()
                                .by(__.select("a").values("r"))
                                .by(__.select("a").values("k"))
                                .path()),
                gremlin("top", true, g -> g.V().order().by("s").by("k").range(3000, 5000)),
                gremlin("weights", true, g -> g.V().out().in().values("s").order()),
                gremlin("dedup", false, g -> g.V().values("m").dedup()),
                gremlin(
                        "dedup in order",
                        true,
                        g -> g.V().order().by("k", desc).dedup().by("s")),
                gremlin(
                        "groupCount",
                        false,
                        g -> g.V().out().in().groupCount().by("m").unfold()),
                gremlin(
                        "group",
                        false,
                        g -> g.V().group().by("s").by(__.values("k").max()).unfold()),
                gremlin(
                        "group into lists",
                        false,
                        g -> g.V().group().by("r").by("s").unfold()));
    }

    private static Query cypher(String text) {
        return new Query(text, text.contains("ORDER BY"), graph -> graph.cypher(text));
    }

    private static Query gremlin(String name, boolean ordered, Function<GraphTraversalSource, Traversal<?, ?>> query) {
        return new Query(name, ordered, graph -> query.apply(graph.traversal()));
    }

    @ParameterizedTest
    @MethodSource("queries")
    void spillingChangesNoAnswer(Query query) {
        List<String> expected = query.answer(roomy);
        assertThat(expected).isNotEmpty();
        assertSame(query.answer(tight), expected);
        assertSame(query.answer(threaded), expected);
        assertThatThrownBy(() -> query.answer(tinyDisk))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("catena.query.spillBytes");
    }

    private static void assertSame(List<String> found, List<String> expected) {
        for (int row = 0; row < Math.min(found.size(), expected.size()); row++) {
            assertThat(found.get(row)).isEqualTo(expected.get(row));
        }
        assertThat(found.size()).isEqualTo(expected.size());
    }

    @Test
    void aResultThatIsClosedHalfWayLeavesNothing() throws Exception {
        try (CypherResult rows = tight.cypher(SORT);
                Traversal<?, ?> vertices = tight.traversal().V().order().by("s")) {
            assertThat(rows.next()).containsEntry("s", vertices.next() instanceof Vertex first ? first.value("s") : "");
            assertThat(MixedGraph.spillFilesIn(folder)).isEmpty();
        }
    }

    @Test
    void aFailureLeavesNothing() {
        assertThatThrownBy(() -> tight.cypher("MATCH (n:N) RETURN n.s ORDER BY 1 / (n.k - 13000)")
                        .next())
                .hasMessageContaining("zero");
        assertThatThrownBy(() -> tight.traversal()
                        .V()
                        .order()
                        .by("s")
                        .map(vertex -> Integer.parseInt("no number"))
                        .next())
                .isInstanceOf(NumberFormatException.class);
    }

    @Test
    void aCallerMayCommitWhileReadingWhatHasSpilled() {
        for (Function<GraphTraversalSource, Traversal<?, Vertex>> query :
                List.<Function<GraphTraversalSource, Traversal<?, Vertex>>>of(
                        g -> g.V().order().by("s").by("k"), g -> g.V().order().by("k", desc))) {
            List<String> found = new ArrayList<>();
            for (Traversal<?, Vertex> vertices = query.apply(tight.traversal()); vertices.hasNext(); ) {
                found.add(vertices.next().toString());
                tight.tx().commit();
            }
            assertSame(found, MixedGraph.texts(query.apply(roomy.traversal())));
        }
    }

    @Test
    void anObjectThatEqualsOnlyItselfIsNotCopied() {

        Object token = new AtomicInteger();
        List<Object> found = new ArrayList<>();
        tight.traversal()
                .V()
                .project("k", "token")
                .by("r")
                .by(__.constant(token))
                .order()
                .by(__.select("k"))
                .forEachRemaining(row -> found.add(row.get("token")));
        assertThat(found).hasSize(MixedGraph.VERTICES).allMatch(value -> value == token);
    }

    @Test
    void anOperatorSpillsPastItsOwnLimitInShortBatches() {
        try (CatenaGraph graph = MixedGraph.open("query.operatorBytes", 20_000, "query.batchRows", 7)) {
            for (Query query : queries().skip(4).limit(6).toList()) {
                assertSame(query.answer(graph), query.answer(roomy));
            }
        }
    }

    @Test
    void aKilledProcessLeavesNoFile(@TempDir Path store) throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        HalfWay.class.getName(),
                        store.toString())
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = child.inputReader()) {
            assertThat(output.lines().anyMatch("first is 1"::equals)).isTrue();
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertThat(MixedGraph.spillFilesIn(store)).isEmpty();
    }

    /** Waits to be killed in the middle of a sort that has spilled. */
    static final class HalfWay {
        private HalfWay() {}

        public static void main(String[] arguments) throws Exception {
            CatenaGraph graph = CatenaGraph.open(
                    new MapConfiguration(Map.of("catena.directory", arguments[0], "catena.query.bytes", POOL_BYTES)));
            CypherResult rows = graph.cypher("UNWIND range(50000, 1, -1) AS x RETURN x ORDER BY x");
            System.out.println("first is " + rows.next().get("x"));
            System.out.println(System.in.read() + " " + rows.next());
        }
    }
}
