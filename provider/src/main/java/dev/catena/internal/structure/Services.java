package dev.catena.internal.structure;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.tinkerpop.gremlin.structure.service.ServiceRegistry;
import org.jspecify.annotations.Nullable;

/** A graph's services. A threaded transaction has built-in ones of its own, and shares those that the user added. */
@SuppressWarnings("rawtypes") // TinkerPop declares the registry with raw types.
final class Services extends ServiceRegistry {
    private final List<ServiceFactory<?, ?>> registered = new CopyOnWriteArrayList<>();

    Services(@Nullable Services inherited, GraphAccess access) {
        if (inherited != null) {
            inherited.registered.forEach(this::registerService);
        }
        access.assembly().services(access.graph()).forEach(this::registerService);
        registerService(new GuardService(access.graph()));
        if (access.store() instanceof Member member) {
            member.services(access.graph()).forEach(this::registerService);
        }
    }

    /** In the order of registration, so that a later one replaces an earlier one of its name. */
    List<ServiceFactory<?, ?>> factories() {
        return List.copyOf(registered);
    }

    @Override
    public ServiceFactory registerService(ServiceFactory service) {
        registered.add(super.registerService(service));
        return service;
    }
}
