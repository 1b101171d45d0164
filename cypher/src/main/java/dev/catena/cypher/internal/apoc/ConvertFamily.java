package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;
import static dev.catena.cypher.plugin.Mode.READ;

import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.cypher.internal.value.Values;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.engine.internal.memory.HeapSize;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.databind.DeserializationFeature;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.jspecify.annotations.Nullable;

/** {@code apoc.convert}. */
final class ConvertFamily {
    /** What a character of JSON may take once it is parsed, as in a list of empty maps. */
    private static final int PARSED_BYTES = 32;

    private static final Pattern PATH_STEP = Pattern.compile("\\.([^.\\[*]+)|\\['([^']*)']|\\[(-?\\d{1,9})]");

    /** Apart, so that Jackson is loaded only when it is needed. */
    private static final class Json {
        static final ObjectMapper MAPPER = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    }

    private ConvertFamily() {}

    static void addTo(Registry registry) {
        registry.function("apoc.convert.toJson(value :: ANY?) :: STRING", READ, call -> write(call.orNull(0)));
        registry.function(
                "apoc.convert.toSortedJsonMap(value :: ANY, ignoreCase = true :: BOOLEAN) :: STRING", READ, call -> {
                    Map<String, @Nullable Object> sorted = new TreeMap<>(
                            call.bool(1)
                                    ? String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder())
                                    : Comparator.<String>naturalOrder());
                    Entities.entriesOf(call.get(0)).forEach((key, value) -> sorted.put(String.valueOf(key), value));
                    return write(sorted);
                });
        add(registry, "fromJsonMap(map :: STRING, path = '' :: STRING) :: MAP", ConvertFamily::read);
        add(registry, "fromJsonList(list :: STRING, path = '' :: STRING) :: LIST<ANY>", ConvertFamily::read);
        add(
                registry,
                "toMap(map :: ANY) :: MAP",
                call -> call.get(0) instanceof Map || call.get(0) instanceof Element ? call.get(0) : null);
        add(registry, "toList(value :: ANY) :: LIST<ANY>", call -> list(call.get(0)));
        add(registry, "toSet(list :: ANY) :: LIST<ANY>", call -> CollFamily.distinct(list(call.get(0)).stream()));
        add(registry, "toNode(node :: ANY) :: NODE", call -> call.get(0) instanceof Vertex node ? node : null);
        add(
                registry,
                "toRelationship(rel :: ANY) :: RELATIONSHIP",
                call -> call.get(0) instanceof Edge relationship ? relationship : null);
        add(registry, "toNodeList(list :: ANY) :: LIST<NODE>", call -> list(call.get(0)));
        add(registry, "toRelationshipList(relList :: ANY) :: LIST<RELATIONSHIP>", call -> list(call.get(0)));
        add(
                registry,
                "toString(string :: ANY) :: STRING",
                call -> Objects.requireNonNullElseGet(Values.text(call.get(0)), call.get(0)::toString));
        add(
                registry,
                "toBoolean(bool :: ANY) :: BOOLEAN",
                call -> call.get(0) instanceof Number number
                        ? number.doubleValue() != 0
                        : !Set.of("", "false", "no", "0")
                                .contains(call.get(0).toString().toLowerCase(Locale.ROOT)));
    }

    private static void add(Registry registry, String signature, Registry.FunctionBody body) {
        registry.function("apoc.convert." + signature, PURE, body);
    }

    private static List<?> list(Object value) {
        if (value instanceof Path path) {
            return path.objects();
        } else if (value instanceof List<?> list) {
            return list;
        }
        throw Errors.mismatch("LIST or PATH", value);
    }

    private static @Nullable Object read(Call call) {
        call.reserve((long) PARSED_BYTES * call.string(0).length());
        Object value;
        try {
            value = Values.fromJava(Json.MAPPER.readValue(call.string(0), Object.class));
        } catch (JsonProcessingException invalid) {
            throw Errors.argument("Invalid JSON: " + invalid.getMessage());
        }
        String path = call.string(1);
        Matcher step = PATH_STEP.matcher(path);
        for (int from = path.startsWith("$") ? 1 : 0; from < path.length(); from = step.end()) {
            if (!step.region(from, path.length()).lookingAt()) {
                throw Errors.argument("A JSON path may only name keys and places, as $.a[0].b does, not " + path);
            }
            value = Operators.subscript(
                    value,
                    step.group(3) != null
                            ? (Object) Long.valueOf(step.group(3))
                            : step.group(step.group(1) != null ? 1 : 2));
        }
        return value;
    }

    private static String write(@Nullable Object value) {
        try {
            return Json.MAPPER.writeValueAsString(plain(value, 0, new long[1]));
        } catch (JsonProcessingException unwritable) {
            throw Errors.argument("Cannot write JSON: " + unwritable.getOriginalMessage());
        }
    }

    /** @param characters about how many have been met so far; a value may hold one long text many times */
    private static @Nullable Object plain(@Nullable Object value, int depth, long[] characters) {
        long own = value instanceof String text ? text.length() + 3L : 2;
        characters[0] += own;
        Limits.expect(HeapSize.ENTRY_BYTES + 4 * own);
        if (characters[0] > Limits.MAX_STRING_CHARACTERS) {
            Limits.stringLength(characters[0]);
        }
        Object shown = value instanceof Element element
                ? describe(element)
                : value instanceof Path path ? path.objects() : value;
        if (shown instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
            map.forEach((key, member) -> entries.put(
                    String.valueOf(plain(key, depth, characters)), plain(member, Limits.deeper(depth), characters)));
            return entries;
        } else if (shown instanceof List<?> list) {
            return list.stream()
                    .map(member -> plain(member, Limits.deeper(depth), characters))
                    .toList();
        }
        return shown == null || shown instanceof Number || shown instanceof Boolean ? shown : Values.text(shown);
    }

    private static Map<String, @Nullable Object> describe(Element element) {
        String id = element.id().toString();
        Map<String, @Nullable Object> shown = element instanceof Edge edge
                ? Rows.row(
                        "id",
                        id,
                        "type",
                        "relationship",
                        "label",
                        edge.label(),
                        "start",
                        edge.outVertex(),
                        "end",
                        edge.inVertex())
                : Rows.row("id", id, "type", "node", "labels", Entities.labels((Vertex) element));
        Map<String, Object> properties = Entities.properties(element);
        if (!properties.isEmpty()) {
            shown.put("properties", properties);
        }
        return shown;
    }
}
