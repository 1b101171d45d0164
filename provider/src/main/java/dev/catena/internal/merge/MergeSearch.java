package dev.catena.internal.merge;

import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.CursorIterator;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.Labels;
import dev.catena.internal.value.GremlinValues;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Probe;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.ValueFilter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.CardinalityValueTraversal;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * The search map of one merge. A load merges once a row, so the usual cases (an id, one fitting index, two known ends)
 * go straight to the store. The others are left to a traversal, and so to the planner.
 */
final class MergeSearch {
    private final GraphAccess access;
    private final Transaction transaction;
    private final Map<?, ?> search;
    private final @Nullable Object id;
    private final @Nullable String label;
    private final Map<String, @Nullable Object> values = new HashMap<>();

    /** Whether a value is a predicate, which TinkerPop's search accepts although no element can be made from it. */
    private boolean hasPredicate;

    MergeSearch(Graph graph, Map<?, ?> search) {
        this.access = GraphAccess.of(graph);
        this.transaction = access.transaction();
        this.search = search;
        this.id = search.get(T.id);
        this.label = (String) search.get(T.label);
        search.forEach((key, value) -> {
            if (key instanceof String name) {
                values.put(name, value);
                hasPredicate |= value instanceof P;
            }
        });
    }

    /**
     * For a search that creates what it misses, and so needs these names anyway. A search for an unknown name depends on
     * every name that others bring into use.
     */
    MergeSearch withNames(Kind kind) {
        if (!hasPredicate) {
            if (kind == Kind.VERTEX) {
                access.labels().intern(labels());
            } else if (label != null) {
                access.store().types().intern(label);
            }
            values.keySet().forEach(access.store().keys()::intern);
        }
        return this;
    }

    /** The matches, or null if it takes the planner to find them. */
    @Nullable
    Iterator<Vertex> seekVertices() {
        if (hasPredicate) {
            return null;
        } else if (id != null) {
            return IteratorUtils.filter(access.graph().vertices(id), this::matches);
        }
        IndexDefinition index = soleIndex();
        if (index == null) {
            return null;
        }
        NameTable keys = access.store().keys();
        Object[] equal = index.keys().stream().map(keys::name).map(values::get).toArray();
        RefCursor hits = transaction.seek(index, KeyRange.equalTo(equal), false);
        return IteratorUtils.filter(CursorIterator.of(hits, ref -> access.vertex(transaction, ref)), this::matches);
    }

    /** An index whose every key is given, if it is unique or no other index has any use. */
    private @Nullable IndexDefinition soleIndex() {
        IndexDefinition sole = null;
        int useful = 0;
        for (IndexDefinition index : transaction.indexes()) {
            if (index.type().isOrdered()
                    && index.kind() == Kind.VERTEX
                    && holdsEveryMatch(index)
                    && isGiven(index.keys().get(0))) {
                boolean whole = index.keys().stream().allMatch(this::isGiven);
                if (whole && index.unique()) {
                    return index;
                }
                sole = whole ? index : null;
                useful++;
            }
        }
        return useful == 1 ? sole : null;
    }

    private boolean holdsEveryMatch(IndexDefinition index) {
        return index.owner() == ANY || labels().contains(access.store().labels().name(index.owner()));
    }

    /** Other classes are left to the planner, which knows where Gremlin's equality is wider than an index's. */
    private boolean isGiven(int key) {
        Object value = values.get(access.store().keys().name(key));
        return value instanceof String || value instanceof Long || value instanceof Integer || value instanceof UUID;
    }

    private List<String> labels() {
        return label == null ? List.of() : Labels.split(label);
    }

    private boolean matches(Vertex vertex) {
        if (label != null) {
            String own = vertex.label();
            if (!own.equals(label) && !Labels.split(own).containsAll(labels().isEmpty() ? List.of(label) : labels())) {
                return false;
            }
        }
        return hasValues(vertex);
    }

    private boolean hasValues(Element element) {
        for (Map.Entry<String, @Nullable Object> wanted : values.entrySet()) {
            if (!IteratorUtils.anyMatch(
                    element.values(wanted.getKey()),
                    value -> GremlinValues.test(Compare.eq, value, wanted.getValue()))) {
                return false;
            }
        }
        return true;
    }

    /** The matches, or null if it takes the planner to find them. */
    @Nullable
    Iterator<Edge> seekEdges() {
        if (hasPredicate || id != null || search.get(Direction.OUT) == null || search.get(Direction.IN) == null) {
            return null;
        }
        long source = access.find(transaction, Kind.VERTEX, search.get(Direction.OUT));
        long target = access.find(transaction, Kind.VERTEX, search.get(Direction.IN));
        if (source == NONE || target == NONE) {
            return Collections.emptyIterator();
        }
        int[] types = label == null
                ? GraphView.ALL_TYPES
                : new int[] {access.store().types().find(label)};
        ValueFilter filter = filter();
        RefCursor between = filter == null
                ? transaction.edgesBetween(source, Side.OUT, types, target)
                : transaction.edgesBetween(source, Side.OUT, types, target, filter);
        RefCursor candidates = filter == null ? between : passing(between, filter);
        return IteratorUtils.filter(
                CursorIterator.of(candidates, ref -> access.edge(transaction, ref)), this::hasValues);
    }

    /** So that merges of edges that differ only in their values do not depend on each other. */
    private @Nullable ValueFilter filter() {
        List<ValueFilter.Condition> conditions = new ArrayList<>();
        values.forEach((key, value) -> {
            var condition =
                    ValueFilter.Condition.of(access.store().keys().find(key), Collections.singleton(value), false);
            if (condition != null) {
                conditions.add(condition);
            }
        });
        return conditions.isEmpty() ? null : new ValueFilter(conditions);
    }

    private RefCursor passing(RefCursor edges, ValueFilter filter) {
        GraphView view = transaction.unrecorded();
        Predicate<ValueFilter.Condition> met = condition -> GremlinValues.test(
                Compare.eq,
                view.value(Kind.EDGE, edges.ref(), condition.key()),
                condition.values().get(0));
        return new RefCursor() {
            @Override
            public boolean next() {
                while (edges.next()) {
                    if (filter.conditions().stream().allMatch(met)) {
                        return true;
                    }
                }
                return false;
            }

            @Override
            public long ref() {
                return edges.ref();
            }
        };
    }

    void guardVertexAbsent() {
        if (needsProbe()) {
            access.writing().guardAbsent(new Probe.Vertex(access.labels().intern(labels()), internedValues()));
        }
    }

    void guardEdgeAbsent() {
        Probe.End source = end(Direction.OUT);
        Probe.End target = end(Direction.IN);
        if (needsProbe() && source != null && target != null) {
            Transaction writing = access.writing();
            int type = label == null ? ANY : access.store().types().intern(label);
            writing.guardAbsent(new Probe.Edge(source, Side.OUT, type, internedValues(), target));
        }
    }

    /** Two elements with one id conflict by themselves. */
    private boolean needsProbe() {
        return id == null && !hasPredicate;
    }

    /** Null for a vertex that does not exist, which the step goes on to refuse. */
    private Probe.@Nullable End end(Direction direction) {
        Object vertex = search.get(direction);
        if (vertex == null) {
            return new Probe.Vertex(new int[0], Map.of());
        }
        long ref = access.find(transaction, Kind.VERTEX, vertex);
        return ref == NONE ? null : new Probe.At(ref);
    }

    /** Names are made even if new, since the rival may be the first to use them. */
    private Map<Integer, @Nullable Object> internedValues() {
        Map<Integer, @Nullable Object> interned = new HashMap<>();
        values.forEach((key, value) -> {
            Object plain = value instanceof CardinalityValueTraversal wrapped ? wrapped.getValue() : value;
            if (plain != null || access.settings().get(Settings.NULL_VALUES)) {
                interned.put(access.store().keys().intern(key), plain);
            }
        });
        return interned;
    }
}
