package dev.catena.cypher.tck;

import dev.catena.internal.structure.Labels;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;

/** What a graph holds, by the TCK's four measures. It is read through TinkerPop's API, not from the engine's counts. */
record GraphState(Map<String, Set<Object>> measures) {
    static GraphState of(Graph graph) {
        Map<String, Set<Object>> measures = new HashMap<>();
        Stream.of("nodes", "relationships", "labels", "properties")
                .forEach(name -> measures.put(name, new HashSet<>()));
        GraphState state = new GraphState(measures);
        graph.vertices().forEachRemaining(vertex -> {
            state.add("nodes", vertex);
            measures.get("labels").addAll(Labels.split(vertex.label()));
        });
        graph.edges().forEachRemaining(edge -> state.add("relationships", edge));
        return state;
    }

    /** Counts by names such as {@code +nodes}, without zeros. */
    Map<String, Long> changesSince(GraphState before) {
        Map<String, Long> changes = new TreeMap<>();
        measures.forEach((name, now) -> {
            Set<Object> then = before.measures.get(name);
            changes.put(
                    "+" + name,
                    now.stream().filter(item -> !then.contains(item)).count());
            changes.put(
                    "-" + name,
                    then.stream().filter(item -> !now.contains(item)).count());
        });
        changes.values().removeIf(count -> count == 0);
        return changes;
    }

    private void add(String kind, Element element) {
        measures.get(kind).add(element.id());
        Notation.propertiesOf(element)
                .forEach((key, value) -> measures.get("properties").add(List.of(kind, element.id(), key, value)));
    }
}
