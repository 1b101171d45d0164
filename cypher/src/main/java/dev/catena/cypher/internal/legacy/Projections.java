package dev.catena.cypher.internal.legacy;

import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedEdge;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertex;
import org.jspecify.annotations.Nullable;
import org.opencypher.gremlin.translation.Tokens;
import org.opencypher.v9_0.util.symbols.CypherType;
import org.opencypher.v9_0.util.symbols.ListType;
import org.opencypher.v9_0.util.symbols.NodeType;
import org.opencypher.v9_0.util.symbols.PathType;
import org.opencypher.v9_0.util.symbols.RelationshipType;

/**
 * Turns the maps that the library projects for nodes, relationships and paths back into elements, and its stand-in for
 * null into null, so that both translators give the same kinds of value.
 */
record Projections(Graph graph) {
    List<@Nullable Object> row(Map<?, ?> projected, Map<String, CypherType> types) {
        List<@Nullable Object> row = new ArrayList<>(types.size());
        types.forEach((column, type) -> row.add(value(projected.get(column), type)));
        return row;
    }

    private @Nullable Object value(@Nullable Object value, @Nullable CypherType type) {
        if (Tokens.NULL.equals(value)) {
            return null;
        } else if (value instanceof Collection<?> members) {
            CypherType memberType = type instanceof ListType list ? list.innerType() : null;
            return members.stream().map(member -> value(member, memberType)).toList();
        } else if (value instanceof Map<?, ?> map) {
            return fromMap(map, type);
        }
        return Values.fromJava(value);
    }

    private Object fromMap(Map<?, ?> map, @Nullable CypherType type) {
        Object element = map.get(Tokens.PROJECTION_ELEMENT);
        if (type instanceof NodeType) {
            return node(map);
        } else if (type instanceof RelationshipType && element instanceof Map<?, ?> tokens) {
            return relationship(tokens, map);
        } else if (type instanceof PathType && element instanceof List<?> steps) {
            return Entities.path(IntStream.range(0, steps.size())
                    .mapToObj(index -> index % 2 == 0
                            ? node((Map<?, ?>) steps.get(index))
                            : relationship((Map<?, ?>) steps.get(index), Map.of()))
                    .toList());
        }
        Map<String, @Nullable Object> entries = new LinkedHashMap<>();
        map.forEach((key, entry) -> entries.put(String.valueOf(key), value(entry, null)));
        return entries;
    }

    /** One that the statement has deleted keeps its id and label. */
    private Element node(Map<?, ?> tokens) {
        Iterator<Vertex> found = graph.vertices(tokens.get(T.id));
        return found.hasNext()
                ? found.next()
                : new DetachedVertex(tokens.get(T.id), String.valueOf(tokens.get(T.label)), Map.of());
    }

    private Element relationship(Map<?, ?> tokens, Map<?, ?> ends) {
        Iterator<Edge> found = graph.edges(tokens.get(T.id));
        return found.hasNext()
                ? found.next()
                : new DetachedEdge(
                        tokens.get(T.id),
                        String.valueOf(tokens.get(T.label)),
                        Map.of(),
                        ends.get(Tokens.PROJECTION_OUTV),
                        Vertex.DEFAULT_LABEL,
                        ends.get(Tokens.PROJECTION_INV),
                        Vertex.DEFAULT_LABEL);
    }
}
