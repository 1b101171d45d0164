package dev.catena;

import dev.catena.internal.settings.Settings;
import dev.catena.internal.structure.CypherModule;
import dev.catena.internal.structure.SimpleService;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.jspecify.annotations.Nullable;

/** Stands where Cypher would, and says how to get it. */
final class MissingCypher implements CypherModule {
    @Override
    public Service.ServiceFactory<?, ?> service(Graph graph) {
        Map<String, String> options = Map.of("query", "The Cypher text", "parameters", "A map of its parameters");
        return new SimpleService("cypher", new TreeMap<>(options), List.of("row"), false, call -> {
            throw missing();
        });
    }

    @Override
    public CypherResult run(Graph graph, String query, Map<String, ? extends @Nullable Object> parameters) {
        throw missing();
    }

    @Override
    public void loadPlugins(Settings settings) {
        if (!settings.get(Settings.PLUGINS).isEmpty()) {
            throw missing();
        }
    }

    @Override
    public List<SimpleService> pluginServices(Graph graph) {
        return List.of();
    }

    private static UnsupportedOperationException missing() {
        return new UnsupportedOperationException(
                "Cypher needs the artifact dev.catena:catena-cypher on the class path");
    }
}
