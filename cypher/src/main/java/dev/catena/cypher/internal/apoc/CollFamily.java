package dev.catena.cypher.internal.apoc;

import static dev.catena.cypher.plugin.Mode.PURE;
import static dev.catena.cypher.plugin.Mode.READ;

import dev.catena.cypher.internal.value.Equivalence;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.Operators;
import dev.catena.cypher.internal.value.Ordering;
import dev.catena.cypher.plugin.Call;
import dev.catena.cypher.plugin.Registry;
import dev.catena.engine.internal.memory.HeapSize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code apoc.coll}. Members are the same when DISTINCT would take them to be. */
final class CollFamily {
    private CollFamily() {}

    static void addTo(Registry registry) {
        addSets(registry);
        addSearches(registry);
        addSummaries(registry);
        addOrders(registry);
        addEdits(registry);
        addGroups(registry);
    }

    private static void add(Registry registry, String signature, Registry.FunctionBody body) {
        registry.function("apoc.coll." + signature, PURE, body);
    }

    private static void addSets(Registry registry) {
        String two = "(list1 :: LIST<ANY>?, list2 :: LIST<ANY>?) :: LIST<ANY>";
        add(registry, "toSet(coll :: LIST<ANY>) :: LIST<ANY>", call -> distinct(call.list(0).stream()));
        add(registry, "union" + two, call -> distinct(Stream.concat(members(call, 0), members(call, 1))));
        add(registry, "unionAll" + two, call -> list(Stream.concat(members(call, 0), members(call, 1))));
        add(registry, "intersection" + two, call -> distinct(members(call, 0).filter(in(call, 1))));
        add(
                registry,
                "subtract" + two,
                call -> distinct(members(call, 0).filter(in(call, 1).negate())));
        add(
                registry,
                "removeAll" + two,
                call -> list(members(call, 0).filter(in(call, 1).negate())));
        add(
                registry,
                "disjunction" + two,
                call -> distinct(Stream.concat(
                        members(call, 0).filter(in(call, 1).negate()),
                        members(call, 1).filter(in(call, 0).negate()))));
        add(
                registry,
                "duplicates(coll :: LIST<ANY>?) :: LIST<ANY>",
                call -> list(groups(members(call, 0)).values().stream()
                        .filter(same -> same.size() > 1)
                        .map(same -> same.get(0))));
        add(
                registry,
                "dropDuplicateNeighbors(list :: LIST<ANY>) :: LIST<ANY>",
                call -> list(IntStream.range(0, call.list(0).size())
                        .filter(index -> index == 0
                                || !same(
                                        call.list(0).get(index - 1),
                                        call.list(0).get(index)))
                        .mapToObj(call.list(0)::get)));
    }

    private static void addSearches(Registry registry) {
        String value = "(coll :: LIST<ANY>?, value :: ANY?) :: ";
        add(
                registry,
                "contains" + value + "BOOLEAN",
                call -> places(call).findAny().isPresent());
        add(
                registry,
                "indexOf" + value + "INTEGER",
                call -> places(call).findFirst().orElse(-1));
        add(registry, "occurrences" + value + "INTEGER", call -> places(call).count());
        add(
                registry,
                "containsAll(coll1 :: LIST<ANY>?, coll2 :: LIST<ANY>?) :: BOOLEAN",
                call -> call.orNull(0) != null
                        && call.orNull(1) != null
                        && members(call, 1).allMatch(in(call, 0)));
        add(
                registry,
                "containsDuplicates(coll :: LIST<ANY>?) :: BOOLEAN",
                call -> distinct(members(call, 0)).size() < members(call, 0).count());
        add(
                registry,
                "different(coll :: LIST<ANY>) :: BOOLEAN",
                call -> distinct(members(call, 0)).size() == call.list(0).size());
        add(
                registry,
                "isEqualCollection(coll :: LIST<ANY>, values :: LIST<ANY>) :: BOOLEAN",
                call -> counts(call.list(0)).equals(counts(call.list(1))));
    }

    private static void addSummaries(Registry registry) {
        add(
                registry,
                "sum(coll :: LIST<FLOAT>) :: FLOAT",
                call -> call.list(0).isEmpty() ? null : numbers(call).sum());
        add(
                registry,
                "sumLongs(coll :: LIST<NUMBER>) :: INTEGER",
                call -> present(call)
                        .mapToLong(one -> ((Number) one).longValue())
                        .reduce(0, Math::addExact));
        add(
                registry,
                "avg(coll :: LIST<FLOAT>) :: FLOAT",
                call -> numbers(call).average().stream().boxed().findFirst().orElse(null));
        add(
                registry,
                "min(values :: LIST<ANY>) :: ANY",
                call -> present(call).min(Ordering::compare).orElse(null));
        add(
                registry,
                "max(values :: LIST<ANY>) :: ANY",
                call -> present(call).max(Ordering::compare).orElse(null));
        add(
                registry,
                "frequencies(coll :: LIST<ANY>?) :: LIST<ANY>",
                call -> list(groups(members(call, 0)).values().stream()
                        .map(same -> Rows.row("item", same.get(0), "count", same.size()))));
        add(registry, "frequenciesAsMap(coll :: LIST<ANY>?) :: MAP", call -> {
            Map<String, Integer> counts = new LinkedHashMap<>();
            members(call, 0).forEach(one -> counts.merge(String.valueOf(one), 1, Integer::sum));
            return counts;
        });
    }

    private static void addOrders(Registry registry) {
        add(
                registry,
                "sort(coll :: LIST<ANY>?) :: LIST<ANY>",
                call -> list(members(call, 0).sorted(Ordering::compare)));
        add(
                registry,
                "sortMaps(list :: LIST<MAP>?, prop :: STRING) :: LIST<ANY>",
                call -> list(members(call, 0).sorted(by(call.string(1)))));
        registry.function(
                "apoc.coll.sortNodes(coll :: LIST<NODE>?, prop :: STRING) :: LIST<ANY>",
                READ,
                call -> list(members(call, 0).sorted(by(call.string(1)))));
        add(
                registry,
                "sortMulti(coll :: LIST<MAP>?, orderFields = [] :: LIST<STRING>, limit = -1 :: INTEGER, skip = 0 :: INTEGER) :: LIST<ANY>",
                call -> {
                    Comparator<@Nullable Object> order = Names.all(call.list(1)).stream()
                            .map(CollFamily::by)
                            .reduce(Comparator.nullsLast(null), Comparator::thenComparing);
                    return list(members(call, 0)
                            .sorted(order)
                            .skip(Math.max(0, call.integer(3)))
                            .limit(call.integer(2) < 0 ? Long.MAX_VALUE : call.integer(2)));
                });
        add(registry, "reverse(coll :: LIST<ANY>?) :: LIST<ANY>", call -> edited(call, Collections::reverse));
        registry.function(
                "apoc.coll.shuffle(coll :: LIST<ANY>?) :: LIST<ANY>", READ, call -> edited(call, Collections::shuffle));
        registry.function(
                "apoc.coll.randomItem(coll :: LIST<ANY>) :: ANY",
                READ,
                call -> call.list(0).isEmpty()
                        ? null
                        : call.list(0)
                                .get(ThreadLocalRandom.current()
                                        .nextInt(call.list(0).size())));
    }

    private static void addEdits(Registry registry) {
        add(
                registry,
                "set(coll :: LIST<ANY>, index :: INTEGER, value :: ANY) :: LIST<ANY>",
                call -> splice(call, 1, List.of(call.get(2))));
        add(
                registry,
                "insert(coll :: LIST<ANY>, index :: INTEGER, value :: ANY) :: LIST<ANY>",
                call -> splice(call, 0, List.of(call.get(2))));
        add(
                registry,
                "insertAll(coll :: LIST<ANY>, index :: INTEGER, values :: LIST<ANY>) :: LIST<ANY>",
                call -> splice(call, 0, call.list(2)));
        add(
                registry,
                "remove(coll :: LIST<ANY>, index :: INTEGER, length = 1 :: INTEGER) :: LIST<ANY>",
                call -> splice(call, Math.max(0, call.integer(2)), List.of()));
        add(
                registry,
                "fill(items :: ANY?, count :: INTEGER) :: LIST<ANY>",
                call -> Collections.nCopies(Limits.listSize(Math.max(0, call.integer(1))), call.orNull(0)));
        add(registry, "flatten(coll :: LIST<ANY>?, recursive = false :: BOOLEAN) :: LIST<ANY>", call -> {
            List<@Nullable Object> flat = new ArrayList<>();
            members(call, 0).forEach(member -> flatten(member, call.bool(1), flat, 0));
            return flat;
        });
    }

    private static void addGroups(Registry registry) {
        add(
                registry,
                "zip(list1 :: LIST<ANY>, list2 :: LIST<ANY>) :: LIST<ANY>",
                call -> list(zip(call.list(0), call.list(1))));
        add(
                registry,
                "pairs(list :: LIST<ANY>) :: LIST<ANY>",
                call -> list(zip(call.list(0), list(members(call, 0).skip(1)))));
        add(
                registry,
                "pairsMin(list :: LIST<ANY>) :: LIST<ANY>",
                call -> list(zip(call.list(0), list(members(call, 0).skip(1)))
                        .limit(Math.max(0, call.list(0).size() - 1))));
        add(registry, "partition(coll :: LIST<ANY>, batchSize :: INTEGER) :: LIST<ANY>", call -> list(partition(call)));
        registry.procedure(
                "apoc.coll.partition(coll :: LIST<ANY>, batchSize :: INTEGER) :: (value :: LIST<ANY>)",
                PURE,
                call -> Rows.column("value", partition(call)));
        registry.procedure(
                "apoc.coll.zipToRows(list1 :: LIST<ANY>, list2 :: LIST<ANY>) :: (value :: LIST<ANY>)",
                PURE,
                call -> Rows.column("value", zip(call.list(0), call.list(1))));
    }

    /** None for a null. */
    private static Stream<?> members(Call call, int index) {
        return call.orNull(index) == null ? Stream.empty() : call.list(index).stream();
    }

    private static Stream<?> present(Call call) {
        return members(call, 0).filter(Objects::nonNull);
    }

    private static DoubleStream numbers(Call call) {
        return present(call).mapToDouble(Double.class::cast);
    }

    private static List<@Nullable Object> list(Stream<?> members) {
        List<@Nullable Object> list = new ArrayList<>();
        members.forEachOrdered(member -> append(list, member));
        return list;
    }

    private static void append(List<@Nullable Object> list, @Nullable Object member) {
        Limits.stopIfInterrupted();
        Limits.listSize(list.size() + 1L, HeapSize.SLOT_BYTES);
        list.add(member);
    }

    private static List<@Nullable Object> edited(Call call, Consumer<List<@Nullable Object>> edit) {
        List<@Nullable Object> copy = list(members(call, 0));
        edit.accept(copy);
        return copy;
    }

    static List<@Nullable Object> distinct(Stream<?> members) {
        Set<Object> seen = new HashSet<>();
        return list(members.filter(member -> seen.add(keyOf(member))));
    }

    private static Object keyOf(@Nullable Object member) {
        Limits.expect(HeapSize.ENTRY_BYTES);
        return Equivalence.key(member);
    }

    private static boolean same(@Nullable Object left, @Nullable Object right) {
        return Equivalence.key(left).equals(Equivalence.key(right));
    }

    private static Predicate<@Nullable Object> in(Call call, int index) {
        Set<Object> keys = members(call, index).map(CollFamily::keyOf).collect(Collectors.toSet());
        return member -> keys.contains(Equivalence.key(member));
    }

    private static Map<Object, List<@Nullable Object>> groups(Stream<?> members) {
        Map<Object, List<@Nullable Object>> groups = new LinkedHashMap<>();
        members.forEach(member -> append(groups.computeIfAbsent(keyOf(member), key -> new ArrayList<>(1)), member));
        return groups;
    }

    private static Map<Object, Long> counts(List<?> members) {
        return members.stream().collect(Collectors.groupingBy(CollFamily::keyOf, Collectors.counting()));
    }

    private static IntStream places(Call call) {
        List<?> list = call.orNull(0) == null ? List.of() : call.list(0);
        Object wanted = Equivalence.key(call.orNull(1));
        return IntStream.range(0, list.size()).filter(index -> wanted.equals(Equivalence.key(list.get(index))));
    }

    /** Descending, unless the key starts with {@code ^}. */
    private static Comparator<@Nullable Object> by(String field) {
        boolean ascending = field.startsWith("^");
        String key = field.substring(ascending ? 1 : 0);
        return (left, right) -> Ordering.compare(
                Operators.property(ascending ? left : right, key), Operators.property(ascending ? right : left, key));
    }

    /** An index outside the list leaves it as it is. */
    private static List<?> splice(Call call, long removed, List<?> added) {
        List<?> list = call.list(0);
        long index = call.integer(1);
        if (index < 0 || index + Math.min(1, removed) > list.size()) {
            return list;
        }
        return list(Stream.of(
                        list.stream().limit(index),
                        added.stream(),
                        list.stream().skip(index).skip(removed))
                .flatMap(part -> part));
    }

    private static void flatten(@Nullable Object member, boolean recursive, List<@Nullable Object> flat, int depth) {
        if (member instanceof List<?> inner && (recursive || depth == 0)) {
            inner.forEach(one -> flatten(one, recursive, flat, Limits.deeper(depth)));
        } else {
            append(flat, member);
        }
    }

    private static Stream<?> zip(List<?> first, List<?> second) {
        return IntStream.range(0, first.size())
                .mapToObj(index -> Arrays.asList(first.get(index), index < second.size() ? second.get(index) : null));
    }

    private static Stream<?> partition(Call call) {
        List<?> list = call.list(0);
        if (call.integer(1) < 1) {
            throw Errors.argument("batchSize must be at least 1, not " + call.integer(1));
        }
        long size = Math.min(call.integer(1), Integer.MAX_VALUE);
        return LongStream.iterate(0, from -> from < list.size(), from -> from + size)
                .mapToObj(from -> list.subList((int) from, (int) Math.min(list.size(), from + size)));
    }
}
