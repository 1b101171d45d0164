package dev.catena.engine.internal.access;

import dev.catena.engine.internal.index.Cursors;
import dev.catena.engine.internal.index.IndexUse;
import dev.catena.engine.internal.index.OrderedRange;
import dev.catena.engine.internal.index.TopOrder;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A range of one vertex's edges, or the first of them in some order, through a per-vertex index. */
final class IndexedExpand extends RowAccess {
    /** Fewer edges than this are read sooner than sought. */
    private static final int LEAST_DEGREE = 16;

    /** A range is sized by reading this many of its entries; a longer one is guessed from the degree. */
    private static final int ENTRIES_COUNTED = 16;

    private static final double GUESSED_SHARE = 0.1;

    final ResolvedLink link;
    private final IndexUse use;
    private final List<IndexUse> alternatives;
    private final @Nullable Check disjunction;
    private final @Nullable TopOrder order;
    private final Side[] sides;

    private List<KeyRange> ranges = List.of();

    /** For an order, what to read on each side. */
    private final List<List<OrderedRange>> stretches = new ArrayList<>(2);

    private RefCursor cursor = Cursors.EMPTY;
    private int opened;
    private long vertex;
    private long sizedAt = -1;

    IndexedExpand(PatternFacts facts, ResolvedLink link, boolean forward, IndexUse use, @Nullable TopOrder order) {
        this(facts, link, forward, List.of(use), null, order);
    }

    /** The edges that meet any side of a disjunction. */
    IndexedExpand(
            PatternFacts facts, ResolvedLink link, boolean forward, List<IndexUse> alternatives, Check disjunction) {
        this(facts, link, forward, alternatives, disjunction, null);
    }

    private IndexedExpand(
            PatternFacts facts,
            ResolvedLink link,
            boolean forward,
            List<IndexUse> alternatives,
            @Nullable Check disjunction,
            @Nullable TopOrder order) {
        super(
                facts,
                new Arrival(facts, link, forward),
                alternatives.stream()
                        .mapToLong(IndexUse::needs)
                        .reduce(order == null ? Slots.NONE : order.needs, (one, other) -> one | other));
        this.alternatives = alternatives;
        this.disjunction = disjunction;
        this.link = link;
        Side side = link.side(forward);
        this.use = alternatives.get(0);
        this.order = order;
        this.sides = side == Side.BOTH ? new Side[] {Side.OUT, Side.IN} : new Side[] {side};
    }

    @Override
    public long size() {
        sizedAt = row.stamp(true);
        vertex = row.ref(arrival().start);
        long degree = arrival().expansionCost();
        List<KeyRange> whole = degree < LEAST_DEGREE ? null : allRanges();
        if (whole == null) {
            return UNUSABLE;
        }
        ranges = whole;
        stretches.clear();
        for (int i = 0; order != null && i < sides.length; i++) {
            TopOrder.Seeker seeker = seeker(sides[i]);

            stretches.add(new ArrayList<>(2));
            if (!order.arrange(use, seeker, () -> seeker.apply(KeyRange.ABSENT, false), stretches.get(i))) {
                return UNUSABLE;
            }
        }
        long guess = Math.max(ENTRIES_COUNTED, use.strength() == 0 ? degree : (long) (degree * GUESSED_SHARE));
        return order == null ? countFew(guess) : guess;
    }

    private @Nullable List<KeyRange> allRanges() {
        if (alternatives.size() == 1) {
            return use.ranges();
        }
        List<KeyRange> all = new ArrayList<>(alternatives.size());
        for (IndexUse alternative : alternatives) {
            List<KeyRange> some = alternative.ranges();
            if (some == null) {
                return null;
            }
            all.addAll(some);
        }
        return all;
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
        return (range, descending) -> catalog.view().seek(use.index, vertex, one, range, descending);
    }

    private RefCursor read(int sideNumber) {
        if (order != null) {
            return order.read(stretches.get(sideNumber), memory);
        }
        List<KeyRange> parts = ranges;
        TopOrder.Seeker seeker = seeker(sides[sideNumber]);
        return Cursors.union(
                parts.size(),
                part -> seeker.apply(parts.get(part), false),
                catalog.view().refLimit(use.index.kind()),
                memory);
    }

    @Override
    public long stopsAfter() {
        return order == null ? Long.MAX_VALUE : order.limit();
    }

    @Override
    public double estimate() {
        return use.strength() == 0 ? arrival().averageDegree() : arrival().averageDegree() * GUESSED_SHARE;
    }

    @Override
    public double recordsToOpen() {
        return DESCENT_RECORDS;
    }

    @Override
    public double recordsPerCandidate() {
        return 2;
    }

    @Override
    public boolean accountsFor(Check check) {
        return check == disjunction || use.uses(check);
    }

    @Override
    void openRow(@Nullable ValueFilter filter) {
        if (sizedAt != row.stamp(true)) {
            size();
        }
        cursor = Cursors.EMPTY;
        opened = 0;
    }

    @Override
    int readRow(Candidates out, int from, int to) {
        GraphView view = catalog.view();
        int free = from;
        while (free < to) {
            if (cursor.next()) {
                long edge = cursor.ref();
                boolean outgoing = sides[opened - 1] == Side.OUT;
                long neighbour = outgoing ? view.target(edge) : view.source(edge);
                out.refs(link.slot)[free] = edge;
                out.refs(arrival().end)[free] = neighbour;
                free += outgoing || neighbour != vertex || !link.meetsLoopsOnce() ? 1 : 0;
            } else if (opened == sides.length) {
                break;
            } else {
                cursor = read(opened++);
            }
        }
        return free;
    }

    @Override
    public void release() {
        super.release();
        cursor = Cursors.EMPTY;
        ranges = List.of();
        stretches.clear();
    }

    @Override
    public String operator() {
        return "IndexExpand";
    }

    @Override
    public String detail() {
        return arrival().text() + " by index " + use.index.name() + (order == null ? "" : ", " + order.text());
    }
}
