package dev.catena.engine.internal.plan;

import org.jspecify.annotations.Nullable;

/** What a language does for one row, such as a write. */
@FunctionalInterface
public interface Effect {
    void apply(Row row);

    /** The row, for as long as the effect runs. */
    interface Row {
        /** The language's own for this run. */
        Object state();

        /** Works out one of the action's inputs, as things are now. */
        @Nullable
        Object input(int index);

        void setOutput(int index, @Nullable Object value);
    }
}
