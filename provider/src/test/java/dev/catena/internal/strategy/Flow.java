package dev.catena.internal.strategy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;

/** A traversal under construction, and what its traversers are known to have. */
@SuppressWarnings("rawtypes") // The types are those that it says it holds.
final class Flow {
    enum Holds {
        VERTEX,
        EDGE,
        /** A whole number, which sums the same in any order. */
        NUMBER,
        /** Any stored value. Two may be equal and yet look different, so none is picked among equals. */
        VALUE
    }

    final GraphTraversal steps;
    final Map<String, Holds> labels = new LinkedHashMap<>();
    Holds holds;
    boolean pathIsKnown = true;
    boolean isRoot = true;
    int hopsLeft;

    /** The further hops that only children may take. */
    int spareHops = 1;

    Flow(GraphTraversal steps, Holds holds, int hopsLeft) {
        this.steps = steps;
        this.holds = holds;
        this.hopsLeft = hopsLeft;
    }

    Flow child() {
        int hops = Math.max(0, hopsLeft) + spareHops;
        Flow child = new Flow(__.start(), holds, Math.min(1, hops));
        child.spareHops = hops - child.hopsLeft;
        child.isRoot = false;
        child.labels.putAll(labels);
        child.pathIsKnown = pathIsKnown;
        return child;
    }

    boolean isElement() {
        return holds == Holds.VERTEX || holds == Holds.EDGE;
    }

    void forget() {
        labels.clear();
        pathIsKnown = false;
    }

    List<String> elementLabels() {
        return labels.keySet().stream()
                .filter(label -> labels.get(label) == Holds.VERTEX || labels.get(label) == Holds.EDGE)
                .toList();
    }
}
