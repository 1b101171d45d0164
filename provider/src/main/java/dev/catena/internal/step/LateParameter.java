package dev.catena.internal.step;

import java.util.List;

/** A parameter whose value is known only once the first traverser has come. */
public sealed interface LateParameter {
    /** Stands for an {@link TraverserInput}. */
    record Traversers(List<String> labels) implements LateParameter {
        @Override
        public String toString() {
            return "traversers";
        }
    }

    /** Stands for the distinct members of a side effect. */
    record SideEffect(String key) implements LateParameter {
        @Override
        public String toString() {
            return key;
        }
    }
}
