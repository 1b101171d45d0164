package dev.catena.internal.strategy;

import dev.catena.internal.pattern.PatternBuilder;
import dev.catena.internal.pattern.Slots;
import java.util.stream.IntStream;

/** Names for slots that the traversal gives no label, made once: most plans are never shown. */
final class SlotNames {
    private static final String[] VERTICES = numbered("v");
    private static final String[] EDGES = numbered("e");

    private SlotNames() {}

    static int vertex(PatternBuilder builder) {
        return builder.vertex(VERTICES[builder.slotCount()]);
    }

    static int edge(PatternBuilder builder) {
        return builder.edge(EDGES[builder.slotCount()]);
    }

    private static String[] numbered(String start) {
        return IntStream.range(0, Slots.LIMIT).mapToObj(slot -> start + slot).toArray(String[]::new);
    }
}
