package dev.catena.engine.internal.plan;

import org.jspecify.annotations.Nullable;

/**
 * A column of a query's rows. Each is defined in one place, and has an id of its own within its plan.
 *
 * @param name what plans call it
 */
public record Variable(int id, String name) implements Expression {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable variable && variable.id == id && variable.name.equals(name);
    }

    @Override
    public int hashCode() {
        return id;
    }
}
