package dev.catena.benchmarks.catena;

import dev.catena.CatenaGraph;
import dev.catena.CypherResult;
import dev.catena.benchmarks.Folders;
import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.data.Index;
import dev.catena.benchmarks.snb.query.Dialect;
import dev.catena.benchmarks.snb.trial.Driver;
import dev.catena.benchmarks.snb.trial.YardstickOptions;
import dev.catena.benchmarks.snb.trial.YardstickOptions.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.commons.configuration2.MapConfiguration;
import org.jspecify.annotations.Nullable;

/** Catena in the yardstick. */
public final class CatenaDriver implements Driver {
    private final YardstickOptions options;
    private @Nullable CatenaGraph graph;
    private @Nullable Rewriter beforeEachRun;
    private @Nullable SteadyWriter writer;
    private @Nullable Path copy;

    public CatenaDriver(YardstickOptions options) {
        this.options = options;
    }

    @Override
    public void load(GraphFiles files, Path store) {
        new CatenaEngine().importCsv(store, files.vertices(), files.edges());
        try (CatenaGraph loaded = openGraph(store, Map.of())) {
            for (Index index : files.indexes()) {
                loaded.cypher(index.cypher()).close();
                loaded.tx().commit();
            }
        }
    }

    private CatenaGraph openGraph(Path store, Map<String, String> more) {
        Map<String, Object> settings = new HashMap<>();
        settings.put("catena.directory", store.toString());
        settings.put("catena.cache.bytes", options.cacheBytes());
        settings.putAll(more);
        return CatenaGraph.open(new MapConfiguration(settings));
    }

    @Override
    public void open(GraphFiles files, Path store) throws IOException {
        if (options.mode == Mode.WRITER) {
            // Commits move records, and the kept store must stay as it was loaded.
            copy = Path.of(store + "-written");
            Folders.delete(copy);
            Folders.copy(store, copy);
        }
        graph = openGraph(copy == null ? store : copy, options.settings);
        if (options.mode == Mode.WRITER) {
            writer = new SteadyWriter(graph, new Rewriter(graph, options.seed), options.commitsPerSecond);
        } else if (options.mode == Mode.WRITTEN) {
            beforeEachRun = new Rewriter(graph, options.seed);
        }
    }

    @Override
    public Callable<Run> prepare(Dialect dialect, String text, Map<String, Object> parameters) {
        CatenaGraph open = Objects.requireNonNull(graph);
        Runnable end = () -> open.tx().rollback();
        Callable<Run> query;
        if (dialect == Dialect.GREMLIN) {
            GremlinText gremlin = new GremlinText(open.traversal(), text, parameters);
            query = () -> gremlin.run(end);
        } else {
            query = () -> Run.timed(() -> {
                try (CypherResult result = open.cypher(text, parameters)) {
                    return result.toList();
                } finally {
                    end.run();
                }
            });
        }
        return () -> {
            if (beforeEachRun != null) {
                beforeEachRun.write();
            }
            return query.call();
        };
    }

    @Override
    public void cancel(Thread runner) {
        runner.interrupt();
    }

    @Override
    public void close() throws Exception {
        try {
            if (writer != null) {
                writer.stop();
            }
        } finally {
            Objects.requireNonNull(graph).close();
            if (copy != null) {
                Folders.delete(copy);
            }
        }
    }
}
