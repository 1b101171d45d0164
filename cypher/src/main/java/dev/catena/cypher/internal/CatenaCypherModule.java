package dev.catena.cypher.internal;

import dev.catena.CypherResult;
import dev.catena.internal.structure.CypherModule;
import dev.catena.internal.structure.GraphAccess;
import java.util.Map;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** What the provider finds when this jar is on the class path. */
public final class CatenaCypherModule implements CypherModule {
    @Override
    public Service.ServiceFactory<?, ?> service(Graph graph) {
        return CypherService.of(graph);
    }

    @Override
    public CypherResult run(Graph graph, String query, Map<String, ? extends @Nullable Object> parameters) {
        CypherEngine engine = CypherEngine.of(graph);
        return new MapResult(
                engine.run(query, parameters, engine.serviceOptions()),
                GraphAccess.of(graph).queryMemory());
    }
}
