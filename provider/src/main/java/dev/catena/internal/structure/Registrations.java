package dev.catena.internal.structure;

import dev.catena.CatenaGraph;
import dev.catena.internal.analytics.AnalyticsServices;
import dev.catena.internal.hub.HubServices;
import dev.catena.internal.index.IndexServices;
import dev.catena.internal.merge.MergeStrategy;
import dev.catena.internal.strategy.CatenaStrategies;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.structure.service.Service.ServiceFactory;

/** What every graph comes with: its strategies, its services, and Cypher if that is on the class path. */
public final class Registrations {
    private static final CypherModule CYPHER = ServiceLoader.load(
                    CypherModule.class, CypherModule.class.getClassLoader())
            .findFirst()
            .orElseGet(MissingCypher::new);

    private Registrations() {}

    public static TraversalStrategies strategies() {
        return CatenaStrategies.create().addStrategies(MergeStrategy.instance());
    }

    static List<ServiceFactory<?, ?>> services(CatenaGraph graph) {
        List<ServiceFactory<?, ?>> services = new ArrayList<>();
        services.add(CYPHER.service(graph));
        services.add(new GuardService(graph));
        services.addAll(IndexServices.all(graph));
        services.addAll(HubServices.all(graph));
        services.addAll(AnalyticsServices.all(graph));
        if (GraphAccess.of(graph).store() instanceof Member member) {
            services.addAll(member.services(graph));
        }
        return services;
    }

    public static CypherModule cypher() {
        return CYPHER;
    }
}
