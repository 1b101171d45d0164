package dev.catena.engine.internal.run;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;

/** The stored counts that estimates are made of. Each is read once for as long as the graph stays as it is. */
public final class Statistics {
    private static final int SIDE_SHIFT = 60;
    private static final int LABEL_SHIFT = 30;
    private static final long TOKEN_MASK = (1L << LABEL_SHIFT) - 1;

    private final Execution execution;
    private final Long2DoubleOpenHashMap known = new Long2DoubleOpenHashMap(4);
    private long snapshot = -1;
    private long version;

    Statistics(Execution execution) {
        this.execution = execution;
    }

    /** About how many elements there are with a label or a type, or with any. */
    public long count(Kind kind, int label) {
        return (long) known().computeIfAbsent(
                        key(kind.ordinal(), label, 0),
                        absent -> execution.transaction().estimateCount(kind, label));
    }

    /** About how many edges of a type lie on a side of the vertices with a label. */
    public double edges(int label, int type, Side side) {
        return known().computeIfAbsent(
                        key(2 + side.ordinal(), label, type),
                        absent -> execution.transaction().estimateEdges(label, type, side));
    }

    private static long key(long what, int label, int type) {
        return what << SIDE_SHIFT | (label & TOKEN_MASK) << LABEL_SHIFT | type & TOKEN_MASK;
    }

    private Long2DoubleOpenHashMap known() {
        Transaction transaction = execution.transaction();
        long writes = transaction.writeCount() == 0 ? 0 : execution.version();
        if (snapshot != transaction.snapshotNumber() || version != writes) {
            snapshot = transaction.snapshotNumber();
            version = writes;
            known.clear();
        }
        return known;
    }
}
