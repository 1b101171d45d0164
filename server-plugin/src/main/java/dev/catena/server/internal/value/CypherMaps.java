package dev.catena.server.internal.value;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Rows as cypher-for-gremlin's clients expect them: maps, in which elements are flat maps and paths are lists. */
public final class CypherMaps {
    private CypherMaps() {}

    /** @param memory is told what each copy takes, and may refuse by throwing */
    public static Map<String, Object> row(List<String> columns, List<?> values, LongConsumer memory) {
        Map<String, Object> row = new LinkedHashMap<>();
        for (int index = 0; index < columns.size(); index++) {
            row.put(columns.get(index), flatten(values.get(index), memory));
        }
        return row;
    }

    private static @Nullable Object flatten(@Nullable Object value, LongConsumer memory) {
        memory.accept(AnswerSize.shallow(value instanceof String ? null : value));
        if (value instanceof Vertex vertex) {
            return element(vertex, "node", Plain.label(vertex, Vertex.DEFAULT_LABEL), memory);
        } else if (value instanceof Edge edge) {
            Map<String, Object> map = element(edge, "relationship", edge.label(), memory);
            map.put("_outV", edge.outVertex().id());
            map.put("_inV", edge.inVertex().id());
            return map;
        } else if (value instanceof Path path) {
            return flatten(path.objects(), memory);
        } else if (value instanceof Collection<?> items) {
            List<Object> list = new ArrayList<>(items.size());
            items.forEach(item -> list.add(flatten(item, memory)));
            return list;
        } else if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(key, flatten(item, memory)));
            return copy;
        }
        return value;
    }

    private static Map<String, Object> element(Element element, String type, String label, LongConsumer memory) {
        Map<String, Object> map = Plain.propertyMap(element);
        map.put("_type", type);
        map.put("_id", element.id());
        map.put("_label", label);
        AnswerSize.report(map, memory);
        return map;
    }
}
