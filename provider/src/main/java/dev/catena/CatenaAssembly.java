package dev.catena;

import dev.catena.internal.analytics.AnalyticsServices;
import dev.catena.internal.history.HistoryServices;
import dev.catena.internal.hub.HubServices;
import dev.catena.internal.index.ConstraintServices;
import dev.catena.internal.index.IndexServices;
import dev.catena.internal.index.SearchServices;
import dev.catena.internal.merge.MergeStrategy;
import dev.catena.internal.strategy.CatenaStrategies;
import dev.catena.internal.structure.Assembly;
import dev.catena.internal.structure.CypherModule;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.StoreGraph;
import dev.catena.storage.internal.ConflictException;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.service.Service.ServiceFactory;
import org.apache.tinkerpop.gremlin.structure.util.TransactionException;

/** What every graph comes with: its strategies, its services, and Cypher if that is on the class path. */
final class CatenaAssembly implements Assembly {
    static final CypherModule CYPHER = ServiceLoader.load(CypherModule.class, CypherModule.class.getClassLoader())
            .findFirst()
            .orElseGet(MissingCypher::new);

    static TraversalStrategies strategies() {
        return CatenaStrategies.create().addStrategies(MergeStrategy.instance());
    }

    @Override
    public StoreGraph newGraph(GraphAccess access) {
        return new CatenaGraph(access);
    }

    @Override
    public List<ServiceFactory<?, ?>> services(Graph graph) {
        List<ServiceFactory<?, ?>> services = new ArrayList<>();
        services.add(CYPHER.service(graph));
        services.addAll(IndexServices.all(graph));
        services.addAll(ConstraintServices.all(graph));
        services.addAll(SearchServices.all(graph));
        services.addAll(HubServices.all(graph));
        services.addAll(HistoryServices.all(graph));
        services.addAll(AnalyticsServices.all(graph));
        services.addAll(CYPHER.pluginServices(graph));
        return services;
    }

    @Override
    public TransactionException conflict(ConflictException cause) {
        return new TransactionConflictException(String.valueOf(cause.getMessage()), cause);
    }
}
