package dev.catena.storage.internal.isolation;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;

import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Footprint.Aspect;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.graph.StoredAdjacency;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.record.GroupRecord;
import org.jspecify.annotations.Nullable;

/**
 * A vertex's edges of one type on one side.
 *
 * @param other the only neighbour that was asked about, or {@link GraphView#NONE}
 * @param countOnly whether only their number was read
 */
record EdgesRead(
        long vertex,
        Side side,
        int type,
        long other,
        boolean countOnly,
        @Nullable ValueFilter filter) implements Read {
    /**
     * No setting keeps so many edges in a sparse vertex, or relinks them. Their chain therefore ends in the newest, and
     * has the same edges for as long as it has the same length and the same end.
     */
    private static final long SURELY_DENSE = 60_000;

    /** A new edge raises its vertices' versions, so with the same version edges can only have gone. */
    @Override
    public boolean surelyHolds(Observation then, Observation now) {
        return filter == null
                && !countOnly
                && then.graph.vertices.find(vertex)
                && now.graph.vertices.find(vertex)
                && then.graph.vertices.version() == now.graph.vertices.version()
                && StoredAdjacency.expansionCost(then.graph, vertex, side, ALL_TYPES)
                        == StoredAdjacency.expansionCost(now.graph, vertex, side, ALL_TYPES);
    }

    @Override
    public void observe(Observation seen) {
        StoredGraph graph = seen.graph;
        if (!graph.exists(Kind.VERTEX, vertex) || (other != NONE && !graph.exists(Kind.VERTEX, other))) {
            return;
        }
        seen.see(Kind.VERTEX, vertex, 0);
        int[] types = type == ANY ? ALL_TYPES : seen.owners(Kind.EDGE, type);
        if (type != ANY && types.length == 0) {
            return;
        } else if (other != NONE) {
            observe(seen, StoredAdjacency.between(graph, vertex, side, types, other));
            return;
        } else if (filter != null) {
            observe(seen, StoredAdjacency.edges(graph, vertex, side, types));
            return;
        }
        long degree = 0;
        for (Group group : StoredAdjacency.asGroups(StoredAdjacency.degrees(graph, vertex))) {
            if ((side == Side.BOTH || side == group.side()) && StoredAdjacency.accepts(types, group.type())) {
                degree += group.degree();
                observe(seen, group);
            }
        }
        if (countOnly && degree > 0) {
            seen.see(degree);
        }
    }

    private void observe(Observation seen, Group group) {
        if (countOnly) {
            return;
        } else if (group.degree() < SURELY_DENSE) {
            observe(seen, StoredAdjacency.edges(seen.graph, vertex, group.side(), new int[] {group.type()}));
            return;
        }
        StoredAdjacency.findGroup(seen.graph, vertex, group.type(), group.side());
        seen.see(Kind.EDGE, seen.graph.groups.last(group.side()), 0);
        seen.see(seen.mix(GroupRecord.rank(group.type(), group.side()), group.degree()));
    }

    private void observe(Observation seen, EdgeCursor edges) {
        while (edges.next()) {
            long edge = edges.ref();
            if (filter == null) {
                if (seen.mayDiffer(Kind.EDGE, edge)) {
                    seen.see(Kind.EDGE, edge, 0);
                }
                continue;
            }
            long values = seen.mayDiffer(Kind.EDGE, edge) || seen.mayDiffer(Kind.VERTEX, edges.neighbour())
                    ? seen.hashIfMatching(filter, Kind.EDGE, edge, edges.neighbour())
                    : 0;
            if (values != 0) {
                seen.see(Kind.EDGE, edge, values);
                seen.see(Kind.VERTEX, edges.neighbour(), values);
            }
        }
    }

    @Override
    public Read witness() {
        return new EdgesRead(vertex, side, type, other, false, filter);
    }

    @Override
    public String describe(Wording words) {
        String edges = (countOnly ? "the number of " : "the ") + words.members(Kind.EDGE, type);
        String near = words.element(Kind.VERTEX, vertex);
        if (other == NONE) {
            return edges
                    + (side == Side.OUT ? " from " : side == Side.IN ? " to " : " at ")
                    + near
                    + words.filter(filter);
        }
        String far = words.element(Kind.VERTEX, other);
        return edges
                + switch (side) {
                    case OUT -> " from " + near + " to " + far;
                    case IN -> " from " + far + " to " + near;
                    case BOTH -> " between " + near + " and " + far;
                }
                + words.filter(filter);
    }

    @Override
    public void addTo(Footprint footprint) {
        footprint.read(Aspect.MEMBERS, Kind.EDGE, type).add(Aspect.REMOVALS, Kind.VERTEX);
        if (filter != null) {
            filter.conditions()
                    .forEach(each ->
                            footprint.read(Aspect.VALUES, each.ofNeighbour() ? Kind.VERTEX : Kind.EDGE, each.key()));
        }
    }
}
