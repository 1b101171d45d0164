package dev.catena.cypher.internal.apoc;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedEdge;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedProperty;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertexProperty;
import org.jspecify.annotations.Nullable;

/** A node for each label and a relationship for each way to join two. They are in no graph, and have negative ids. */
final class MetaGraph {
    private MetaGraph() {}

    static Map<String, @Nullable Object> of(Survey survey) {
        Map<String, DetachedVertex> nodes = new LinkedHashMap<>();
        for (String label : survey.owners(Kind.VERTEX)) {
            DetachedVertex.Builder node =
                    DetachedVertex.build().setId(-1L - nodes.size()).setLabel(label);
            Rows.row("name", label, "count", survey.count(Kind.VERTEX, label))
                    .forEach((key, value) -> node.addProperty(DetachedVertexProperty.build()
                            .setId(label + "." + key)
                            .setLabel(key)
                            .setValue(value)
                            .create()));
            nodes.put(label, node.create());
        }
        List<Edge> relationships = new ArrayList<>();
        for (String type : survey.owners(Kind.EDGE)) {
            survey.departures(type)
                    .forEach((start, from) -> from.ends.forEach(end -> {
                        DetachedEdge.Builder edge = DetachedEdge.build()
                                .setId(-1L - relationships.size())
                                .setLabel(type)
                                .setOutV(nodes.get(start))
                                .setInV(nodes.get(end));
                        Rows.row(
                                        "type",
                                        type,
                                        "count",
                                        survey.count(Kind.EDGE, type),
                                        "out",
                                        survey.degree(start, type, Side.OUT),
                                        "in",
                                        survey.degree(end, type, Side.IN))
                                .forEach((key, value) -> edge.addProperty(new DetachedProperty<>(key, value)));
                        relationships.add(edge.create());
                    }));
        }
        return Rows.row("nodes", List.copyOf(nodes.values()), "relationships", relationships);
    }
}
