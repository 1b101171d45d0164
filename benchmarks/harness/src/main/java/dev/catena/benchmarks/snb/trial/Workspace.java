package dev.catena.benchmarks.snb.trial;

import dev.catena.benchmarks.snb.data.GraphFiles;
import dev.catena.benchmarks.snb.data.GraphName;
import dev.catena.benchmarks.snb.data.Pools;
import dev.catena.benchmarks.snb.generate.SocialGraph;
import dev.catena.benchmarks.snb.query.Dialect;
import dev.catena.benchmarks.snb.query.Queries;
import dev.catena.benchmarks.snb.query.Query;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The kept folder of one scale and seed, with {@code csv}, {@code stores} and {@code results}, and the chosen queries. */
public final class Workspace {
    /** A query in one of an engine's languages. */
    public record Task(Query query, Dialect dialect) {
        public String name() {
            return query.id() + ":" + dialect.label();
        }
    }

    public final YardstickOptions options;
    public final Path folder;
    public final Results results;

    private final List<GraphFiles> graphs = new ArrayList<>();
    private final List<Query> queries;

    /** Generates the social graph, unless it is there. */
    public Workspace(YardstickOptions options) throws IOException {
        this.options = options;
        String scale = BigDecimal.valueOf(options.scale).stripTrailingZeros().toPlainString();
        this.folder = options.out.toAbsolutePath().resolve("scale-" + scale + "-seed-" + options.seed);
        this.results = new Results(folder.resolve("results"));
        Path csv = folder.resolve("csv");
        if (!Pools.existIn(csv)) {
            SocialGraph.Size size = SocialGraph.write(csv, options.scale, options.seed);
            System.err.printf("Generated %,d vertices and %,d edges%n", size.vertices(), size.edges());
        }
        graphs.add(GraphFiles.social(csv));
        // The writes are of the social graph.
        if (options.airRoutes != null && options.mode == YardstickOptions.Mode.PLAIN) {
            GraphFiles air = GraphFiles.airRoutes(options.airRoutes.toAbsolutePath());
            if (!Files.exists(air.vertices()) || !Files.exists(air.edges())) {
                throw new IllegalArgumentException("--air-routes needs " + air.vertices() + " and " + air.edges());
            }
            graphs.add(air);
        }
        this.queries = Queries.all(Pools.read(csv), options.seed).stream()
                .filter(query -> graphs.stream()
                        .anyMatch(graph -> graph.name() == query.kind().graph()))
                .toList();
        if (options.engines.stream().allMatch(engine -> tasks(engine).isEmpty())) {
            throw new IllegalArgumentException("None of " + options.engines + " has a query like " + options.only);
        }
    }

    List<GraphFiles> graphs() {
        return graphs;
    }

    /** The chosen ones, in the order of their files. */
    public List<Task> tasks(Contender engine) {
        return queries.stream()
                .flatMap(query -> engine.dialects(query).stream().map(dialect -> new Task(query, dialect)))
                .filter(task -> options.only.matcher(task.name()).find())
                .toList();
    }

    List<Task> tasks(Contender engine, GraphName graph) {
        return tasks(engine).stream()
                .filter(task -> task.query().kind().graph() == graph)
                .toList();
    }

    Path store(Contender engine, GraphName graph) {
        return folder.resolve("stores")
                .resolve(engine.label() + "-" + graph.name().toLowerCase(Locale.ROOT));
    }

    /** A file that is written once the store is whole. */
    Path loadedMark(Contender engine, GraphName graph) {
        return Path.of(store(engine, graph) + ".loaded");
    }

    /** The graphs that the engine's chosen queries need, and that it must first load. */
    public List<GraphFiles> toLoad(Contender engine) {
        return graphs.stream()
                .filter(graph -> !tasks(engine, graph.name()).isEmpty())
                .filter(graph -> options.reload || !Files.exists(loadedMark(engine, graph.name())))
                .toList();
    }
}
