package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Points;
import dev.catena.storage.Point;
import java.util.Map;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.jspecify.annotations.Nullable;

/** {@code point} and the functions of points. Those give null for what is no point, so that an index changes no answer. */
final class SpatialFunctions {
    private SpatialFunctions() {}

    static void addTo(Functions table) {
        table.add("point", Types.POINT, call -> point(call.get(0))).takes(Types.union(Types.MAP, Types.ENTITY));
        table.add("point.distance", Types.FLOAT, call -> Points.distance(call.get(0), call.get(1)))
                .takes(Types.ANY)
                .takes(Types.ANY);
        table.add("point.withinBBox", Types.BOOLEAN, call -> Points.withinBox(call.get(0), call.get(1), call.get(2)))
                .takes(Types.ANY)
                .takes(Types.ANY)
                .takes(Types.ANY);
    }

    private static @Nullable Point point(Object source) {
        Map<?, ?> fields = source instanceof Element element ? Entities.properties(element) : (Map<?, ?>) source;
        try {
            return fields.values().stream().anyMatch(Objects::isNull) ? null : Point.of(fields);
        } catch (IllegalArgumentException invalid) {
            throw Errors.argument(String.valueOf(invalid.getMessage()));
        }
    }
}
