package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;

/**
 * The vertices that a repeated link may end at, while the edges that its path must keep off are not yet known. The path
 * itself is found once they are.
 */
final class PathEnds extends Access {
    private final Reach reach;
    private final long rivals;

    PathEnds(PatternFacts facts, Reach reach, long rivals) {
        super(facts, reach.requires, Slots.of(reach.arrival().end));
        this.reach = reach;
        this.rivals = rivals;
    }

    @Override
    public boolean applies(long filled) {
        return reach.applies(filled) && !Slots.hasAll(filled, rivals);
    }

    @Override
    public long size() {
        return reach.size();
    }

    @Override
    public double estimate() {
        return reach.estimate();
    }

    @Override
    public void open(Input input) {
        reach.open(input);
    }

    @Override
    public int read(Candidates out, int from, int to) {
        return reach.read(out, from, to);
    }

    @Override
    public void release() {
        reach.release();
    }

    @Override
    public String operator() {
        return reach.operator();
    }

    @Override
    public String detail() {
        return reach.detail();
    }
}
