package dev.catena.internal.step;

import java.util.List;

/** A parameter whose value is known only once the first traverser has come. */
public sealed interface Late {
    /** Stands for an {@link Intake}. */
    record Traversers(List<String> labels) implements Late {
        @Override
        public String toString() {
            return "traversers";
        }
    }

    /** Stands for the distinct members of a side effect. */
    record SideEffect(String key) implements Late {
        @Override
        public String toString() {
            return key;
        }
    }
}
