package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.ValueType;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * An aggregate. Its caller leaves out nulls and, for DISTINCT, repeated values.
 *
 * @param keepsValues whether its memory grows with each value
 */
public record AggregateFunction(
        String name,
        List<Set<ValueType>> parameters,
        Set<ValueType> resultTypes,
        boolean keepsValues,
        Supplier<Aggregator> starter)
        implements Signature {
    public Aggregator start() {
        return starter.get();
    }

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
