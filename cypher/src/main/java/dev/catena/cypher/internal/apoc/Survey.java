package dev.catena.cypher.internal.apoc;

import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.ValueLayout;
import dev.catena.cypher.plugin.Call;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What a graph holds, for {@code apoc.meta}. Stored counts say which labels, types and keys there are, so none is missed.
 * Elements are read only for what counts cannot tell: the types of values, and which labels a type joins.
 */
final class Survey {
    /** The relationships of one type that leave one label. Degrees are those of the sample. */
    static final class Departures {
        final Set<String> ends = new TreeSet<>();
        final LongSummaryStatistics outDegrees = new LongSummaryStatistics();
        final LongSummaryStatistics inDegrees = new LongSummaryStatistics();
    }

    private static final int FIRST_LOOK = 16;

    final GraphAccess access;
    final Transaction view;
    private final Call call;
    private final Config config;
    private final long sampleSize;

    Survey(Call call, Config config) {
        this.call = call;
        this.config = config;
        this.access = Elements.access(call);
        this.view = access.transaction();
        long wanted = config.integer("sample", 1000);
        this.sampleSize = wanted < 0 ? Long.MAX_VALUE : Math.max(1, wanted);
        view.noteWholeGraph();
    }

    /** The labels or the types in use, but for those that the options leave out. */
    List<String> owners(Kind kind) {
        return names(access.store().owners(kind), owner -> view.count(kind, owner) > 0).stream()
                .filter(name -> includes(kind, name))
                .toList();
    }

    boolean includes(Kind kind, String name) {
        List<?> included =
                kind == Kind.VERTEX ? config.list("includeLabels", "labels") : config.list("includeRels", "rels");
        List<?> excluded = kind == Kind.VERTEX ? config.list("excludeLabels", "excludes") : config.list("excludeRels");
        return (included.isEmpty() || included.contains(name)) && !excluded.contains(name);
    }

    long count(Kind kind, String owner) {
        return view.count(kind, access.store().owners(kind).find(owner));
    }

    long countWithKey(Kind kind, String owner, String key) {
        return view.countWithKey(
                kind,
                access.store().owners(kind).find(owner),
                access.store().keys().find(key));
    }

    /** How many relationships of a type leave, or reach, the nodes with a label. */
    long degree(String label, String type, Side side) {
        int labelToken = access.store().owners(Kind.VERTEX).find(label);
        int typeToken = access.store().owners(Kind.EDGE).find(type);
        long stored = view.countEdges(labelToken, typeToken, side);
        return stored >= 0
                ? stored
                : all(Kind.EDGE, typeToken)
                        .filter(edge ->
                                view.hasLabel(side == Side.OUT ? view.source(edge) : view.target(edge), labelToken))
                        .count();
    }

    List<String> keysInUse() {
        return names(
                access.store().keys(),
                key -> view.countWithKey(Kind.VERTEX, GraphView.ANY, key)
                                + view.countWithKey(Kind.EDGE, GraphView.ANY, key)
                        > 0);
    }

    /** A value for each key of a label or a type. It reads on only while some key has not been met. */
    Map<String, Object> examples(Kind kind, String name) {
        int owner = access.store().owners(kind).find(name);
        Set<String> missing =
                new HashSet<>(names(access.store().keys(), key -> view.countWithKey(kind, owner, key) > 0));
        Map<String, Object> examples = new TreeMap<>();
        for (Supplier<LongStream> source : List.<Supplier<LongStream>>of(
                () -> all(kind, owner).limit(FIRST_LOOK), () -> sample(kind, name), () -> all(kind, owner))) {
            for (PrimitiveIterator.OfLong refs = (missing.isEmpty() ? LongStream.empty() : source.get()).iterator();
                    !missing.isEmpty() && refs.hasNext(); ) {
                long ref = refs.nextLong();
                for (int token : view.keys(kind, ref)) {
                    String key = access.store().keys().name(token);
                    Object value = missing.contains(key) ? Entities.property(Elements.at(call, kind, ref), key) : null;
                    if (value != null) {
                        call.reserve(ValueLayout.sizeOf(value));
                        missing.remove(key);
                        examples.put(key, value);
                    }
                }
            }
        }
        return examples;
    }

    /** By the label that they leave. Each label at either end is there, but a rare pair of them may not be. */
    Map<String, Departures> departures(String type) {
        int[] token = {access.store().owners(Kind.EDGE).find(type)};
        Map<String, Departures> found = new TreeMap<>();
        sample(Kind.EDGE, type).forEach(edge -> note(edge, token, found));
        for (String label : owners(Kind.VERTEX)) {
            for (Side side : List.of(Side.OUT, Side.IN)) {
                boolean met = side == Side.OUT
                        ? found.containsKey(label)
                        : found.values().stream().anyMatch(from -> from.ends.contains(label));
                if (!met && count(Kind.EDGE, type) > sampleSize && degree(label, type, side) > 0) {
                    all(Kind.VERTEX, access.store().owners(Kind.VERTEX).find(label))
                            .mapToObj(node -> view.edges(node, side, token))
                            .filter(EdgeCursor::next)
                            .findFirst()
                            .ifPresent(edge -> note(edge.ref(), token, found));
                }
            }
        }
        return found;
    }

    private void note(long edge, int[] type, Map<String, Departures> found) {
        for (String label : labelsOf(view.source(edge))) {
            Departures from = found.computeIfAbsent(label, absent -> new Departures());
            from.ends.addAll(labelsOf(view.target(edge)));
            from.outDegrees.accept(view.degree(view.source(edge), Side.OUT, type));
            from.inDegrees.accept(view.degree(view.target(edge), Side.IN, type));
        }
    }

    List<String> labelsOf(long node) {
        return access.labels().of(view, node).stream()
                .filter(label -> includes(Kind.VERTEX, label))
                .toList();
    }

    /** All the elements with a label or a type if they are few, and otherwise some that are evenly spread. */
    LongStream sample(Kind kind, String name) {
        int owner = access.store().owners(kind).find(name);
        if (view.count(kind, owner) <= sampleSize) {
            return all(kind, owner);
        }
        call.reserve(Long.BYTES * sampleSize);
        long[] spread = LongStream.of(view.sample(kind, owner, (int) Math.min(Integer.MAX_VALUE, sampleSize)))
                .filter(ref -> view.exists(kind, ref) && (kind == Kind.EDGE || view.hasLabel(ref, owner)))
                .toArray();
        call.reserve(-Long.BYTES * sampleSize);
        // Only stored elements are spread, and a transaction may have made them all.
        return spread.length > 0 ? LongStream.of(spread) : all(kind, owner).limit(sampleSize);
    }

    private LongStream all(Kind kind, int owner) {
        RefCursor cursor = view.scan(kind, owner);
        return LongStream.generate(() -> {
                    call.checkCancelled();
                    return cursor.next() ? cursor.ref() : GraphView.NONE;
                })
                .takeWhile(ref -> ref != GraphView.NONE);
    }

    private static List<String> names(NameTable table, IntPredicate wanted) {
        return IntStream.range(0, table.size())
                .filter(wanted)
                .mapToObj(table::name)
                .sorted()
                .toList();
    }
}
