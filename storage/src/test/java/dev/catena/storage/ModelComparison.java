package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Asks a view every kind of question, and a model the same. */
public final class ModelComparison {
    private final GraphView view;
    private final ModelGraph model;
    private final Random random;

    private ModelComparison(GraphView view, ModelGraph model, Random random) {
        this.view = view;
        this.model = model;
        this.random = random;
    }

    public static void assertAgree(GraphView view, ModelGraph model, Random random) {
        ModelComparison comparison = new ModelComparison(view, model, random);
        for (Kind kind : Kind.values()) {
            comparison.elements(kind);
            for (int owner : new int[] {ANY, 0, 1, 2}) {
                comparison.scansAndCounts(kind, owner);
            }
        }
        model.vertices.keySet().forEach(comparison::adjacency);
        view.indexes().forEach(comparison::index);
        assertEquals(model.variables, view.variables());
    }

    private void elements(Kind kind) {
        model.of(kind).forEach((handle, element) -> {
            long ref = view.resolve(kind, handle);
            assertTrue(ref != NONE, () -> kind + " " + handle + " is missing");
            assertEquals(ref, view.find(kind, element.id()));
            assertEquals(element, ModelGraph.read(view, kind, ref));
        });
    }

    private void scansAndCounts(Kind kind, int owner) {
        List<Long> expected = select(kind, element -> owns(element, owner));
        assertEquals(expected, handles(kind, view.scan(kind, owner)), () -> "scan of " + kind + " " + owner);
        assertEquals(expected.size(), view.count(kind, owner));
        assertEquals(
                select(
                                kind,
                                element -> owns(element, owner)
                                        && element.properties().containsKey(0))
                        .size(),
                view.countWithKey(kind, owner, 0));
    }

    private static boolean owns(ModelGraph.Element element, int owner) {
        return owner == ANY || element.owners().contains(owner);
    }

    private void adjacency(long handle) {
        long vertex = view.resolve(Kind.VERTEX, handle);
        Side side = Side.values()[random.nextInt(3)];
        int type = random.nextInt(RandomWrites.TYPES + 1) - 1;
        int[] types = type < 0 ? ALL_TYPES : new int[] {type};
        List<Long> expected = incident(handle, side, type < 0 ? ANY : type, NONE);
        assertEquals(expected, checked(vertex, view.edges(vertex, side, types)));
        assertEquals(expected.size(), view.degree(vertex, side, types), "degree");
        assertTrue(view.expansionCost(vertex, side, types) >= expected.size());

        long other = random.nextBoolean()
                ? model.vertices.firstKey()
                : new ArrayList<>(model.vertices.keySet()).get(random.nextInt(model.vertices.size()));
        assertEquals(
                incident(handle, side, type < 0 ? ANY : type, other),
                checked(vertex, view.edgesBetween(vertex, side, types, view.resolve(Kind.VERTEX, other))));

        long total = 0;
        for (Group group : view.groups(vertex)) {
            List<Long> members = incident(handle, group.side(), group.type(), NONE);
            assertEquals(members.size(), group.degree());
            assertEquals(members, paged(vertex, group));
            total += group.degree();
        }
        assertEquals(view.degree(vertex, Side.BOTH, ALL_TYPES), total);
    }

    private List<Long> paged(long vertex, Group group) {
        List<Long> found = new ArrayList<>();
        EdgeCursor page = view.edgesAfter(vertex, group.side(), group.type(), NONE, NONE);
        while (page.next()) {
            found.add(view.handle(Kind.EDGE, page.ref()));
            if (found.size() % 3 == 0) {
                page = view.edgesAfter(vertex, group.side(), group.type(), page.neighbour(), page.ref());
            }
        }
        Collections.sort(found);
        return found;
    }

    private List<Long> incident(long vertex, Side side, int type, long other) {
        List<Long> found = new ArrayList<>();
        model.edges.forEach((handle, edge) -> {
            if (side != Side.IN
                    && edge.source() == vertex
                    && (other == NONE || edge.target() == other)
                    && owns(edge, type)) {
                found.add(handle);
            }
            if (side != Side.OUT
                    && edge.target() == vertex
                    && (other == NONE || edge.source() == other)
                    && owns(edge, type)) {
                found.add(handle);
            }
        });
        return found;
    }

    private List<Long> checked(long vertex, EdgeCursor edge) {
        List<Long> found = new ArrayList<>();
        while (edge.next()) {
            assertEquals(edge.outgoing() ? vertex : edge.neighbour(), view.source(edge.ref()));
            assertEquals(edge.outgoing() ? edge.neighbour() : vertex, view.target(edge.ref()));
            assertEquals(view.type(edge.ref()), edge.type());
            found.add(view.handle(Kind.EDGE, edge.ref()));
        }
        Collections.sort(found);
        return found;
    }

    private void index(IndexDefinition index) {
        int low = random.nextInt(8) - 3;
        int high = low + random.nextInt(5);
        range(index, KeyRange.ALL.between(low, (double) high), value -> within(value, low, high));
        range(index, KeyRange.ALL.between(null, high), value -> within(value, -99, high));
        range(index, KeyRange.ALL.between(low, null), value -> within(value, low, 99));
        range(index, KeyRange.equalTo((long) low), value -> within(value, low, low));
        range(index, KeyRange.equalTo("text" + low), ("text" + low)::equals);
        range(index, KeyRange.equalTo(List.of((double) low, "x")), List.of(low, "x")::equals);
        range(index, KeyRange.ALL.startingWith("lon"), value -> value instanceof String text && text.startsWith("lon"));
    }

    private static boolean within(Object value, int low, int high) {
        return value instanceof Number number && number.doubleValue() >= low && number.doubleValue() <= high;
    }

    private void range(IndexDefinition index, KeyRange range, Predicate<Object> wanted) {
        Predicate<ModelGraph.Element> matches = element -> owns(element, index.owner())
                && element.properties().getOrDefault(0, List.of()).stream().anyMatch(wanted);
        boolean descending = random.nextBoolean();
        if (!index.perVertex()) {
            assertOrdered(index, view.seek(index, range, descending), descending, select(index.kind(), matches));
        } else if (!model.vertices.isEmpty()) {
            long hub = model.vertices.firstKey();
            assertOrdered(
                    index,
                    view.seek(index, view.resolve(Kind.VERTEX, hub), Side.IN, range, descending),
                    descending,
                    select(Kind.EDGE, matches.and(edge -> edge.target() == hub)));
        }
    }

    private void assertOrdered(IndexDefinition index, IndexCursor cursor, boolean descending, List<Long> expected) {
        Set<Long> found = new HashSet<>();
        Object previous = null;
        while (cursor.next()) {
            assertTrue(found.add(view.handle(index.kind(), cursor.ref())), "an element came twice");
            Object value = view.value(index.kind(), cursor.ref(), 0);
            if (previous instanceof Number before && value instanceof Number after) {
                int order = Double.compare(before.doubleValue(), after.doubleValue());
                assertTrue(descending ? order >= 0 : order <= 0, "out of order");
                assertTrue(index.keys().size() > 1 || cursor.tiedWithPrevious() == (order == 0));
            }
            previous = value;
        }
        assertEquals(expected, found.stream().sorted().collect(Collectors.toList()), index::name);
    }

    private List<Long> select(Kind kind, Predicate<ModelGraph.Element> wanted) {
        return model.of(kind).entrySet().stream()
                .filter(entry -> wanted.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private List<Long> handles(Kind kind, RefCursor cursor) {
        List<Long> found = new ArrayList<>();
        while (cursor.next()) {
            found.add(view.handle(kind, cursor.ref()));
        }
        Collections.sort(found);
        return found;
    }
}
