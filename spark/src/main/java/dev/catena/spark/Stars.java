package dev.catena.spark;

import dev.catena.internal.structure.Labels;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Group;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.computer.GraphFilter;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.star.StarGraph;
import org.jspecify.annotations.Nullable;

/** Makes star graphs of stored vertices. It reads no edges of a vertex, or of a group, that the filter rules out. */
final class Stars {
    private final Store store;
    private final GraphView view;
    private final GraphFilter filter;

    Stars(Store store, GraphFilter filter) {
        this.store = store;
        this.view = store.begin();
        this.filter = filter;
    }

    long recordsRead() {
        return view.recordsRead();
    }

    /** Null if the record is free or the vertex is filtered out. */
    @Nullable
    Vertex read(long ref) {
        if (!view.exists(Kind.VERTEX, ref)) {
            return null;
        }
        StarGraph star = StarGraph.open();
        Vertex centre =
                star.addVertex(T.id, view.id(Kind.VERTEX, ref), T.label, new Labels(store.labels()).joined(view, ref));
        for (int key : view.keys(Kind.VERTEX, ref)) {
            for (VertexValue value : view.values(ref, key)) {
                VertexProperty<?> property = centre.property(
                        VertexProperty.Cardinality.list, store.keys().name(key), value.value(), T.id, value.id());
                value.meta()
                        .forEach((metaKey, meta) ->
                                property.property(store.keys().name(metaKey), meta));
            }
        }
        if (!filter.legalVertex(centre)) {
            return null;
        }
        for (Side side : new Side[] {Side.OUT, Side.IN}) {
            if (filter.checkEdgeLegality(Direction.valueOf(side.name())).positive()) {
                addEdges(star, ref, side);
            }
        }
        return star.applyGraphFilter(filter).map(StarGraph::getStarVertex).orElse(null);
    }

    private void addEdges(StarGraph star, long ref, Side side) {
        Vertex centre = star.getStarVertex();
        for (Group group : view.groups(ref)) {
            String label = store.types().name(group.type());
            if (group.side() != side
                    || filter.checkEdgeLegality(Direction.valueOf(side.name()), label)
                            .negative()) {
                continue;
            }
            // A star adds a loop to both sides at once.
            boolean hasLoops = side == Side.IN
                    && filter.checkEdgeLegality(Direction.OUT, label).positive();
            for (EdgeCursor edge = view.edges(ref, side, new int[] {group.type()}); edge.next(); ) {
                if (edge.neighbour() != ref || !hasLoops) {
                    Vertex other = edge.neighbour() == ref
                            ? centre
                            : star.addVertex(T.id, view.id(Kind.VERTEX, edge.neighbour()));
                    addEdge(side == Side.OUT ? centre : other, label, side == Side.OUT ? other : centre, edge.ref());
                }
            }
        }
    }

    private void addEdge(Vertex source, String label, Vertex target, long ref) {
        List<@Nullable Object> keyValues = new ArrayList<>(List.of(T.id, view.id(Kind.EDGE, ref)));
        for (int key : view.keys(Kind.EDGE, ref)) {
            keyValues.add(store.keys().name(key));
            keyValues.add(view.value(Kind.EDGE, ref, key));
        }
        source.addEdge(label, target, keyValues.toArray());
    }
}
