package dev.catena.internal.structure;

import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;

/**
 * A {@code call()} service that is a function from named options to rows. It refuses options that it does not know. In
 * the middle of a traversal it runs once for each traverser.
 */
@SuppressWarnings("rawtypes") // TinkerPop passes options as a raw map.
public class SimpleService implements Service.ServiceFactory<Object, Object> {
    private final String name;
    private final Map<String, String> options;
    private final boolean writes;
    private final Function<Map<?, ?>, Iterator<?>> body;

    /**
     * @param options what each one means, by name
     * @param writes whether {@link ReadOnlyStrategy} forbids it
     */
    public SimpleService(
            String name, Map<String, String> options, boolean writes, Function<Map<?, ?>, Iterator<?>> body) {
        this.name = name;
        this.options = new TreeMap<>(options);
        this.writes = writes;
        this.body = body;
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
    public Map describeParams() {
        return Collections.unmodifiableMap(options);
    }

    @Override
    public Service<Object, Object> createService(boolean isStart, Map fixedOptions) {
        return new Service<>() {
            @Override
            public Type getType() {
                return isStart ? Type.Start : Type.Streaming;
            }

            @Override
            public CloseableIterator<Object> execute(ServiceCallContext context, Map given) {
                return run(context.getTraversal(), given);
            }

            @Override
            public CloseableIterator<Object> execute(
                    ServiceCallContext context, Traverser.Admin<Object> in, Map given) {
                return run(context.getTraversal(), given);
            }
        };
    }

    private CloseableIterator<Object> run(Traversal.Admin<?, ?> traversal, Map<?, ?> given) {
        for (Object option : given.keySet()) {
            if (!(option instanceof String text && options.containsKey(text))) {
                String known = options.isEmpty() ? "none" : String.join(", ", options.keySet());
                throw new IllegalArgumentException(name + " has no option '" + option + "'. It takes " + known);
            }
        }
        TraversalStrategies strategies =
                TraversalHelper.getRootTraversal(traversal).getStrategies();
        if (writes && strategies.getStrategy(ReadOnlyStrategy.class).isPresent()) {
            throw new VerificationException(name + " writes, and this traversal is read only", traversal);
        }
        return closeable(call(traversal, given));
    }

    /** Whether it may change the graph or its indexes. */
    public boolean writes() {
        return writes;
    }

    /** The rows of one call. A service that must see the calling traversal overrides it. */
    protected Iterator<?> call(Traversal.Admin<?, ?> traversal, Map<?, ?> given) {
        return body.apply(given);
    }

    @SuppressWarnings("unchecked") // Rows are only taken out.
    private static CloseableIterator<Object> closeable(Iterator<?> rows) {
        return CloseableIterator.of((Iterator<Object>) rows);
    }
}
