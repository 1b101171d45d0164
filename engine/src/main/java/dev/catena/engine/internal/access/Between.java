package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.ResolvedLink;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.storage.internal.Kind;

/** The edges between two filled vertices. They are looked for at the end that changes less from row to row. */
public final class Between extends Access {
    private static final double LEAST_SHARE_CONNECTED = 0.001;
    private static final int ROWS_COMPARED = 64;
    private static final int FEW_ROWS = 8;

    private final ResolvedLink link;
    private final Arrival forward;
    private final Arrival backward;
    private final HopReader hops;

    Between(PatternFacts facts, ResolvedLink link) {
        super(facts, Slots.of(link.from, link.to), Slots.of(link.slot));
        this.link = link;
        this.forward = new Arrival(facts, link, true);
        this.backward = new Arrival(facts, link, false);
        this.hops = new HopReader();
    }

    @Override
    public boolean isForced() {
        return true;
    }

    @Override
    public long size() {
        return 1;
    }

    @Override
    public double estimate() {
        double share = forward.averageDegree() / catalog.population(Kind.VERTEX, facts.expectedLabels(link.to));
        return Math.max(LEAST_SHARE_CONNECTED, Math.min(1, share));
    }

    @Override
    public double recordsToOpen() {
        return DESCENT_RECORDS;
    }

    @Override
    public boolean takesFilters() {
        return true;
    }

    @Override
    public void open(Input input) {
        hops.open(input.to() - input.from() > FEW_ROWS && goesBackward(input) ? backward : forward, input, true);
    }

    private boolean goesBackward(Input input) {
        long[] firsts = input.batch().column(link.from).longs;
        long[] seconds = input.batch().column(link.to).longs;
        int[] rows = input.rows();
        int end = Math.min(input.to(), input.from() + ROWS_COMPARED);
        int firstChanges = 0;
        int secondChanges = 0;
        for (int i = input.from() + 1; i < end; i++) {
            firstChanges += firsts[rows[i]] == firsts[rows[i - 1]] ? 0 : 1;
            secondChanges += seconds[rows[i]] == seconds[rows[i - 1]] ? 0 : 1;
        }
        if (Math.min(firstChanges, secondChanges) * FEW_ROWS < end - input.from()) {
            return secondChanges < firstChanges;
        }
        // With no long runs, the shorter lists are the quicker to search.
        return backward.reader().expansionCost(seconds[rows[input.from()]])
                < forward.reader().expansionCost(firsts[rows[input.from()]]);
    }

    @Override
    public int read(Candidates out, int from, int to) {
        return hops.read(out, from, to);
    }

    @Override
    public void release() {
        forward.release();
        backward.release();
    }

    @Override
    public String operator() {
        return "Connect";
    }

    @Override
    public String detail() {
        return link.text(true);
    }
}
