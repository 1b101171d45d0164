package dev.catena.storage.internal.cache;

import dev.catena.storage.internal.Kind;
import java.util.BitSet;

/** Notes the segments that changes fall in, for work whose commit comes later. See {@link ReadCaches#outdate}. */
public final class ChangedSegments implements ChangeListener {
    final BitSet adjacency = new BitSet();
    private final BitSet vertices = new BitSet();
    private final BitSet edges = new BitSet();

    BitSet columns(Kind kind) {
        return kind == Kind.VERTEX ? vertices : edges;
    }

    @Override
    public void edgeChanged(long source, int type, long target) {
        edgesReordered(source);
        edgesReordered(target);
    }

    @Override
    public void edgesReordered(long vertex) {
        adjacency.set((int) (vertex >>> Segment.SHIFT));
    }

    @Override
    public void elementChanged(Kind kind, long ref) {
        columns(kind).set((int) (ref >>> Segment.SHIFT));
    }

    @Override
    public void valueChanged(Kind kind, long ref, int key) {
        elementChanged(kind, ref);
    }
}
