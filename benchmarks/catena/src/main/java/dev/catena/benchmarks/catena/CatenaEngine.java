package dev.catena.benchmarks.catena;

import dev.catena.CatenaGraph;
import dev.catena.CypherResult;
import dev.catena.benchmarks.BoltServer;
import dev.catena.benchmarks.CypherRunner;
import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.GremlinEngine;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Question;
import dev.catena.benchmarks.Read;
import dev.catena.internal.settings.Settings;
import dev.catena.io.internal.ImportPlan;
import dev.catena.io.internal.Importer;
import dev.catena.io.internal.load.FileGroup;
import dev.catena.io.internal.load.ImportOptions;
import dev.catena.io.internal.load.Progress;
import dev.catena.server.CatenaServer;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Catena, embedded, with its default settings but for the cache. */
public final class CatenaEngine extends GremlinEngine implements BoltServer, CypherRunner {
    @Override
    public void open(Path directory, long cacheBytes) {
        use(CatenaGraph.open(new MapConfiguration(
                Map.of("catena.directory", directory.toString(), StoreOptions.CACHE_BYTES, cacheBytes))));
    }

    @Override
    public void createIndexes() {
        g().call("catena.index.create", Map.of("label", "User", "key", "name", "unique", true))
                .iterate();
        g().call("catena.index.create", Map.of("edgeLabel", Dataset.FOLLOWS, "key", "since", "perVertex", true))
                .iterate();
        commit();
    }

    @Override
    public boolean imports() {
        return true;
    }

    @Override
    public void importCsv(Path directory, Path users, Path edges) {

        List<FileGroup> files = List.of(FileGroup.detected(users.toString()), FileGroup.detected(edges.toString()));
        Settings settings = Settings.read(new MapConfiguration(Map.of("catena.directory", directory.toString())));
        try (ImportPlan plan = ImportPlan.of(files, ImportOptions.DETECTED, System.err::println)) {
            Importer.load(
                    plan,
                    settings,
                    (problem, row) -> {
                        throw problem;
                    },
                    new Progress());
        }
    }

    @Override
    public boolean compacts() {
        return true;
    }

    @Override
    public void compact(Path directory) {
        StoreTools.compact(directory, new StoreOptions());
    }

    @Override
    public GraphTraversal<?, ?> traversal(GraphTraversalSource g, Read read, Question question) {
        if (read == Read.FRIENDS_WHO_FOLLOW_TUNED) {
            // The planner binds the hub itself, so a second traversal to find it would only cost time.
            return super.traversal(g, Read.FRIENDS_WHO_FOLLOW, question);
        } else if (read != Read.SHORTEST_PATH) {
            return super.traversal(g, read, question);
        }
        Vertex other = named(g, question.otherName()).next();
        return named(g, question.userName())
                .call("catena.shortestPath", Map.of("to", other, "direction", "OUT", "types", Dataset.FRIEND))
                .select("hops");
    }

    @Override
    public List<Language> languages() {
        return List.of(Language.values());
    }

    @Override
    public long read(Read read, Language language, Question question) {
        if (language == Language.GREMLIN) {
            return super.read(read, language, question);
        }
        long sum = 0;
        try (CypherResult rows = ((CatenaGraph) graph()).cypher(read.cypher, question.parameters())) {
            while (rows.hasNext()) {
                sum += ((Number) Objects.requireNonNull(rows.next().get("n"))).longValue();
            }
        }
        rollBack();
        return sum;
    }

    @Override
    public Listener serve(Path directory, long cacheBytes) throws IOException {
        open(directory, cacheBytes);
        var settings = CatenaServer.defaultSettings();
        settings.port = 0;
        CatenaServer server = CatenaServer.start(settings, Map.of("graph", (CatenaGraph) graph()));
        return new Listener(server.port(), server::close);
    }

    @Override
    public List<Map<String, @Nullable Object>> cypher(String statement, Map<String, Object> parameters) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        ((CatenaGraph) graph()).cypher(statement, parameters).forEachRemaining(rows::add);
        commit();
        return rows;
    }
}
