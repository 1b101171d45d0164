package dev.catena.internal.pattern;

import org.jspecify.annotations.Nullable;

/** A language's exact rule for one comparison. Indexes only narrow the search; this decides. */
@FunctionalInterface
public interface ValueTest {
    /** In {@link Dialect#CYPHER} neither argument is ever null. */
    boolean test(@Nullable Object stored, @Nullable Object operand);
}
