package dev.catena.internal.pattern.search;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A range of one vertex's edges, or the first of them in some order, through a per-vertex index. */
final class IndexedExpand extends LinkAccess {
    /** Fewer edges than this are read sooner than sought. */
    private static final int LEAST_DEGREE = 16;

    /** A range is sized by reading this many of its entries; a longer one is guessed from the degree. */
    private static final int ENTRIES_COUNTED = 16;

    private static final double GUESSED_SHARE = 0.1;

    private final IndexUse use;
    private final @Nullable TopOrder order;
    private final Side[] sides;

    /** The ranges to read on each side. */
    private final List<List<KeyRange>> ranges = new ArrayList<>(2);

    private RefCursor cursor = Cursors.EMPTY;
    private int opened;
    private long vertex;

    IndexedExpand(
            Catalog catalog, SlotFacts facts, Link link, boolean forward, IndexUse use, @Nullable TopOrder order) {
        super(catalog, facts, link, forward, use.needs());
        this.use = use;
        this.order = order;
        this.sides = side == Side.BOTH ? new Side[] {Side.OUT, Side.IN} : new Side[] {side};
    }

    @Override
    long size() {
        vertex = row.refs[start];
        long degree = expansionCost();
        List<KeyRange> whole = degree < LEAST_DEGREE ? null : use.ranges();
        if (whole == null || (order != null && whole.size() != 1)) {
            return UNUSABLE;
        }
        ranges.clear();
        for (Side one : sides) {
            List<KeyRange> arranged = order == null ? whole : order.arrange(whole.get(0), seeker(one));
            if (arranged == null) {
                return UNUSABLE;
            }
            ranges.add(arranged);
        }
        long guess = Math.max(ENTRIES_COUNTED, use.strength() == 0 ? degree : (long) (degree * GUESSED_SHARE));
        return order == null ? countFew(guess) : guess;
    }

    private long countFew(long otherwise) {
        int entries = 0;
        for (int i = 0; i < sides.length; i++) {
            for (RefCursor counted = read(i); counted.next(); ) {
                if (++entries == ENTRIES_COUNTED) {
                    return otherwise;
                }
            }
        }
        return entries;
    }

    private TopOrder.Seeker seeker(Side one) {
        return (range, descending) -> row.view().seek(use.index, vertex, one, range, descending);
    }

    private RefCursor read(int sideNumber) {
        List<KeyRange> parts = ranges.get(sideNumber);
        TopOrder.Seeker seeker = seeker(sides[sideNumber]);
        if (order != null) {
            return order.read(parts, seeker);
        }
        return Cursors.union(
                parts.size(),
                part -> seeker.apply(parts.get(part), false),
                row.view().refLimit(use.index.kind()),
                memory);
    }

    @Override
    long stopsAfter() {
        return order == null ? Long.MAX_VALUE : order.limit();
    }

    @Override
    double estimate() {
        return use.strength() == 0 ? averageDegree() : averageDegree() * GUESSED_SHARE;
    }

    @Override
    double recordsToOpen() {
        return DESCENT_RECORDS;
    }

    @Override
    double recordsPerCandidate() {
        return 2;
    }

    @Override
    boolean accountsFor(Check check) {
        return use.uses(check);
    }

    @Override
    void open(long filled) {
        cursor = Cursors.EMPTY;
        opened = 0;
    }

    @Override
    boolean next() {
        GraphView view = row.view();
        while (true) {
            while (cursor.next()) {
                long edge = cursor.ref();
                boolean outgoing = sides[opened - 1] == Side.OUT;
                long neighbour = outgoing ? view.target(edge) : view.source(edge);
                if (outgoing || neighbour != vertex || !link.meetsLoopsOnce()) {
                    row.refs[link.slot] = edge;
                    row.refs[end] = neighbour;
                    return true;
                }
            }
            if (opened == sides.length) {
                return false;
            }
            cursor = read(opened++);
        }
    }

    @Override
    void release() {
        cursor = Cursors.EMPTY;
        ranges.clear();
    }

    @Override
    String operator() {
        return "IndexExpand";
    }

    @Override
    String detail() {
        return super.detail() + " by index " + use.index.name() + (order == null ? "" : ", " + order.text());
    }
}
