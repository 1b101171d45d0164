package dev.catena.cypher.internal.function;

import dev.catena.cypher.internal.value.ValueType;
import java.util.Set;

/** What a function takes and gives. Null fits everywhere, and an empty set of types stands for any. */
public interface Signature {
    int minArguments();

    int maxArguments();

    Set<ValueType> argumentTypes(int index);

    Set<ValueType> resultTypes();
}
