package dev.catena.internal.structure;

import dev.catena.CatenaGraph;
import dev.catena.CypherResult;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** What the Cypher jar gives the provider, which finds it with {@link java.util.ServiceLoader}. */
public interface CypherModule {
    /** The graph's service named {@code cypher}. */
    Service.ServiceFactory<?, ?> service(CatenaGraph graph);

    /** See {@link CatenaGraph#cypher(String, Map)}. */
    CypherResult run(CatenaGraph graph, String query, Map<String, ? extends @Nullable Object> parameters);
}
