package dev.catena.compliance;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.SimpleService;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;

/** The two services that the features for {@code call()} expect a graph to have been given. */
final class ScenarioServices {
    private ScenarioServices() {}

    static void register(CatenaGraph graph) {
        Map<String, String> options = Map.of("search", "Text to look for", "type", "The class of element to look in");
        graph.getServiceRegistry()
                .registerService(new SimpleService(
                        "tinker.search", options, List.of("value"), false, call -> search(graph, call.options())));
        graph.getServiceRegistry().registerService(new Degree());
    }

    private static Iterator<?> search(Graph graph, Map<?, ?> given) {
        GraphTraversalSource g = graph.traversal();
        Map<String, GraphTraversal<?, ? extends Element>> owners = Map.of(
                "Vertex",
                g.V(),
                "Edge",
                g.E(),
                "VertexProperty",
                g.V().properties().map(found -> (Element) found.get()));
        return owners.entrySet().stream()
                .filter(owner -> !given.containsKey("type") || owner.getKey().equals(given.get("type")))
                .flatMap(owner -> owner.getValue().properties().toStream())
                .filter(property -> String.valueOf(property.value()).contains((String) given.get("search")))
                .iterator();
    }

    @SuppressWarnings("rawtypes")
    private static final class Degree implements Service.ServiceFactory<Vertex, Long>, Service<Vertex, Long> {
        @Override
        public String getName() {
            return "tinker.degree.centrality";
        }

        @Override
        public Type getType() {
            return Type.Streaming;
        }

        @Override
        public Set<Type> getSupportedTypes() {
            return Set.of(getType());
        }

        @Override
        public Service<Vertex, Long> createService(boolean isStart, Map options) {
            return this;
        }

        @Override
        public CloseableIterator<Long> execute(ServiceCallContext context, Traverser.Admin<Vertex> in, Map options) {
            Direction direction = options.get("direction") instanceof Direction given ? given : Direction.IN;
            return CloseableIterator.of(
                    IteratorUtils.of(IteratorUtils.count(in.get().edges(direction))));
        }

        @Override
        public void close() {
            // It holds nothing.
        }
    }
}
