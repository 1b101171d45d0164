package dev.catena.internal.computer;

import dev.catena.internal.analytics.Workers;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Shares a graph's vertices out in small slices, so that a worker held up by a hub leaves the rest to the others. */
final class VertexSlices {
    private static final int MAX_SLICE_REFS = 256;

    private final BitSet vertices;
    private final int sliceRefs;
    private final int workers;
    private final AtomicInteger next;

    VertexSlices(BitSet vertices, int workers) {
        this.vertices = vertices;
        this.workers = workers;
        this.sliceRefs = Math.max(1, Math.min(MAX_SLICE_REFS, vertices.length() / workers / 4));
        this.next = new AtomicInteger();
    }

    /** Each worker starts with the slice of its own number, so that every one takes part. */
    void forEach(int worker, IntConsumer action) {
        for (long from = (long) worker * sliceRefs;
                from < vertices.length();
                from = (long) (workers + next.getAndIncrement()) * sliceRefs) {
            for (int vertex = (int) from; vertex < from + sliceRefs; vertex++) {
                if (vertices.get(vertex)) {
                    Workers.checkInterrupt();
                    action.accept(vertex);
                }
            }
        }
    }
}
