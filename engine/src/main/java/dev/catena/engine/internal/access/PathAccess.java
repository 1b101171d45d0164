package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;

/** An access that follows a repeated link from one filled end. */
abstract class PathAccess extends RowAccess {
    final PathRules rules;
    private double averageDegree = -1;

    PathAccess(PatternFacts facts, ResolvedLink link, boolean forward) {
        super(facts, new Arrival(facts, link, forward), Slots.NONE);
        this.rules = new PathRules(facts, link);
    }

    @Override
    public final long size() {
        averageDegree = averageDegree < 0 ? arrival().averageDegree() : averageDegree;
        return 1 + (long) (arrival().expansionCost() * rules.fanOut(averageDegree));
    }

    @Override
    public final boolean sizes(Batch batch, long[] sizes) {
        arrival().reader().expansionCosts(batch.column(arrival().start).longs, batch.rows, batch.size, sizes);
        return true;
    }

    @Override
    public final double estimate() {
        averageDegree = arrival().averageDegree();
        return 1 + averageDegree * rules.fanOut(averageDegree);
    }

    @Override
    public void release() {
        super.release();
        rules.release();
    }
}
