package dev.catena.format;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.configuration2.MapConfiguration;

/** What the saved store of format 2 holds, and how it was made: written, compacted, written to again, and copied while its last commits were only in the log. Neither the store nor this content may change. */
public final class FormatTwoContent {
    static final int DOCS = 90;

    private FormatTwoContent() {}

    /** Saves a store: the arguments are a scratch directory and the target. */
    public static void main(String[] arguments) throws IOException {
        SavedStores.save(
                arguments,
                FormatTwoContent::open,
                FormatTwoContent::writeFirst,
                FormatTwoContent::writeSecond,
                FormatTwoContent::writeLast);
    }

    /** @param store null for memory */
    static CatenaGraph open(Path store) {
        // So long that the saved history never grows too old.
        Map<String, Object> settings =
                new TreeMap<>(Map.of("catena.history.hours", 1_000_000, "catena.checkpoint.bytes", "64k"));
        if (store != null) {
            settings.put("catena.directory", store.toString());
        }
        return CatenaGraph.open(new MapConfiguration(settings));
    }

    /** In a transaction of its own. */
    static List<Map<?, ?>> run(CatenaGraph graph, String query) {
        return graph.inTransaction(g -> g.call("cypher", Map.of("query", query))
                .toStream()
                .<Map<?, ?>>map(row -> (Map<?, ?>) row)
                .toList());
    }

    static void writeFirst(CatenaGraph graph) {
        run(graph, "CREATE (:Gone {name: 'removed before compaction'})");
        run(
                graph,
                "CREATE (hub:Hub {name: 'hub'}) WITH hub UNWIND range(1, " + DOCS + ") AS n "
                        + "CREATE (:Doc {name: 'doc' + n, n: n, title: ['running a hub', 'naïve café', 'the edges'][n % 3] + ' w' + n, "
                        + "embedding: [n, 100, 0.5], at: point({x: n, y: -n}), day: date('2020-01-01') + duration({days: n})})"
                        + "-[:CITES {since: n, note: 'note w' + n, mood: [n, 1]}]->(hub)");
        List.of(
                        "CREATE CONSTRAINT names FOR (d:Doc) REQUIRE d.name IS NODE KEY",
                        "CREATE CONSTRAINT typed FOR (d:Doc) REQUIRE d.n IS :: INTEGER",
                        "CREATE CONSTRAINT dated FOR ()-[c:CITES]-() REQUIRE c.since IS NOT NULL",
                        "CREATE INDEX days FOR (d:Doc) ON d.day",
                        "CREATE POINT INDEX places FOR (d:Doc) ON d.at",
                        "CREATE TEXT INDEX pieces FOR (d:Doc) ON d.name",
                        "CREATE FULLTEXT INDEX words FOR (d:Doc|Note) ON EACH [d.title, d.name] OPTIONS {indexConfig: {`fulltext.analyzer`: 'english'}}",
                        "CREATE VECTOR INDEX meaning FOR (d:Doc) ON d.embedding OPTIONS {indexConfig: {`vector.dimensions`: 3}}",
                        "MATCH (gone:Gone) DELETE gone")
                .forEach(statement -> run(graph, statement));
    }

    static void writeSecond(CatenaGraph graph) {
        run(
                graph,
                "CREATE (:Note {name: 'note', title: 'she runs', at: point({longitude: 2.35, latitude: 48.85, height: 35})})");
        run(graph, "CREATE FULLTEXT INDEX notes FOR ()-[c:CITES]-() ON EACH [c.note]");
        run(graph, "MATCH (d:Doc {name: 'doc3'}) DETACH DELETE d");
    }

    static void writeLast(CatenaGraph graph) {
        run(
                graph,
                "CREATE VECTOR INDEX moods FOR ()-[c:CITES]-() ON c.mood OPTIONS {indexConfig: {`vector.similarity_function`: 'euclidean'}}");
        run(graph, "MATCH (d:Doc {name: 'doc6'}) SET d.title = 'only logged', d.embedding = [0.0, 0.0, 1.0]");
        GraphAccess.of(graph).setUser("ada");
        run(graph, "MATCH (d:Doc {name: 'doc9'}) DETACH DELETE d");
    }
}
