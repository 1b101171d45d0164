package dev.catena.engine.internal.search;

import dev.catena.engine.internal.access.Access;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Sampler;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Expression;
import dev.catena.engine.internal.run.Estimate;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** What it costs, on average, to complete a partial match: the cheapest order of accesses, by dynamic programming. */
final class Estimator {
    /** A search that is expected to read so many records gets its conditions tried on samples. */
    static final double RECORDS_WORTH_A_SAMPLE = 2000;

    /** After this many sets of slots, only the access that yields the fewest rows is followed. */
    private static final int MAX_EXHAUSTIVE_STATES = 512;

    /** Grows whenever its estimates change. */
    int epoch;

    private final Scope scope;
    private final PatternFacts facts;
    private final Sampler sampler;

    /** Whether no condition on a single slot narrows the search. */
    private final boolean coversGraph;

    private final Long2ObjectOpenHashMap<Estimate> known = new Long2ObjectOpenHashMap<>();
    private final Map<Access, Map<Check, Estimate>> checks = new IdentityHashMap<>();
    private final Map<Access, Estimate> accesses = new IdentityHashMap<>();

    Estimator(Scope scope) {
        this.scope = scope;
        this.facts = scope.facts;
        this.sampler = new Sampler(facts);
        this.coversGraph = scope.factorises
                && facts.given == Slots.NONE
                && facts.pattern.slots().stream().allMatch(slot -> slot.ids() == null)
                && facts.checks.stream()
                        .allMatch(check -> check instanceof LabelCheck
                                || check.needs != Slots.of(Slots.first(check.needs))
                                || check.condition instanceof Expression.Share);
    }

    /** Samples, unless it has in this run, and returns whether the estimates have changed. */
    boolean refine() {
        if (!sampler.measure()) {
            return false;
        }
        known.clear();
        checks.clear();
        accesses.clear();
        epoch++;
        return true;
    }

    Estimate completing(long filled) {
        long rest = facts.all & ~filled;
        Estimate best = rest == Slots.NONE ? Estimate.FREE : known.get(filled);
        if (best == null) {
            LongList components = scope.factorises ? facts.components(rest) : LongList.of(rest);
            boolean multiplies = components.size() > 1
                    && components.longStream().anyMatch(part -> (part & scope.needs) == Slots.NONE);
            best = multiplies ? byComponents(components, filled) : byAccesses(filled, rest);
            known.put(filled, best);
        }
        return best;
    }

    private Estimate byComponents(LongList components, long filled) {
        long first = firstOf(components);
        return alone(first).then(completing(filled | first));
    }

    /** One that nobody reads costs its search, and at most drops rows. */
    private Estimate alone(long component) {
        Estimate estimate = completing(facts.all & ~component);
        return (component & scope.needs) == Slots.NONE
                ? new Estimate(estimate.records(), Math.min(1, estimate.rows()))
                : estimate;
    }

    /** The component to fill first: the one that drops most rows for its cost, and else one that adds none. */
    long firstOf(LongList components) {
        return components
                .longStream()
                .boxed()
                .min(Comparator.comparingDouble(component -> (alone(component).rows() - 1)
                        / Math.max(1, alone(component).records())))
                .orElseThrow();
    }

    private Estimate byAccesses(long filled, long rest) {
        List<Access> applicable = scope.accesses.applicable(filled, rest);
        if (known.size() >= MAX_EXHAUSTIVE_STATES && !applicable.isEmpty()) {
            applicable = List.of(Collections.min(
                    applicable,
                    Comparator.comparingDouble(access -> opening(access).rows())));
        }
        Estimate best = new Estimate(Double.MAX_VALUE, 1);
        for (Access access : applicable) {
            Estimate estimate = opening(access).then(testing(access, filled)).then(after(access, filled));
            best = estimate.records() < best.records() ? estimate : best;
        }
        return best;
    }

    /** Completing one candidate. A count over the whole graph works out what lies beyond a vertex once for all ways to it. */
    Estimate after(Access access, long filled) {
        long now = access.after(filled);
        Estimate rest = completing(now);
        boolean remembered = coversGraph
                && access.reaches() >= 0
                && (scope.needs & ~now) == Slots.NONE
                && (facts.awaited(now) & now) == Slots.of(access.reaches());
        return remembered && access.follows != null
                ? new Estimate(1 + rest.records() / access.follows.waysToOneVertex(), rest.rows())
                : rest;
    }

    /** One use of an access for an average row, up to its candidates. */
    Estimate opening(Access access) {
        Estimate estimate = accesses.get(access);
        if (estimate == null) {
            estimate = new Estimate(access.recordsToOpen(), access.estimate());
            accesses.put(access, estimate);
        }
        return estimate;
    }

    /** One candidate of an access, up to and including the checks after it. */
    Estimate testing(Access access, long filled) {
        double records = access.recordsPerCandidate();
        double rows = access.shareThatFits(filled);
        for (Check check : facts.checks) {
            if (access.makesDue(check, filled)) {
                Estimate one = checks.computeIfAbsent(access, absent -> new IdentityHashMap<>())
                        .computeIfAbsent(check, absent -> of(access, check));
                records += rows * one.records();
                rows *= one.rows();
            }
        }
        return new Estimate(records, rows);
    }

    private static Estimate of(Access access, Check check) {
        double share = access.accountsFor(check) ? 1 : access.adapt(check).selectivity();
        // A label that every candidate has is not read.
        return new Estimate(check instanceof LabelCheck && share == 1 ? 0 : check.records(), share);
    }
}
