package dev.catena.cypher.internal;

import dev.catena.CypherResult;
import dev.catena.cypher.internal.procedure.Plugins;
import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.CypherModule;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.SimpleService;
import java.util.List;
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

    @Override
    public void loadPlugins(Settings settings) {
        Plugins.open(settings);
    }

    @Override
    public List<SimpleService> pluginServices(Graph graph) {
        return Plugins.of(graph).procedures().stream()
                .map(procedure -> CypherService.of(graph, procedure))
                .toList();
    }
}
