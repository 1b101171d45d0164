package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;

/** Each row's edges at one vertex, and the vertices at their other ends. */
public final class Expand extends Access {
    private final HopReader hops;

    Expand(PatternFacts facts, ResolvedLink link, boolean forward) {
        super(facts, new Arrival(facts, link, forward), Slots.NONE);
        this.hops = new HopReader();
    }

    @Override
    public long size() {
        return arrival().expansionCost();
    }

    @Override
    public boolean sizes(Batch batch, long[] sizes) {
        arrival().reader().expansionCosts(batch.column(arrival().start).longs, batch.rows, batch.size, sizes);
        return true;
    }

    @Override
    public double estimate() {
        return arrival().averageDegree();
    }

    @Override
    public boolean takesFilters() {
        return true;
    }

    @Override
    public void open(Input input) {
        hops.open(arrival(), input, false);
    }

    @Override
    public int read(Candidates out, int from, int to) {
        return hops.read(out, from, to);
    }

    @Override
    public String operator() {
        return "Expand";
    }
}
