package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;

/** Finds a hop's edge first, then fills its ends, or compares them where they are filled. */
final class EdgeEnds extends Access {
    private static final double SHARE_AT_ONE_VERTEX = 0.01;

    final Access edges;
    private final Link link;
    private boolean fromFilled;
    private boolean toFilled;
    private long source;
    private long target;
    private boolean reversePending;

    EdgeEnds(Catalog catalog, Access edges, Link link) {
        super(catalog, edges.requires, edges.fills);
        this.edges = edges;
        this.link = link;
    }

    @Override
    Access unwrapped() {
        return edges;
    }

    @Override
    boolean applies(long filled) {
        // No vertex has more edges of a type than the graph has.
        return super.applies(filled) && !(edges instanceof ScanSource && (filled & link.slots) != Slots.NONE);
    }

    @Override
    long after(long filled) {
        return filled | link.slots;
    }

    /** The share of the edges that is expected to have the right ends. */
    double shareThatFits(long filled) {
        return (filled & link.slots) == Slots.NONE || edges.isForced() ? 1 : SHARE_AT_ONE_VERTEX;
    }

    @Override
    boolean isForced() {
        return edges.isForced();
    }

    @Override
    boolean isCostlyToSize() {
        return edges.isCostlyToSize();
    }

    @Override
    long size() {
        return edges.size();
    }

    @Override
    long stopsAfter() {
        return edges.stopsAfter();
    }

    @Override
    double estimate() {
        return edges.estimate();
    }

    @Override
    double recordsPerCandidate() {
        return link.side(true) == Side.BOTH ? 4 : 2;
    }

    @Override
    boolean settles(Check check) {
        return edges.settles(check);
    }

    @Override
    boolean accountsFor(Check check) {
        return edges.accountsFor(check);
    }

    @Override
    Check adapt(Check check) {
        if (check instanceof LabelCheck label && (label.slot == link.from || label.slot == link.to)) {
            return label.reachedBy(link.side(label.slot == link.from), link.types);
        }
        return check;
    }

    @Override
    boolean takesFilters() {
        return edges.takesFilters();
    }

    @Override
    boolean usesFilterNow() {
        return edges.usesFilterNow();
    }

    @Override
    void open(long filled) {
        begin(filled);
        edges.open(filled);
    }

    @Override
    void open(long filled, ValueFilter filter) {
        begin(filled);
        edges.open(filled, filter);
    }

    private void begin(long filled) {
        fromFilled = Slots.has(filled, link.from);
        toFilled = Slots.has(filled, link.to);
        reversePending = false;
    }

    @Override
    boolean next() {
        GraphView view = row.view();
        Side side = link.side(true);
        while (true) {
            if (reversePending) {
                reversePending = false;
                if (place(target, source)) {
                    return true;
                }
            }
            if (!edges.next()) {
                return false;
            }
            row.step();
            long edge = row.refs[link.slot];
            if (link.types.length == 0 || Link.allows(link.types, view.type(edge))) {
                source = view.source(edge);
                target = view.target(edge);
                reversePending = side != Side.OUT && !(source == target && link.meetsLoopsOnce());
                if (side != Side.IN && place(source, target)) {
                    return true;
                }
            }
        }
    }

    private boolean place(long from, long to) {
        if ((fromFilled && row.refs[link.from] != from)
                || (toFilled && row.refs[link.to] != to)
                || (link.from == link.to && from != to)) {
            return false;
        }
        row.refs[link.from] = from;
        row.refs[link.to] = to;
        return true;
    }

    @Override
    void release() {
        edges.release();
    }

    @Override
    String operator() {
        return edges.operator();
    }

    @Override
    String detail() {
        return edges.detail() + " as " + link.text(catalog, true);
    }
}
