package dev.catena.storage.internal.cache;

import dev.catena.storage.internal.graph.StoredGraph;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One reader's way into a table. Once it has read much, it remembers the segments that are wholly good for its
 * snapshot, which it then finds with one look into an array. One thread may use it.
 */
public final class SegmentFinder<S extends Segment> {
    private static final int FINDS_BEFORE_REMEMBERING = 64;
    private static final int SEGMENTS_WORTH_ONE_FIND = 16;
    private static final Segment[] NONE = {};

    private final CachedTable<S> table;
    private final long commit;
    private final Supplier<StoredGraph> snapshot;
    private final long segments;
    private @Nullable Segment[] good = NONE;
    private long finds;

    /** @param refLimit the refs that will be asked for are below this */
    public SegmentFinder(CachedTable<S> table, long commit, Supplier<StoredGraph> snapshot, long refLimit) {
        this.table = table;
        this.commit = commit;
        this.snapshot = snapshot;
        this.segments = (refLimit >>> Segment.SHIFT) + 1;
    }

    /** As {@link #find}, among those that it remembers. The ref may be negative. */
    @SuppressWarnings("unchecked") // Only the table's own are put there.
    public @Nullable S remembered(long ref) {
        long number = ref >>> Segment.SHIFT;
        return number < good.length ? (S) good[(int) number] : null;
    }

    /** The segment of a ref, if what it says of that one holds. It may still omit it. */
    public @Nullable S find(long ref) {
        S segment = remembered(ref);
        return segment != null ? segment : lookUp(ref);
    }

    private @Nullable S lookUp(long ref) {
        S segment = table.find(ref, commit);
        segment = segment != null ? segment : table.miss(ref, commit, snapshot);
        if (++finds == FINDS_BEFORE_REMEMBERING + segments / SEGMENTS_WORTH_ONE_FIND) {
            good = new Segment[(int) segments];
        }
        if (segment != null && ref >>> Segment.SHIFT < good.length && table.holdsWholly(segment, ref, commit)) {
            good[(int) (ref >>> Segment.SHIFT)] = segment;
        }
        return segment;
    }
}
