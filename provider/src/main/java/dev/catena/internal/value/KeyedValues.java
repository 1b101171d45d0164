package dev.catena.internal.value;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An element that gives its values without making a property for each. */
public interface KeyedValues {
    /** In the order in which they were first set. A key with several values comes with {@link GraphView#SEVERAL}. */
    void forEachKey(BiConsumer<String, @Nullable Object> action);
}
