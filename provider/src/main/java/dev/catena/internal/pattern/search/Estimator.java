package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Slots;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** What it costs, on average, to complete a row: the cheapest order of accesses, by dynamic programming. */
final class Estimator {
    /** After this many sets of slots, only the access that yields the fewest rows is followed. */
    private static final int MAX_EXHAUSTIVE_STATES = 512;

    private static final Estimate COMPLETE = new Estimate(0, 1);

    private final SlotFacts facts;
    private final Accesses accesses;
    private final long all;
    private final Long2ObjectOpenHashMap<Estimate> known = new Long2ObjectOpenHashMap<>();
    private final Map<Check, Estimate> checks = new IdentityHashMap<>();

    Estimator(SlotFacts facts, Accesses accesses, long all) {
        this.facts = facts;
        this.accesses = accesses;
        this.all = all;
    }

    /** The records read and the rows that result, for each row or candidate that goes in. */
    record Estimate(double records, double rows) {
        Estimate then(Estimate next) {
            return new Estimate(records + rows * next.records, rows * next.rows);
        }
    }

    Estimate completing(long filled) {
        if (Slots.hasAll(filled, all)) {
            return COMPLETE;
        }
        Estimate best = known.get(filled);
        if (best != null) {
            return best;
        }
        best = new Estimate(Double.MAX_VALUE, 1);
        for (Access access : worthFollowing(filled)) {
            Estimate estimate = taking(access, filled).then(completing(access.after(filled)));
            if (estimate.records < best.records) {
                best = estimate;
            }
        }
        known.put(filled, best);
        return best;
    }

    private List<Access> worthFollowing(long filled) {
        List<Access> applicable = accesses.applicable(filled);
        if (known.size() < MAX_EXHAUSTIVE_STATES || applicable.isEmpty()) {
            return applicable;
        }
        Access fewest = applicable.get(0);
        for (Access access : applicable) {
            if (access.estimate() < fewest.estimate()) {
                fewest = access;
            }
        }
        return List.of(fewest);
    }

    /** One use of an access and of the checks after it. */
    Estimate taking(Access access, long filled) {
        return new Estimate(access.recordsToOpen(), access.estimate()).then(testing(access, filled));
    }

    /** One candidate of an access, up to and including the checks after it. */
    Estimate testing(Access access, long filled) {
        double records = access.recordsPerCandidate();
        double rows = access instanceof EdgeEnds ends ? ends.shareThatFits(filled) : 1;

        for (Check check : facts.checks) {
            if (access.makesDue(check, filled)) {
                Estimate one = checks.computeIfAbsent(check, key -> new Estimate(key.records(), key.selectivity()));
                records += rows * one.records;
                rows *= access.accountsFor(check) ? 1 : one.rows;
            }
        }
        return new Estimate(records, rows);
    }
}
