package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Constraint;
import dev.catena.internal.pattern.Repetition;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Property;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/**
 * Cypher's meaning of a pattern, by trying everything in written order over any TinkerPop graph. A row has an element
 * or a list of edges for each slot. A step filter is taken to be {@link #passesStep}.
 */
record NaiveMatcher(Graph graph) {
    static boolean passesStep(long fromId, long edgeId, long toId) {
        return (fromId + 2 * edgeId + 3 * toId) % 5 != 0;
    }

    static boolean passesPath(List<Long> edgeIds) {
        return edgeIds.stream().mapToLong(id -> id).sum() % 3 != 0;
    }

    List<Object[]> complete(Object[] start, List<Constraint> constraints) {
        List<Object[]> rows = List.<Object[]>of(start);
        for (Constraint constraint : constraints) {
            List<Object[]> next = new ArrayList<>();
            for (Object[] row : rows) {
                if (constraint instanceof Constraint.Link link) {
                    follow(row, link, next);
                } else if (holds(row, constraint)) {
                    next.add(row);
                }
            }
            rows = next;
        }
        return rows;
    }

    private void follow(Object[] row, Constraint.Link link, List<Object[]> rows) {
        Repetition repetition = link instanceof Constraint.Path path ? path.repetition() : Repetition.of(1, 1);
        List<Object[]> found = new ArrayList<>();
        walk(row, link, repetition, (Vertex) row[link.from()], List.of(), found);
        Set<Object> ends = new HashSet<>();
        for (Object[] match : found) {
            int length = length(match[link.slot()]);
            boolean shortest = repetition.selection() == Repetition.Selection.ALL
                    || found.stream()
                            .noneMatch(other ->
                                    other[link.to()].equals(match[link.to()]) && length(other[link.slot()]) < length);
            if (shortest
                    && (repetition.selection() != Repetition.Selection.ONE_SHORTEST || ends.add(match[link.to()]))) {
                rows.add(match);
            }
        }
    }

    private static int length(Object edges) {
        return edges instanceof List<?> list ? list.size() : 1;
    }

    private void walk(
            Object[] row,
            Constraint.Link link,
            Repetition repetition,
            Vertex at,
            List<Edge> edges,
            List<Object[]> found) {
        if (edges.size() >= repetition.minHops()
                && (row[link.to()] == null || row[link.to()].equals(at))
                && (repetition.pathFilter() == null
                        || passesPath(
                                edges.stream().map(edge -> (Long) edge.id()).toList()))) {
            Object[] match = row.clone();
            match[link.to()] = at;
            match[link.slot()] = link instanceof Constraint.Hop ? edges.get(0) : edges;
            found.add(match);
        }
        if (edges.size() == repetition.maxHops()) {
            return;
        }
        Direction direction =
                link.side() == Side.BOTH ? Direction.BOTH : link.side() == Side.OUT ? Direction.OUT : Direction.IN;
        for (Edge edge : IteratorUtils.set(at.edges(direction, link.types().toArray(String[]::new)))) {
            Vertex other = edge.outVertex().equals(at) ? edge.inVertex() : edge.outVertex();
            if (!edges.contains(edge)
                    && (repetition.stepFilter() == null
                            || passesStep((Long) at.id(), (Long) edge.id(), (Long) other.id()))) {
                List<Edge> longer = new ArrayList<>(edges);
                longer.add(edge);
                walk(row, link, repetition, other, longer, found);
            }
        }
    }

    private boolean holds(Object[] row, Constraint constraint) {
        if (constraint instanceof Constraint.Labelled labelled) {
            return labelled.anyOf().contains(((Element) row[labelled.slot()]).label());
        } else if (constraint instanceof Constraint.Property property) {
            Object stored = valueOf((Element) row[property.slot()], property.key());
            Object operand = RandomPattern.valueOf(property.operand(), slot -> (Element) row[slot]);
            return stored != null && operand != null && property.test().test(stored, operand);
        } else if (constraint instanceof Constraint.Id id) {
            return id.test().test(((Element) row[id.slot()]).id(), RandomPattern.valueOf(id.operand(), slot ->
                    (Element) row[slot]));
        } else if (constraint instanceof Constraint.Same same) {
            return row[same.slot()].equals(row[same.other()]) == same.equal();
        } else if (constraint instanceof Constraint.Exists exists) {
            return complete(row, exists.constraints()).isEmpty() == exists.negated();
        }
        List<Object> edges = new ArrayList<>();
        for (long rest = constraint.needs(); rest != Slots.NONE; rest = Slots.withoutFirst(rest)) {
            Object filling = row[Slots.first(rest)];
            edges.addAll(filling instanceof List<?> path ? path : List.of(filling));
        }
        return new HashSet<>(edges).size() == edges.size();
    }

    /** Null if absent, and a list if there are several. */
    static Object valueOf(Element element, String key) {
        List<Object> values = new ArrayList<>();
        element.properties(key).forEachRemaining((Property<Object> property) -> values.add(property.value()));
        return values.isEmpty() ? null : values.size() == 1 ? values.get(0) : values;
    }
}
