package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.expression.StoredColumn;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.run.Pipeline;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a hop's edge first, then fills its ends, or compares them where they are filled. */
public final class EdgeEnds extends Access {
    private static final double SHARE_AT_ONE_VERTEX = 0.01;

    private final Access edges;
    private final ResolvedLink link;
    private final Candidates found;
    private final StoredColumn types;
    private final StoredColumn sources;
    private final StoredColumn targets;

    private @Nullable Input input;
    private boolean exhausted;
    private long[] typeOf = {};
    private long[] sourceOf = {};
    private long[] targetOf = {};

    /** Twice the place among the edges found, plus one for an edge's second way round. */
    private int next;

    private int count;

    EdgeEnds(PatternFacts facts, Access edges, ResolvedLink link) {
        super(facts, edges.requires, edges.fills);
        this.edges = edges;
        this.link = link;
        this.found = new Candidates(facts, fills);
        this.types = new StoredColumn(catalog.execution);
        this.sources = new StoredColumn(catalog.execution);
        this.targets = new StoredColumn(catalog.execution);
    }

    @Override
    public Access unwrapped() {
        return edges;
    }

    @Override
    public boolean applies(long filled) {
        // No vertex has more edges of a type than the graph has.
        return edges.applies(filled)
                && !((edges instanceof ScanSource || edges instanceof CohortSource)
                        && (filled & link.slots) != Slots.NONE);
    }

    @Override
    public long after(long filled) {
        return filled | link.slots;
    }

    @Override
    public double shareThatFits(long filled) {
        double ways = link.side(true) == Side.BOTH ? 2 : 1;
        return (filled & link.slots) == Slots.NONE ? ways : edges.isForced() ? 1 : SHARE_AT_ONE_VERTEX;
    }

    @Override
    public boolean isForced() {
        return edges.isForced();
    }

    @Override
    public boolean isCostlyToSize() {
        return edges.isCostlyToSize();
    }

    @Override
    public long size() {
        return edges.size();
    }

    @Override
    public long stopsAfter() {
        return edges.stopsAfter();
    }

    @Override
    public double estimate() {
        return edges.estimate();
    }

    @Override
    public double recordsPerCandidate() {
        return link.side(true) == Side.BOTH ? 4 : 2;
    }

    @Override
    public boolean settles(Check check) {
        return edges.settles(check);
    }

    @Override
    public boolean accountsFor(Check check) {
        return edges.accountsFor(check);
    }

    @Override
    public Check adapt(Check check) {
        if (check instanceof LabelCheck label && (label.slot == link.from || label.slot == link.to)) {
            return label.reachedBy(link.side(label.slot == link.from), link.types);
        }
        return check;
    }

    @Override
    public boolean takesFilters() {
        return edges.takesFilters();
    }

    @Override
    public boolean usuallyUsesFilter() {
        return edges.usuallyUsesFilter();
    }

    @Override
    public boolean usesFilterNow() {
        return edges.usesFilterNow();
    }

    @Override
    public void open(Input rows) {
        input = rows;
        exhausted = false;
        next = 0;
        count = 0;
        edges.open(rows);
    }

    @Override
    public int read(Candidates out, int from, int to) {
        Input rows = Objects.requireNonNull(input);
        long[] fromFilled = Slots.has(rows.filled(), link.from) ? rows.batch().column(link.from).longs : null;
        long[] toFilled = Slots.has(rows.filled(), link.to) ? rows.batch().column(link.to).longs : null;
        long[] refs = out.refs(link.slot);
        long[] firsts = out.refs(link.from);
        long[] seconds = out.refs(link.to);
        Side side = link.side(true);
        int free = from;
        while (free < to && (next < 2 * count || load(to - free))) {
            int at = next >> 1;
            boolean reversed = side == Side.BOTH ? (next & 1) == 1 : side == Side.IN;
            next += side == Side.BOTH ? 1 : 2;
            int parent = found.parents[at];
            long first = reversed ? targetOf[at] : sourceOf[at];
            long second = reversed ? sourceOf[at] : targetOf[at];
            if (first >= 0
                    && (typeOf.length == 0 || ResolvedLink.allows(link.types, (int) typeOf[at]))
                    && (first == second ? !(reversed && link.meetsLoopsOnce()) : link.from != link.to)
                    && (fromFilled == null || fromFilled[parent] == first)
                    && (toFilled == null || toFilled[parent] == second)) {
                out.parents[free] = parent;
                refs[free] = found.vector(link.slot).longs[at];
                firsts[free] = first;
                seconds[free++] = second;
            }
        }
        return free;
    }

    private boolean load(int most) {
        catalog.execution.checkInterrupt();
        found.makeRoom(most);
        count = exhausted ? 0 : edges.read(found, 0, most);
        exhausted = count < most;
        next = 0;
        if (count > 0) {
            long[] refs = found.refs(link.slot);
            if (link.types.length > 0 && !(edges instanceof ScanSource)) {
                typeOf = types.read(Kind.EDGE, ColumnReader.TYPE, refs, Batch.ALL_ROWS, count).longs;
            }
            sourceOf = sources.read(Kind.EDGE, ColumnReader.SOURCE, refs, Batch.ALL_ROWS, count).longs;
            targetOf = targets.read(Kind.EDGE, ColumnReader.TARGET, refs, Batch.ALL_ROWS, count).longs;
        }
        return count > 0;
    }

    @Override
    public void release() {
        edges.release();
    }

    @Override
    public @Nullable Pipeline inside() {
        return edges.inside();
    }

    @Override
    public String operator() {
        return edges.operator();
    }

    @Override
    public String detail() {
        return edges.detail() + " as " + link.text(true);
    }
}
