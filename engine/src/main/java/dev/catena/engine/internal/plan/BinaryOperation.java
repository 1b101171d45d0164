package dev.catena.engine.internal.plan;

import org.jspecify.annotations.Nullable;

/** A language's exact rule for an operator. The engine asks it about all values but those that languages agree on. */
@FunctionalInterface
public interface BinaryOperation {
    @Nullable
    Object apply(@Nullable Object left, @Nullable Object right);
}
