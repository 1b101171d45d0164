package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.ValueType;
import dev.catena.engine.internal.plan.Aggregator;
import dev.catena.engine.internal.plan.Fold;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * An aggregate. Its caller leaves out nulls and, for DISTINCT, repeated values.
 */
public record AggregateFunction(
        String name,
        List<Set<ValueType>> parameters,
        Set<ValueType> resultTypes,
        Fold.Kind kind,
        Supplier<Aggregator> starter)
        implements Signature {
    @Override
    public int minArguments() {
        return parameters.size();
    }

    @Override
    public int maxArguments() {
        return parameters.size();
    }

    @Override
    public Set<ValueType> argumentTypes(int index) {
        return parameters.get(index);
    }
}
