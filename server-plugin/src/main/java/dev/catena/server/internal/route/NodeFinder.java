package dev.catena.server.internal.route;

import dev.catena.internal.index.Indexes;
import dev.catena.server.internal.http.Exchange;
import dev.catena.server.internal.run.Problem;
import dev.catena.server.internal.run.ProblemKind;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.storage.internal.Kind;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Finds the nodes that a path names, through an id or a unique index and never by a scan. */
record NodeFinder(ServedGraph graph, Exchange exchange) {
    /** A number as JSON spells it, so that 007 is text and nothing else. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,99})(\\.\\d{1,100})?([eE][+-]?\\d{1,3})?");

    Vertex first() {
        return exchange.variables().containsKey("id") ? byId("id") : byKey("type", "key");
    }

    Vertex second() {
        return exchange.variables().containsKey("id2") ? byId("id2") : byKey("type2", "key2");
    }

    private Vertex byId(String variable) {
        Iterator<Vertex> found = graph.graph().vertices(exchange.variable(variable));
        if (!found.hasNext()) {
            throw new Problem(ProblemKind.NOT_FOUND, "There is no node with the id " + exchange.variable(variable));
        }
        return found.next();
    }

    private Vertex byKey(String labelVariable, String keyVariable) {
        String label = exchange.variable(labelVariable);
        String text = exchange.variable(keyVariable);
        String property = property(label, keyVariable);
        for (Object value : readings(text)) {
            List<Vertex> found =
                    graph.source().V().has(label, property, value).limit(1).toList();
            if (!found.isEmpty()) {
                return found.get(0);
            }
        }
        throw new Problem(ProblemKind.NOT_FOUND, "There is no " + label + " node whose " + property + " is " + text);
    }

    /** @param parameter the one that chooses for this node. Of two nodes, {@code key} serves each that it fits */
    private String property(String label, String parameter) {
        List<String> keys = Indexes.of(graph.graph()).list().stream()
                .filter(index -> index.kind() == Kind.VERTEX
                        && index.unique()
                        && index.keys().size() == 1)
                .filter(index -> index.label() == null || label.equals(index.label()))
                .map(index -> index.keys().get(0))
                .distinct()
                .sorted()
                .toList();
        String shared = exchange.parameter("key");
        boolean sharedBetweenTwo =
                parameter.equals("key") && exchange.variables().containsKey("key2");
        String chosen = sharedBetweenTwo ? null : exchange.parameter(parameter);
        if (chosen == null && shared != null && keys.contains(shared)) {
            return shared;
        } else if (chosen == null ? keys.size() == 1 : keys.contains(chosen)) {
            return chosen == null ? keys.get(0) : chosen;
        }
        throw noIndex(label, keys, chosen, parameter);
    }

    private Problem noIndex(String label, List<String> keys, @Nullable String chosen, String parameter) {
        int token = graph.access().store().labels().find(label);
        if (graph.access().transaction().count(Kind.VERTEX, token) == 0) {
            return new Problem(ProblemKind.NOT_FOUND, "There is no node with the label " + label);
        } else if (keys.isEmpty()) {
            return new Problem(
                    ProblemKind.BAD_REQUEST,
                    label + " has no unique index on a single key. Create one, or name the node by its id");
        }
        return new Problem(
                ProblemKind.BAD_REQUEST,
                (chosen == null ? label + " has several unique indexes" : label + " has no unique index on " + chosen)
                        + ". Choose one of " + keys + " with ?" + parameter + "=");
    }

    /** What the text may stand for, in the order tried. */
    private static List<Object> readings(String text) {
        if (!NUMBER.matcher(text).matches()) {
            return List.of(text);
        } else if (text.matches("-?\\d{1,18}")) {
            return List.of(text, Long.valueOf(text));
        }
        // A fraction may have been stored in any of three precisions.
        return text.matches("-?\\d+")
                ? List.of(text, new BigDecimal(text))
                : List.of(text, Double.valueOf(text), Float.valueOf(text), new BigDecimal(text));
    }
}
