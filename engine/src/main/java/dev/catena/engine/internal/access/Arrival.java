package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.internal.AdjacencyReader;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Side;
import org.jspecify.annotations.Nullable;

/** A link as it is followed from one of its ends to the other. */
public final class Arrival {
    public final ResolvedLink link;
    final boolean forward;
    final int start;
    final int end;
    final Side side;

    private final PatternFacts facts;
    private @Nullable AdjacencyReader reader;
    private long readerTransaction;
    private long sizedVertex = GraphView.NONE;
    private long sizedAt;
    private long size;

    Arrival(PatternFacts facts, ResolvedLink link, boolean forward) {
        this.facts = facts;
        this.link = link;
        this.forward = forward;
        this.start = link.start(forward);
        this.end = link.end(forward);
        this.side = link.side(forward);
    }

    AdjacencyReader reader() {
        Execution execution = facts.catalog.execution;
        if (reader == null || readerTransaction != execution.transactionNumber()) {
            reader = execution.transaction().adjacency(side, link.types, link.meetsLoopsOnce());
            readerTransaction = execution.transactionNumber();
        }
        return reader;
    }

    /** An upper bound of the degree of the present row's start. */
    long expansionCost() {
        long vertex = facts.row.ref(start);
        // A known end is asked about again at each stage of a search.
        if (vertex != sizedVertex || sizedAt != facts.catalog.execution.version()) {
            size = reader().expansionCost(vertex);
            sizedVertex = vertex;
            sizedAt = facts.catalog.execution.version();
        }
        return size;
    }

    double averageDegree() {
        return facts.catalog.averageDegree(facts.expectedLabels(start), side, link.types);
    }

    /** Whether one vertex is, on average, reached from several. */
    public boolean converges() {
        return link.repetition != null || waysToOneVertex() > 1.05;
    }

    public double waysToOneVertex() {
        return Math.max(1, facts.catalog.averageDegree(facts.expectedLabels(end), side.opposite(), link.types));
    }

    void release() {
        reader = null;
    }

    String text() {
        return link.text(forward);
    }
}
