package dev.catena.internal.value;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.lambda.AbstractLambdaTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.util.ListFunction;
import org.jspecify.annotations.Nullable;

/**
 * The argument of {@code intersect}, {@code difference} or {@code disjunct}. Each member that the incoming collection
 * has too is given in the classes that it has there, so that Java's equality finds it.
 */
@SuppressWarnings("try") // It comes with the class that TinkerPop has us extend.
final class SetOperand extends AbstractLambdaTraversal<Object, Object> {
    private static final long serialVersionUID = 1;

    private transient @Nullable Object incoming;

    SetOperand(Traversal.Admin<Object, Object> argument) {
        this.bypassTraversal = argument;
    }

    @Override
    public void addStart(Traverser.Admin<Object> start) {
        incoming = start.get();
        super.addStart(start);
    }

    @Override
    public @Nullable Object next() {
        Object argument = super.next();
        Collection<?> members = ListFunction.asCollection(argument);
        Collection<?> others = ListFunction.asCollection(incoming);
        if (members == null || others == null) {
            return argument;
        }
        Map<@Nullable Object, List<@Nullable Object>> byKey = new HashMap<>();
        for (Object other : GremlinValues.distinct(others)) {
            if (!GremlinValues.equalsOnlyItsOwnKind(other)) {
                byKey.computeIfAbsent(GremlinValues.key(other), key -> new ArrayList<>(1))
                        .add(other);
            }
        }
        if (byKey.isEmpty()) {
            return argument;
        }
        List<@Nullable Object> matched = new ArrayList<>();
        for (Object member : GremlinValues.distinct(members)) {
            matched.addAll(byKey.getOrDefault(GremlinValues.key(member), Collections.singletonList(member)));
        }
        return matched;
    }

    @Override
    public String toString() {
        return bypassTraversal.toString();
    }
}
