package dev.catena.internal.structure;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalStrategies;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.VerificationException;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.util.TraverserSet;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalHelper;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * A {@code call()} service that is a function from named options to rows. It refuses options that it does not know. In
 * the middle of a traversal it runs once for each traverser.
 */
@SuppressWarnings("rawtypes") // TinkerPop passes options as a raw map.
public final class SimpleService implements Service.ServiceFactory<Object, Object> {
    /** @param input the incoming traverser's object; null at the start of a traversal; for a barrier, a list of all the objects */
    public record Call(Map<?, ?> options, @Nullable Object input, Traversal.Admin<?, ?> traversal) {
        /** Whether the traversal is kept to a subgraph or a partition. */
        public boolean seesOnlyPart() {
            TraversalStrategies strategies =
                    TraversalHelper.getRootTraversal(traversal).getStrategies();
            return strategies.getStrategy(SubgraphStrategy.class).isPresent()
                    || strategies.getStrategy(PartitionStrategy.class).isPresent();
        }
    }

    /**
     * A barrier's row that carries on the path of a traverser.
     *
     * @param position that of the traverser's object in the input
     * @param once whether there is one such row, however many the traverser stands for
     */
    public record Continued(int position, Object row, boolean once) {}

    private final String name;
    private final Map<String, String> options;
    private final List<String> outputs;
    private final boolean writes;
    private final Function<Call, Iterator<?>> body;
    private Service.Type inTheMiddle = Service.Type.Streaming;
    private boolean needsWholeGraph;

    /**
     * @param options what each one means, by name. A Cypher procedure takes them in this order
     * @param outputs the procedure's columns. With several, each row is a map that has those keys
     * @param writes whether {@link ReadOnlyStrategy} forbids it
     */
    public SimpleService(
            String name,
            Map<String, String> options,
            List<String> outputs,
            boolean writes,
            Function<Call, Iterator<?>> body) {
        this.name = name;
        this.options = new LinkedHashMap<>(options);
        this.outputs = outputs;
        this.writes = writes;
        this.body = body;
    }

    /** Has it refuse a traversal that is kept to a subgraph or a partition. */
    public SimpleService ofWholeGraph() {
        needsWholeGraph = true;
        return this;
    }

    /** Has it run once for all traversers, in the middle of a traversal. */
    public SimpleService asBarrier() {
        inTheMiddle = Service.Type.Barrier;
        return this;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public Set<Service.Type> getSupportedTypes() {
        return Set.of(Service.Type.Start, inTheMiddle);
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
                return isStart ? Type.Start : inTheMiddle;
            }

            @Override
            public CloseableIterator<Object> execute(ServiceCallContext context, Map given) {
                return run(context.getTraversal(), given, null);
            }

            @Override
            public CloseableIterator<Object> execute(
                    ServiceCallContext context, Traverser.Admin<Object> in, Map given) {
                return run(context.getTraversal(), given, in.get());
            }

            @Override
            public CloseableIterator<Object> execute(ServiceCallContext context, TraverserSet<Object> in, Map given) {
                List<Traverser.Admin<Object>> arrived = List.copyOf(in);
                Iterator<Object> rows = run(
                        context.getTraversal(),
                        given,
                        arrived.stream().map(Traverser::get).toList());
                return closeable(IteratorUtils.map(rows, row -> {
                    if (!(row instanceof Continued continued)) {
                        return row;
                    }
                    Traverser.Admin<Object> next = context.split(arrived.get(continued.position()), continued.row());
                    next.setBulk(continued.once() ? 1 : next.bulk());
                    return next;
                }));
            }
        };
    }

    private CloseableIterator<Object> run(Traversal.Admin<?, ?> traversal, Map<?, ?> given, @Nullable Object input) {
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
        Call call = new Call(given, input, traversal);
        if (needsWholeGraph && call.seesOnlyPart()) {
            throw new IllegalArgumentException(
                    name + " would see the whole graph, and not only this subgraph or partition");
        }
        return closeable(body.apply(call));
    }

    /** Whether every call is taken to change the graph or its indexes. */
    public boolean writes() {
        return writes;
    }

    public List<String> outputs() {
        return outputs;
    }

    @SuppressWarnings("unchecked") // Rows are only taken out.
    private static CloseableIterator<Object> closeable(Iterator<?> rows) {
        return CloseableIterator.of((Iterator<Object>) rows);
    }
}
