package dev.catena.server.internal.value;

import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.Point;
import dev.catena.storage.internal.Scalars;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.util.Metrics;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalMetrics;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** Says a value in simpler terms, for a client that has no type for it. */
final class Plain {
    private Plain() {}

    /** A list, a map, text, or what an Optional holds. */
    static @Nullable Object simplify(Object value) {
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(index -> Array.get(value, index))
                    .toList();
        } else if (value instanceof Optional<?> maybe) {
            return maybe.orElse(null);
        } else if (value instanceof TraversalMetrics profile) {
            return ordered("dur", millis(profile.getDuration(TimeUnit.NANOSECONDS)), "metrics", profile.getMetrics());
        } else if (value instanceof Metrics step) {
            return describe(step);
        } else if (value instanceof Graph graph) {
            return ordered(
                    "vertices", IteratorUtils.list(graph.vertices()), "edges", IteratorUtils.list(graph.edges()));
        } else if (value instanceof Point point) {
            return point.asMap();
        } else if (value instanceof Date) {
            return String.valueOf(Scalars.instantOf(value));
        } else if (value instanceof Calendar calendar) {
            return calendar.toInstant().toString();
        }
        return value.toString();
    }

    /** An element's properties; none if the query has removed it. */
    static List<Property<Object>> properties(Element element) {
        return unlessRemoved(
                () -> {
                    List<Property<Object>> properties = new ArrayList<>();
                    element.properties().forEachRemaining(properties::add);
                    return properties;
                },
                List.of());
    }

    static String label(Element element, String ifRemoved) {
        return unlessRemoved(element::label, ifRemoved);
    }

    /** Each key's value, or the list of them where a vertex has several. */
    static Map<String, Object> propertyMap(Element element) {
        Map<String, List<Object>> values = new LinkedHashMap<>();
        for (Property<Object> property : properties(element)) {
            values.computeIfAbsent(property.key(), key -> new ArrayList<>(1)).add(property.value());
        }
        Map<String, Object> map = new LinkedHashMap<>();
        values.forEach((key, all) -> map.put(key, all.size() == 1 ? all.get(0) : all));
        return map;
    }

    private static <T> T unlessRemoved(Supplier<T> read, T otherwise) {
        try {
            return read.get();
        } catch (RuntimeException e) {
            if (e instanceof ElementRemovedException || e.getCause() instanceof ElementRemovedException) {
                return otherwise;
            }
            throw e;
        }
    }

    private static Map<String, Object> describe(Metrics step) {
        Map<String, Object> map = ordered("id", step.getId(), "name", step.getName());
        map.put("dur", millis(step.getDuration(TimeUnit.NANOSECONDS)));
        map.put("counts", step.getCounts());
        map.put("annotations", step.getAnnotations());
        map.put("metrics", step.getNested());
        return map;
    }

    private static Map<String, Object> ordered(String firstKey, Object first, String secondKey, Object second) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put(firstKey, first);
        map.put(secondKey, second);
        return map;
    }

    private static double millis(long nanos) {
        return nanos / 1e6;
    }
}
