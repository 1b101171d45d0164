package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;

import dev.catena.cypher.internal.value.Equivalence;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.engine.internal.memory.HeapSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code apoc.map}. */
final class MapFamily {
    private MapFamily() {}

    static void addTo(Registry registry) {
        addMakers(registry);
        addEdits(registry);
        addReaders(registry);
    }

    private static void add(Registry registry, String signature, Registry.FunctionBody body) {
        registry.function("apoc.map." + signature, PURE, body);
    }

    private static void addMakers(Registry registry) {
        add(registry, "fromPairs(pairs :: LIST<LIST<ANY>>) :: MAP", call -> withPairs(Map.of(), call.list(0)));
        add(
                registry,
                "fromLists(keys :: LIST<STRING>, values :: LIST<ANY>) :: MAP",
                call -> withLists(Map.of(), call.list(0), call.list(1)));
        add(registry, "fromValues(values :: LIST<ANY>) :: MAP", call -> withValues(Map.of(), call.list(0)));
        add(
                registry,
                "merge(map1 :: MAP?, map2 :: MAP?) :: MAP",
                call -> merged(Arrays.asList(call.orNull(0), call.orNull(1))));
        add(registry, "mergeList(maps :: LIST<MAP>) :: MAP", call -> merged(call.list(0)));
        add(registry, "groupBy(values :: LIST<ANY>, key :: STRING) :: MAP", call -> {
            Map<String, @Nullable Object> last = new LinkedHashMap<>();
            grouped(call).forEach((key, group) -> last.put(key, group.get(group.size() - 1)));
            return last;
        });
        add(registry, "groupByMulti(values :: LIST<ANY>, key :: STRING) :: MAP", MapFamily::grouped);
        add(registry, "flatten(map :: MAP, delimiter = '.' :: STRING) :: MAP", call -> {
            Map<String, @Nullable Object> flat = new LinkedHashMap<>();
            flatten(call.map(0), "", call.string(1), flat, 0);
            return flat;
        });
    }

    private static void addEdits(Registry registry) {
        for (String name : List.of("setKey", "setEntry")) {
            add(
                    registry,
                    name + "(map :: MAP, key :: STRING, value :: ANY?) :: MAP",
                    call -> withValues(call.map(0), Arrays.asList(call.get(1), call.orNull(2))));
        }
        add(
                registry,
                "setPairs(map :: MAP, pairs :: LIST<LIST<ANY>>) :: MAP",
                call -> withPairs(call.map(0), call.list(1)));
        add(
                registry,
                "setLists(map :: MAP, keys :: LIST<STRING>, values :: LIST<ANY>) :: MAP",
                call -> withLists(call.map(0), call.list(1), call.list(2)));
        add(
                registry,
                "setValues(map :: MAP, pairs :: LIST<ANY>) :: MAP",
                call -> withValues(call.map(0), call.list(1)));
        add(
                registry,
                "removeKey(map :: MAP, key :: STRING, config = {} :: MAP) :: MAP",
                call -> without(
                        call.map(0), Set.of(call.string(1)), new Config(call.map(2)).flag("recursive", false), 0));
        add(
                registry,
                "removeKeys(map :: MAP, keys :: LIST<STRING>, config = {} :: MAP) :: MAP",
                call -> without(
                        call.map(0), new HashSet<>(call.list(1)), new Config(call.map(2)).flag("recursive", false), 0));
        add(registry, "clean(map :: MAP, keys :: LIST<STRING>, values :: LIST<ANY>) :: MAP", call -> {
            Set<Object> keys = new HashSet<>(call.list(1));
            Set<Object> values = call.list(2).stream().map(Equivalence::key).collect(Collectors.toSet());
            Map<String, @Nullable Object> kept = new LinkedHashMap<>(call.map(0));
            kept.entrySet()
                    .removeIf(entry -> entry.getValue() == null
                            || keys.contains(entry.getKey())
                            || values.contains(Equivalence.key(entry.getValue())));
            return kept;
        });
    }

    private static void addReaders(Registry registry) {
        String several = "(map :: MAP, keys :: LIST<STRING>, values = [] :: LIST<ANY>, fail = true :: BOOLEAN) :: ";
        add(
                registry,
                "get(map :: MAP, key :: STRING, value = null :: ANY, fail = true :: BOOLEAN) :: ANY",
                call -> get(call, call.string(1), call.orNull(2)));
        add(registry, "mget" + several + "LIST<ANY>", MapFamily::getEach);
        add(registry, "submap" + several + "MAP", call -> withLists(Map.of(), call.list(1), getEach(call)));
        add(
                registry,
                "values(map :: MAP, keys = [] :: LIST<STRING>, addNullsForMissing = false :: BOOLEAN) :: LIST<ANY>",
                call -> Names.all(call.list(1)).stream()
                        .filter(key -> call.bool(2) || call.map(0).containsKey(key))
                        .map(call.map(0)::get)
                        .toList());
        add(
                registry,
                "sortedProperties(map :: MAP, ignoreCase = true :: BOOLEAN) :: LIST<ANY>",
                call -> call.map(0).keySet().stream()
                        .sorted(call.bool(1) ? String.CASE_INSENSITIVE_ORDER : Comparator.<String>naturalOrder())
                        .map(key -> Arrays.asList(key, call.map(0).get(key)))
                        .toList());
    }

    private static Map<String, @Nullable Object> withValues(
            Map<String, ? extends @Nullable Object> start, List<?> keysAndValues) {
        Limits.expect((start.size() + keysAndValues.size() / 2L) * HeapSize.ENTRY_BYTES);
        Map<String, @Nullable Object> map = new LinkedHashMap<>(start);
        for (int index = 0; index < keysAndValues.size(); index += 2) {
            if (keysAndValues.get(index) != null) {
                map.put(
                        String.valueOf(keysAndValues.get(index)),
                        index + 1 < keysAndValues.size() ? keysAndValues.get(index + 1) : null);
            }
        }
        return map;
    }

    private static Map<String, @Nullable Object> withPairs(
            Map<String, ? extends @Nullable Object> start, List<?> pairs) {
        List<@Nullable Object> inTurn = new ArrayList<>();
        for (Object member : pairs) {
            if (member instanceof List<?> pair && !pair.isEmpty()) {
                inTurn.add(pair.get(0));
                inTurn.add(pair.size() > 1 ? pair.get(1) : null);
            }
        }
        return withValues(start, inTurn);
    }

    private static Map<String, @Nullable Object> withLists(
            Map<String, ? extends @Nullable Object> start, List<?> keys, List<?> values) {
        if (keys.size() != values.size()) {
            throw Errors.argument("Expected a value for each key, but found " + keys.size() + " keys and "
                    + values.size() + " values");
        }
        return withPairs(
                start,
                IntStream.range(0, keys.size())
                        .mapToObj(index -> Arrays.asList(keys.get(index), values.get(index)))
                        .toList());
    }

    private static Map<Object, @Nullable Object> merged(List<?> maps) {
        Map<Object, @Nullable Object> all = new LinkedHashMap<>();
        for (Object map : maps) {
            Limits.stopIfInterrupted();
            if (map instanceof Map<?, ?> entries) {
                all.putAll(entries);
            }
        }
        return all;
    }

    private static Map<String, List<Object>> grouped(Call call) {
        Map<String, List<Object>> groups = new LinkedHashMap<>();
        for (Object member : call.list(0)) {
            Object key = Operators.property(member, call.string(1));
            if (key != null) {
                groups.computeIfAbsent(key.toString(), absent -> new ArrayList<>())
                        .add(member);
            }
        }
        return groups;
    }

    private static void flatten(
            Map<?, ?> map, String prefix, String delimiter, Map<String, @Nullable Object> flat, int depth) {
        map.forEach((key, value) -> {
            Limits.stringLength((long) prefix.length() + key.toString().length() + delimiter.length());
            if (value instanceof Map<?, ?> inner) {
                flatten(inner, prefix + key + delimiter, delimiter, flat, Limits.deeper(depth));
            } else {
                flat.put(prefix + key, value);
            }
        });
    }

    private static @Nullable Object without(@Nullable Object value, Set<?> keys, boolean recursive, int depth) {
        if (value instanceof List<?> list && recursive) {
            return list.stream()
                    .map(member -> without(member, keys, true, Limits.deeper(depth)))
                    .toList();
        } else if (value instanceof Map<?, ?> map && (recursive || depth == 0)) {
            Map<Object, @Nullable Object> kept = new LinkedHashMap<>();
            map.forEach((key, member) -> {
                if (!keys.contains(key)) {
                    kept.put(key, without(member, keys, recursive, Limits.deeper(depth)));
                }
            });
            return kept;
        }
        return value;
    }

    private static @Nullable Object get(Call call, String key, @Nullable Object otherwise) {
        if (otherwise == null && call.bool(3) && !call.map(0).containsKey(key)) {
            throw Errors.argument(
                    "The key " + key + " is not among " + call.map(0).keySet());
        }
        return call.map(0).getOrDefault(key, otherwise);
    }

    private static List<@Nullable Object> getEach(Call call) {
        List<@Nullable Object> values = new ArrayList<>();
        for (String key : Names.all(call.list(1))) {
            values.add(get(
                    call,
                    key,
                    values.size() < call.list(2).size() ? call.list(2).get(values.size()) : null));
        }
        return values;
    }
}
