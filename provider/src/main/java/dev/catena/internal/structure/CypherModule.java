package dev.catena.internal.structure;

import java.util.Iterator;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** What the Cypher jar gives the provider, which finds it with {@link java.util.ServiceLoader}. */
public interface CypherModule {
    /** The graph's service named {@code cypher}. */
    Service.ServiceFactory<?, ?> service(Graph graph);

    /** Gives a {@code CypherResult}, which lies above this package. */
    Iterator<Map<String, @Nullable Object>> run(
            Graph graph, String query, Map<String, ? extends @Nullable Object> parameters);
}
