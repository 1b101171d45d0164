package dev.catena.cypher.internal.procedure;

import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.ValueType;
import dev.catena.cypher.internal.value.Values;
import dev.catena.engine.internal.memory.HeapSize;
import dev.catena.internal.index.IndexSpec;
import dev.catena.internal.index.Indexes;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedEdge;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertex;
import org.apache.tinkerpop.gremlin.structure.util.detached.DetachedVertexProperty;
import org.jspecify.annotations.Nullable;

/** The {@code db.schema.*} procedures that Neo4j has. Stored counts answer all but which types a key's values have. */
final class SchemaSurvey {
    private static final List<Field> PROPERTY_COLUMNS = List.of(
            Field.of("propertyName", "STRING"),
            Field.of("propertyTypes", "LIST<STRING>"),
            Field.of("mandatory", "BOOLEAN"));

    private final GraphAccess access;
    private final Transaction view;

    private SchemaSurvey(GraphAccess access) {
        this.access = access;
        this.view = access.transaction();
        view.noteWholeGraph();
    }

    static List<Procedure> all() {
        return List.of(
                procedure(
                        "visualization",
                        List.of(Field.of("nodes", "LIST<NODE>"), Field.of("relationships", "LIST<RELATIONSHIP>")),
                        List.of(),
                        SchemaSurvey::visualization),
                procedure(
                        "nodeTypeProperties",
                        List.of(Field.of("nodeType", "STRING"), Field.of("nodeLabels", "LIST<STRING>")),
                        PROPERTY_COLUMNS,
                        SchemaSurvey::nodeProperties),
                procedure(
                        "relTypeProperties",
                        List.of(Field.of("relType", "STRING")),
                        PROPERTY_COLUMNS,
                        SchemaSurvey::relationshipProperties));
    }

    private static Procedure procedure(
            String name,
            List<Field> first,
            List<Field> rest,
            Function<SchemaSurvey, List<List<@Nullable Object>>> rows) {
        return new Procedure(
                "db.schema." + name,
                List.of(),
                Stream.concat(first.stream(), rest.stream()).toList(),
                false,
                (graph, arguments) ->
                        rows.apply(new SchemaSurvey(GraphAccess.of(graph))).iterator());
    }

    /** A node for each label, and a relationship from each label that a type leaves to each that it reaches. None is in the graph. */
    private List<List<@Nullable Object>> visualization() {
        List<IndexSpec> indexes = Indexes.of(access.graph()).list();
        Map<Integer, Vertex> nodes = new LinkedHashMap<>();
        inUse(Kind.VERTEX).forEach((name, label) -> nodes.put(label, labelNode(-1L - label, name, indexes)));
        List<Edge> relationships = new ArrayList<>();
        inUse(Kind.EDGE).forEach((name, type) -> {
            List<Vertex> targets = endsOf(type, Side.IN, nodes);
            for (Vertex source : endsOf(type, Side.OUT, nodes)) {
                Limits.expect((long) targets.size() * HeapSize.ENTRY_BYTES * 8);
                for (Vertex target : targets) {
                    relationships.add(new DetachedEdge(
                            -1L - relationships.size(),
                            name,
                            Map.of("name", name),
                            source.id(),
                            source.label(),
                            target.id(),
                            target.label()));
                }
            }
        });
        return List.of(List.of(List.copyOf(nodes.values()), relationships));
    }

    private List<Vertex> endsOf(int type, Side side, Map<Integer, Vertex> nodes) {
        return nodes.entrySet().stream()
                .filter(node -> view.estimateEdges(node.getKey(), type, side) > 0)
                .map(Map.Entry::getValue)
                .toList();
    }

    private static Vertex labelNode(long id, String label, List<IndexSpec> indexes) {
        List<IndexSpec> own = indexes.stream()
                .filter(index -> index.kind() == Kind.VERTEX && index.labels().contains(label))
                .toList();
        Map<String, Object> properties = Map.of(
                "name",
                label,
                "indexes",
                own.stream()
                        .filter(index -> !index.isConstraint())
                        .map(index -> String.join(",", index.keys()))
                        .toList(),
                "constraints",
                own.stream()
                        .filter(IndexSpec::isConstraint)
                        .map(CreateStatements::of)
                        .toList());
        DetachedVertex.Builder node = DetachedVertex.build().setId(id).setLabel(label);
        properties.forEach((key, value) -> node.addProperty(DetachedVertexProperty.build()
                .setId(id + key)
                .setLabel(key)
                .setValue(value)
                .create()));
        return node.create();
    }

    private List<List<@Nullable Object>> nodeProperties() {
        Map<IntList, Tally> byLabels = new HashMap<>();
        scan(
                Kind.VERTEX,
                GraphView.ANY,
                node -> byLabels.computeIfAbsent(IntList.of(view.labels(node)), labels -> new Tally())
                        .add(Kind.VERTEX, node));
        // The store keeps labels in the order given.
        Map<List<String>, Tally> byNames = new TreeMap<>(Comparator.comparing(SchemaSurvey::typeName));
        byLabels.forEach((labels, tally) -> byNames.merge(
                labels.intStream()
                        .mapToObj(access.store().labels()::name)
                        .sorted()
                        .toList(),
                tally,
                Tally::merge));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        byNames.forEach((labels, tally) -> tally.addRows(List.of(typeName(labels), labels), rows));
        return rows;
    }

    private List<List<@Nullable Object>> relationshipProperties() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        inUse(Kind.EDGE).forEach((name, type) -> {
            Tally tally = new Tally();
            if (IntStream.range(0, access.store().keys().size())
                    .anyMatch(key -> view.countWithKey(Kind.EDGE, type, key) > 0)) {
                scan(Kind.EDGE, type, edge -> tally.add(Kind.EDGE, edge));
            }
            tally.addRows(List.of(typeName(List.of(name))), rows);
        });
        return rows;
    }

    private void scan(Kind kind, int owner, LongConsumer action) {
        RefCursor refs = view.scan(kind, owner);
        while (refs.next()) {
            Limits.stopIfInterrupted();
            action.accept(refs.ref());
        }
    }

    /** The labels or the types that some element has, with their tokens. */
    private Map<String, Integer> inUse(Kind kind) {
        NameTable names = access.store().owners(kind);
        Map<String, Integer> tokens = new TreeMap<>();
        IntStream.range(0, names.size())
                .filter(token -> view.count(kind, token) > 0)
                .forEach(token -> tokens.put(names.name(token), token));
        return tokens;
    }

    private static String typeName(List<String> labels) {
        return labels.stream().map(label -> ":`" + label + "`").collect(Collectors.joining());
    }

    /** As Neo4j names the classes that it stores. To it, an empty list is one of strings. */
    private static String classOf(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return (list.isEmpty() ? "String" : classOf(list.get(0))) + "Array";
        }
        ValueType type = ValueType.of(value);
        return switch (type) {
            case INTEGER -> "Long";
            case FLOAT -> "Double";
            case ZONED_DATETIME -> "DateTime";
            case LOCAL_DATETIME -> "LocalDateTime";
            case ZONED_TIME -> "Time";
            case LOCAL_TIME -> "LocalTime";
            default ->
                value instanceof byte[]
                        ? "ByteArray"
                        : type.name().charAt(0) + type.name().substring(1).toLowerCase(Locale.ROOT);
        };
    }

    /** How often each key occurs among some elements, and with values of which classes. */
    private final class Tally {
        private final Map<Integer, Long> counts = new HashMap<>();
        private final Map<Integer, Set<String>> classes = new HashMap<>();
        private long elements;

        void add(Kind kind, long ref) {
            elements++;
            for (int key : view.keys(kind, ref).clone()) {
                Object value = view.value(kind, ref, key);
                if (value != null) {
                    counts.merge(key, 1L, Long::sum);
                    classesOf(key)
                            .add(classOf(Values.fromJava(
                                    value == GraphView.SEVERAL
                                            ? Collections.singletonList(
                                                    view.valueAt(ref, key, 0).value())
                                            : value)));
                }
            }
        }

        Tally merge(Tally other) {
            elements += other.elements;
            other.counts.forEach((key, count) -> counts.merge(key, count, Long::sum));
            other.classes.forEach((key, names) -> classesOf(key).addAll(names));
            return this;
        }

        /** A row for each key, or one of nulls if there is none. */
        void addRows(List<Object> start, List<List<@Nullable Object>> rows) {
            Map<String, List<@Nullable Object>> byKey = new TreeMap<>();
            counts.forEach((key, count) -> {
                String name = access.store().keys().name(key);
                byKey.put(name, List.of(name, List.copyOf(classesOf(key)), count == elements));
            });
            if (byKey.isEmpty()) {
                byKey.put("", Arrays.asList(null, null, false));
            }
            for (List<@Nullable Object> rest : byKey.values()) {
                List<@Nullable Object> row = new ArrayList<>(start);
                row.addAll(rest);
                rows.add(row);
            }
        }

        private Set<String> classesOf(int key) {
            return classes.computeIfAbsent(key, absent -> new TreeSet<>());
        }
    }
}
