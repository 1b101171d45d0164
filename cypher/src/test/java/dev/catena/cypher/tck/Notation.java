package dev.catena.cypher.tck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.internal.structure.Labels;
import dev.catena.storage.CalendarDuration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/** Writes values so that two are the same to the TCK just when their texts are. It shares no code with the engine. */
record Notation(boolean ignoresListOrder) {
    record Node(Collection<String> labels, Map<?, ?> properties) {}

    record Relationship(String type, Map<?, ?> properties) {}

    record Hop(Relationship relationship, boolean forwards, Node node) {}

    record Walk(Node start, List<Hop> hops) {}

    static Map<String, Object> propertiesOf(Element element) {
        Map<String, Object> properties = new HashMap<>();
        element.properties().forEachRemaining(property -> properties.put(property.key(), property.value()));
        return properties;
    }

    String write(Object value) {
        if (value == null || value instanceof Boolean || value instanceof Long) {
            return String.valueOf(value);
        } else if (value instanceof Double number) {
            // The TCK holds that minus zero is zero.
            return Double.toString(number + 0.0);
        } else if (value instanceof String || value instanceof Temporal || value instanceof CalendarDuration) {
            return "'"
                    + value.toString().replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "'";
        } else if (value instanceof List<?> list) {
            Stream<String> members = list.stream().map(this::write);
            return (ignoresListOrder ? members.sorted() : members).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> write(entry.getKey()) + ": " + write(entry.getValue()))
                    .sorted()
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return writeGraphValue(value);
    }

    private String writeGraphValue(Object value) {
        if (value instanceof Node node) {
            return "("
                    + node.labels().stream().sorted().map(label -> ":" + label).collect(Collectors.joining())
                    + write(node.properties()) + ")";
        } else if (value instanceof Relationship relationship) {
            return "[:" + relationship.type() + write(relationship.properties()) + "]";
        } else if (value instanceof Hop hop) {
            return (hop.forwards() ? "-" : "<-")
                    + write(hop.relationship())
                    + (hop.forwards() ? "->" : "-")
                    + write(hop.node());
        } else if (value instanceof Walk walk) {
            return "<" + write(walk.start())
                    + walk.hops().stream().map(this::write).collect(Collectors.joining()) + ">";
        } else if (value instanceof Vertex vertex) {
            return write(node(vertex));
        } else if (value instanceof Edge edge) {
            return write(relationship(edge));
        } else if (value instanceof Path path) {
            List<Hop> hops = new ArrayList<>();
            for (int index = 1; index < path.size(); index += 2) {
                Edge edge = path.get(index);
                boolean forwards = edge.outVertex().equals(path.get(index - 1));
                Vertex reached = path.get(index + 1);
                assertThat(forwards ? edge.inVertex() : edge.outVertex())
                        .as("the far end of a hop")
                        .isEqualTo(reached);
                hops.add(new Hop(relationship(edge), forwards, node(reached)));
            }
            return write(new Walk(node(path.get(0)), hops));
        }
        throw new AssertionError("Not a Cypher value: " + value + " of " + value.getClass());
    }

    private static Node node(Vertex vertex) {
        return new Node(Labels.split(vertex.label()), propertiesOf(vertex));
    }

    private static Relationship relationship(Edge edge) {
        return new Relationship(edge.label(), propertiesOf(edge));
    }
}
