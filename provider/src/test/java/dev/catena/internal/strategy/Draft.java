package dev.catena.internal.strategy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;

/** A random traversal under construction, and what Gremlin defines of its traversers so far. */
final class Draft {
    enum Kind {
        VERTEX,
        EDGE,
        NUMBER
    }

    final GraphTraversal<Object, Object> steps;
    Kind kind;

    /** The labels whose objects are defined. After an open choice among equal objects, none is. */
    final Map<String, Kind> labels = new LinkedHashMap<>();

    /** Whether the order is defined, of the objects together with their labels and sacks. */
    boolean ordered;

    boolean pathIsKnown = true;

    /** Whether a step of the query's own may have merged traversers, so that their number is open. */
    boolean merged;

    boolean isLocal;
    int hopsLeft;

    @SuppressWarnings("unchecked")
    Draft(GraphTraversal<?, ?> steps, Kind kind, int hopsLeft) {
        this.steps = (GraphTraversal<Object, Object>) steps;
        this.kind = kind;
        this.hopsLeft = hopsLeft;
    }

    Draft child() {
        Draft child = new Draft(__.start(), kind, Math.min(2, hopsLeft + 1));
        child.labels.putAll(labels);
        child.pathIsKnown = pathIsKnown;
        child.merged = merged;
        child.isLocal = true;
        return child;
    }

    boolean isElement() {
        return kind != Kind.NUMBER;
    }

    boolean isEmpty() {
        return steps.asAdmin().getSteps().isEmpty();
    }

    List<String> labelsOf(Kind wanted) {
        return labels.keySet().stream()
                .filter(label -> labels.get(label) == wanted)
                .toList();
    }

    void forgetHistory() {
        labels.clear();
        pathIsKnown = false;
    }

    /** After a reducing step: one traverser with no past. */
    void reduced() {
        kind = Kind.NUMBER;
        forgetHistory();
    }
}
