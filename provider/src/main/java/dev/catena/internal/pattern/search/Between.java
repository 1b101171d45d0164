package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.ValueFilter;

/**
 * The edges between two filled vertices. While one of them stays the same, and once the probes so far have cost about
 * as much as reading all its edges would, it reads them into a table and answers from there.
 */
final class Between extends Access {
    private static final int EDGES_WORTH_ONE_PROBE = 4;
    private static final int MAX_TABLE_EDGES = 1 << 20;
    private static final double LEAST_SHARE_CONNECTED = 0.01;

    private final Link link;
    private final End first;
    private final End second;
    private final NeighbourTable table = new NeighbourTable();
    private EdgeCursor cursor = Cursors.EMPTY;
    private long inputNumber = -1;
    private boolean fromTable;
    private int tabledSlot;
    private long tabledVertex = GraphView.NONE;

    Between(Catalog catalog, Link link) {
        super(catalog, Slots.of(link.from) | Slots.of(link.to), Slots.of(link.slot));
        this.link = link;
        this.first = new End(true);
        this.second = new End(false);
    }

    @Override
    boolean isForced() {
        return true;
    }

    @Override
    long size() {
        return 1;
    }

    @Override
    double estimate() {
        double vertices = catalog.population(Kind.VERTEX, GraphView.ALL_TYPES);
        return Math.max(LEAST_SHARE_CONNECTED, catalog.population(Kind.EDGE, link.types) / vertices / vertices);
    }

    @Override
    double recordsToOpen() {
        return DESCENT_RECORDS;
    }

    @Override
    boolean takesFilters() {
        return true;
    }

    @Override
    void open(long filled, ValueFilter filter) {
        fromTable = false;
        cursor = row.view().edgesBetween(row.refs[link.from], link.side(true), link.types, row.refs[link.to], filter);
    }

    @Override
    void open(long filled) {
        Transaction view = row.view();
        long from = row.refs[link.from];
        long to = row.refs[link.to];
        if (inputNumber != row.inputNumber) {
            inputNumber = row.inputNumber;
            tabledVertex = GraphView.NONE;
            first.vertex = GraphView.NONE;
            second.vertex = GraphView.NONE;
        }
        fromTable = catalog.planned
                && !view.hasWrites()
                && !view.wantsNarrowReads()
                && (row.refs[tabledSlot] == tabledVertex || first.tabulates(from) || second.tabulates(to));
        if (fromTable) {
            table.seek(tabledSlot == link.from ? to : from);
        } else {
            cursor = view.edgesBetween(from, link.side(true), link.types, to);
        }
    }

    @Override
    boolean next() {
        if (fromTable) {
            long edge = table.nextEdge();
            return edge != GraphView.NONE && row.fill(link.slot, edge);
        }
        while (cursor.next()) {
            if (!link.repeatsLoop(cursor, row.refs[link.from])) {
                return row.fill(link.slot, cursor.ref());
            }
        }
        return false;
    }

    @Override
    void release() {
        cursor = Cursors.EMPTY;
        table.release();
        inputNumber = -1;
    }

    @Override
    String operator() {
        return "Connect";
    }

    @Override
    String detail() {
        return link.text(catalog, true);
    }

    /** How long one end has stayed the same. */
    private final class End {
        private final boolean forward;
        private long vertex = GraphView.NONE;
        private long probes;
        private long degree;

        End(boolean forward) {
            this.forward = forward;
        }

        boolean tabulates(long current) {
            if (vertex != current) {
                vertex = current;
                probes = 0;
                return false;
            }
            if (probes++ == 0) {
                degree = row.view().expansionCost(vertex, link.side(forward), link.types);
            }
            if (degree > MAX_TABLE_EDGES
                    || degree > (probes + 1) * EDGES_WORTH_ONE_PROBE
                    || !memory.resizeIfSpare(Math.max(memory.bytes(), NeighbourTable.bytesFor((int) degree)))) {
                return false;
            }
            table.reset((int) degree);
            for (EdgeCursor edges = row.view().edges(vertex, link.side(forward), link.types); edges.next(); ) {
                if (!link.repeatsLoop(edges, vertex)) {
                    table.add(edges.neighbour(), edges.ref());
                }
            }
            tabledSlot = link.start(forward);
            tabledVertex = vertex;
            probes = 0;
            return true;
        }
    }
}
