package dev.catena.internal.hub;

import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** One supernode service, which may start a traversal or take its first vertex from each traverser. */
@SuppressWarnings("rawtypes") // TinkerPop's interfaces take raw maps.
public final class HubService implements Service.ServiceFactory<Object, Object> {
    private final String name;
    private final Map<String, String> parameters;
    private final Function<HubArguments, Iterator<?>> work;

    public HubService(String name, Map<String, String> parameters, Function<HubArguments, Iterator<?>> work) {
        this.name = name;
        this.parameters = Collections.unmodifiableMap(parameters);
        this.work = work;
    }

    /** @param input stands in for the first vertex, if that is not among the arguments */
    public Iterator<?> call(Map<?, ?> arguments, @Nullable Object input) {
        try {
            return work.apply(new HubArguments(arguments, input, parameters.keySet()));
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException(name + ": " + wrong.getMessage(), wrong);
        }
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public Set<Service.Type> getSupportedTypes() {
        return Set.of(Service.Type.Start, Service.Type.Streaming);
    }

    @Override
    public Map<String, String> describeParams() {
        return parameters;
    }

    @Override
    public Service<Object, Object> createService(boolean isStart, Map params) {
        return new Service<>() {
            @Override
            public Type getType() {
                return isStart ? Type.Start : Type.Streaming;
            }

            @Override
            public CloseableIterator<Object> execute(ServiceCallContext context, Map arguments) {
                return closeable(call(arguments, null));
            }

            @Override
            public CloseableIterator<Object> execute(
                    ServiceCallContext context, Traverser.Admin<Object> input, Map arguments) {
                return closeable(call(arguments, input.get()));
            }
        };
    }

    @SuppressWarnings("unchecked")
    private static CloseableIterator<Object> closeable(Iterator<?> results) {
        return CloseableIterator.of((Iterator<Object>) results);
    }
}
