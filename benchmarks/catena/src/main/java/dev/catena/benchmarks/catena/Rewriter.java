package dev.catena.benchmarks.catena;

import dev.catena.CatenaGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * Small writes to the social graph. Each adds a comment and a like in place of their equals, and sets a key of a person
 * that no query reads. So it touches the labels, types and indexes that queries use, and their answers must not change.
 */
final class Rewriter {
    private record Link(Vertex from, String type, Vertex to, Object[] properties) {
        static Link of(Edge edge) {
            return new Link(edge.outVertex(), edge.label(), edge.inVertex(), propertiesOf(edge));
        }
    }

    private final CatenaGraph graph;
    private final GraphTraversalSource g;
    private final Random random;
    private final List<Object> comments;

    Rewriter(CatenaGraph graph, long seed) {
        this.graph = graph;
        this.g = graph.traversal();
        this.random = new Random(seed);
        this.comments = g.V().hasLabel("Comment").values("id").toList();
        graph.tx().rollback();
    }

    /** Writes in this thread's transaction, and leaves it open. */
    void write() {
        Object id = comments.get(random.nextInt(comments.size()));
        Vertex comment = replace(g.V().has("Comment", "id", id).next());
        Vertex author = comment.vertices(Direction.OUT, "HAS_CREATOR").next();
        author.property("lastSeen", random.nextLong());
        for (Edge like : g.V(author).outE("LIKES").limit(1).toList()) {
            Link link = Link.of(like);
            like.remove();
            link.from().addEdge(link.type(), link.to(), link.properties());
        }
    }

    private Vertex replace(Vertex old) {
        List<Link> outgoing = new ArrayList<>();
        List<Link> incoming = new ArrayList<>();
        old.edges(Direction.OUT).forEachRemaining(edge -> outgoing.add(Link.of(edge)));
        old.edges(Direction.IN).forEachRemaining(edge -> incoming.add(Link.of(edge)));
        Object[] properties = propertiesOf(old, T.label, old.label());
        old.remove();
        Vertex fresh = graph.addVertex(properties);
        outgoing.forEach(link -> fresh.addEdge(link.type(), link.to(), link.properties()));
        incoming.forEach(link -> link.from().addEdge(link.type(), fresh, link.properties()));
        return fresh;
    }

    private static Object[] propertiesOf(Element element, Object... first) {
        List<Object> keysAndValues = new ArrayList<>(List.of(first));
        element.properties().forEachRemaining(each -> keysAndValues.addAll(List.of(each.key(), each.value())));
        return keysAndValues.toArray();
    }
}
