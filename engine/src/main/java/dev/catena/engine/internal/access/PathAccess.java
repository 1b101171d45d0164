package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.storage.internal.Kind;

/** An access that follows a repeated link from one filled end. */
abstract class PathAccess extends RowAccess {
    final PathRules rules;
    private double averageDegree = -1;

    PathAccess(PatternFacts facts, ResolvedLink link, boolean forward, long avoided) {
        super(facts, new Arrival(facts, link, forward), avoided);
        this.rules = new PathRules(facts, link, avoided);
    }

    /** Whether its work is bounded by the edges that there are, and not by the paths that they make. */
    abstract boolean meetsEachEndOnce();

    private double atMostAllEdges(double paths) {
        return meetsEachEndOnce() ? Math.min(paths, 1 + catalog.population(Kind.EDGE, arrival().link.types)) : paths;
    }

    @Override
    public final boolean settles(Check check) {
        return rules.settles(check);
    }

    @Override
    public final long size() {
        averageDegree = averageDegree < 0 ? arrival().averageDegree() : averageDegree;
        return 1 + (long) atMostAllEdges(arrival().expansionCost() * rules.fanOut(averageDegree));
    }

    @Override
    public final boolean sizes(Batch batch, long[] sizes) {
        arrival().reader().expansionCosts(batch.column(arrival().start).longs, batch.rows, batch.size, sizes);
        return true;
    }

    @Override
    public final double estimate() {
        averageDegree = arrival().averageDegree();
        return 1 + atMostAllEdges(averageDegree * rules.fanOut(averageDegree));
    }

    @Override
    public void release() {
        super.release();
        rules.release();
    }
}
