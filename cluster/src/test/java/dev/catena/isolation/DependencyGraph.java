package dev.catena.isolation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Adya's direct serialization graph, and its cycles. */
final class DependencyGraph {
    enum Dependency {
        WW,
        WR,
        RW,
        PREDICATE_RW
    }

    private record Edge(Attempt from, Dependency dependency, Attempt to) {}

    private final Map<Attempt, Set<Edge>> outgoing = new LinkedHashMap<>();

    /** Null stands for the empty graph at the start, which is in no cycle. */
    void add(Attempt from, Dependency dependency, Attempt to) {
        if (from != null && from != to) {
            outgoing.computeIfAbsent(from, any -> new LinkedHashSet<>()).add(new Edge(from, dependency, to));
        }
    }

    /** One cycle of each kind that there is. */
    List<Anomaly> cycles() {
        dropWhatLeadsToNoCycle();
        Set<Dependency> ww = EnumSet.of(Dependency.WW);
        Set<Dependency> flow = EnumSet.of(Dependency.WW, Dependency.WR);
        List<Anomaly> found = new ArrayList<>();
        find(Anomaly.Kind.G0, ww, ww, Set.of()).ifPresent(found::add);
        find(Anomaly.Kind.G1C, Set.of(Dependency.WR), flow, Set.of()).ifPresent(found::add);
        find(Anomaly.Kind.G_SINGLE, EnumSet.of(Dependency.RW, Dependency.PREDICATE_RW), flow, Set.of())
                .ifPresent(found::add);
        find(Anomaly.Kind.G2_ITEM, Set.of(Dependency.RW), EnumSet.range(Dependency.WW, Dependency.RW), flow)
                .ifPresent(found::add);
        find(Anomaly.Kind.G2, Set.of(Dependency.PREDICATE_RW), EnumSet.allOf(Dependency.class), flow)
                .ifPresent(found::add);
        return found;
    }

    private void dropWhatLeadsToNoCycle() {
        do {
            outgoing.values().forEach(edges -> edges.removeIf(edge -> !outgoing.containsKey(edge.to())));
        } while (outgoing.values().removeIf(Set::isEmpty));
    }

    /** An edge of a first kind with a way back, unless it has one that makes the cycle a simpler anomaly. */
    private Optional<Anomaly> find(
            Anomaly.Kind kind, Set<Dependency> first, Set<Dependency> back, Set<Dependency> simpler) {
        return outgoing.values().stream()
                .flatMap(Set::stream)
                .filter(edge -> first.contains(edge.dependency())
                        && cycle(edge, simpler).isEmpty())
                .map(edge -> cycle(edge, back))
                .filter(cycle -> !cycle.isEmpty())
                .findFirst()
                .map(cycle -> new Anomaly(
                        kind,
                        cycle.stream()
                                        .map(edge -> edge.from() + " -" + edge.dependency() + "-> ")
                                        .collect(Collectors.joining())
                                + cycle.get(0).from(),
                        cycle.stream().map(Edge::from).toList()));
    }

    /** The shortest that starts with an edge, or an empty list. */
    private List<Edge> cycle(Edge first, Set<Dependency> allowed) {
        Map<Attempt, Edge> reachedBy = new HashMap<>(Map.of(first.to(), first));
        Deque<Attempt> queue = new ArrayDeque<>(List.of(first.to()));
        while (!queue.isEmpty() && !reachedBy.containsKey(first.from())) {
            for (Edge edge : outgoing.get(queue.remove())) {
                if (allowed.contains(edge.dependency()) && reachedBy.putIfAbsent(edge.to(), edge) == null) {
                    queue.add(edge.to());
                }
            }
        }
        List<Edge> cycle = new ArrayList<>();
        for (Edge edge = reachedBy.get(first.from());
                edge != null;
                edge = edge == first ? null : reachedBy.get(edge.from())) {
            cycle.add(0, edge);
        }
        return cycle;
    }
}
