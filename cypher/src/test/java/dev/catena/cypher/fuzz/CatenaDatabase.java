package dev.catena.cypher.fuzz;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.CypherEngine;
import dev.catena.cypher.internal.StatementResult;
import dev.catena.cypher.internal.run.RunOptions;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.internal.structure.Labels;
import dev.catena.storage.CalendarDuration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Catena's answers, in the form that the Neo4j peer gives its own. */
record CatenaDatabase(Graph graph) implements Database {
    @Override
    public Object run(boolean commit, List<String> statements) {
        List<Object> rows = new ArrayList<>();
        try {
            for (String statement : statements) {
                try (StatementResult result =
                        CypherEngine.of(graph).run(statement, Map.of(), RunOptions.served(null))) {
                    result.forEachRemaining(row -> rows.add(plain(row)));
                    rows.add(Map.of("columns", result.columns()));
                    rows.add(Map.of("counts", result.counts().asMap()));
                }
            }
            if (commit) {
                graph.tx().commit();
            }
            return rows;
        } catch (CypherException failure) {
            return failure.reason();
        } finally {
            graph.tx().rollback();
        }
    }

    private boolean isDeleted(Element element) {
        return !(element instanceof Vertex ? graph.vertices(element.id()) : graph.edges(element.id())).hasNext();
    }

    private Object plain(Object value) {
        if (value instanceof Element element && isDeleted(element)) {
            return Map.of("deleted", element instanceof Vertex ? "node" : "relationship");
        } else if (value instanceof Vertex node) {
            return Map.of(
                    "node",
                    Labels.split(node.label()).stream().sorted().toList(),
                    "properties",
                    Entities.properties(node));
        } else if (value instanceof Edge relationship) {
            return Map.of("relationship", relationship.label(), "properties", Entities.properties(relationship));
        } else if (value instanceof Path path) {
            return plain(path.objects());
        } else if (value instanceof List<?> members) {
            return members.stream().map(this::plain).toList();
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, Object> entries = new HashMap<>();
            map.forEach((key, entry) -> entries.put(key, plain(entry)));
            return entries;
        }
        return value instanceof CalendarDuration ? Map.of("duration", value.toString()) : value;
    }
}
