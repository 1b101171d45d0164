package dev.catena.cypher.internal;

import dev.catena.CatenaGraph;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.internal.structure.GraphAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.configuration2.MapConfiguration;

/** A graph in memory, with short ways to run Cypher on it. */
final class TestGraph implements AutoCloseable {
    final CatenaGraph graph;
    final CypherEngine engine;

    TestGraph() {
        this(Map.of());
    }

    TestGraph(Map<String, Object> settings) {
        graph = CatenaGraph.open(new MapConfiguration(settings));
        engine = CypherEngine.of(graph);
    }

    /** Runs each statement of a script in a transaction of its own. */
    TestGraph load(String script) {
        for (Script.Statement statement : Script.split(script)) {
            engine.run(statement, Map.of(), RunOptions.embedded()).forEachRemaining(row -> {});
            graph.tx().commit();
        }
        return this;
    }

    List<List<Object>> rows(String query, Map<String, ?> parameters, RunOptions options) {
        List<List<Object>> rows = new ArrayList<>();
        engine.run(query, parameters, options).forEachRemaining(rows::add);
        return rows;
    }

    /** The rows as text, with " | " between columns and "; " between rows. */
    String text(String query) {
        return text(query, Map.of());
    }

    String text(String query, Map<String, ?> parameters) {
        return rows(query, parameters, RunOptions.embedded()).stream()
                .map(row -> row.stream().map(String::valueOf).collect(Collectors.joining(" | ")))
                .collect(Collectors.joining("; "));
    }

    long recordsRead() {
        return GraphAccess.of(graph).transaction().recordsRead();
    }

    @Override
    public void close() {
        graph.close();
    }
}
