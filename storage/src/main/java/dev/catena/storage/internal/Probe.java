package dev.catena.storage.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a merge looked for and did not find. Numbers match by value, whatever their class. */
public sealed interface Probe {
    /** An end of an edge. */
    sealed interface End {}

    /** One known vertex. */
    record At(long vertex) implements End {}

    /** Any vertex with all these labels and properties. */
    record Vertex(int[] labels, Map<Integer, @Nullable Object> properties) implements Probe, End {}

    /**
     * Any edge of a type, or of {@link GraphView#ANY}, with these properties, on one side of {@code from} and leading
     * to {@code to}.
     */
    record Edge(End from, Side side, int type, Map<Integer, @Nullable Object> properties, End to) implements Probe {}
}
