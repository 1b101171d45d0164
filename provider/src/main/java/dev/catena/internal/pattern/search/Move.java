package dev.catena.internal.pattern.search;

import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.ValueFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An access as one stage uses it: with the checks that it makes possible, and what comes after. */
final class Move {
    private static final double LEAST_YIELD = 1e-6;

    /** What singles out the candidates that a move depends on, from the widest to the narrowest. */
    enum Narrowness {
        NONE,
        BY_VALUE,
        BY_ID
    }

    final Access access;
    final long filled;
    private final Scope scope;
    private final Row row;
    private Check @Nullable [] checks;
    /** The same checks as they run, with the filter among them. */
    private Check @Nullable [] tests;

    private @Nullable FilterCheck filter;
    private @Nullable Node next;
    private Estimator.@Nullable Estimate perCandidate;

    /** Figures for a profile. */
    long opens;

    double expectedCandidates;
    long candidates;
    long rows;
    long records;

    /** The stage that follows, without the nodes around it. */
    @Nullable
    Stage nextStage;

    Move(Scope scope, Access access, long filled) {
        this.scope = scope;
        this.row = access.row;
        this.access = access;
        this.filled = filled;
    }

    Check[] checks() {
        if (checks == null) {

            List<Check> due = new ArrayList<>(2);
            for (Check check : scope.facts.checks) {
                if (access.makesDue(check, filled)) {
                    due.add(access.adapt(check));
                }
            }
            checks = due.toArray(new Check[0]);
        }
        return checks;
    }

    Check[] tests() {
        if (tests == null) {
            List<Check> due = new ArrayList<>(Arrays.asList(checks()));
            filter = access.takesFilters() ? FilterCheck.replaceIn(due, access, filled) : null;
            tests = due.toArray(new Check[0]);
        }
        return tests;
    }

    /** How little of the graph a serializable transaction comes to depend on by this move. */
    Narrowness narrowness() {
        Access source = access.unwrapped();
        tests();
        if (source instanceof IdSource) {
            return Narrowness.BY_ID;
        }
        // A hop from a vertex tests the same values as a scan of edges, on fewer of them.
        return (filter != null && !scansEdges()) || source instanceof IndexSource
                ? Narrowness.BY_VALUE
                : Narrowness.NONE;
    }

    boolean scansEdges() {
        return access instanceof EdgeEnds && access.unwrapped() instanceof ScanSource;
    }

    void open() {
        tests();
        ValueFilter values = filter == null ? null : filter.open(access);
        if (values == null) {
            access.open(filled);
        } else {
            access.open(filled, values);
        }
        opens++;
    }

    Node next() {
        if (next == null) {
            next = scope.nodeAfter(this);
        }
        return next;
    }

    /** What it would cost to complete the row this way, if the access has so many candidates. */
    double cost(double size, long stopsAfter) {
        if (perCandidate == null) {
            Estimator estimator = scope.estimator();
            perCandidate = estimator.testing(access, filled).then(estimator.completing(access.after(filled)));
        }
        double read = Math.min(size, stopsAfter / Math.max(LEAST_YIELD, Math.min(1, perCandidate.rows())));
        return access.recordsToOpen() + read * perCandidate.records();
    }

    /** How many candidates it expects to read for the present row. */
    double expectedCandidates() {
        return access instanceof Between || access instanceof PathBetween
                ? 1
                : Math.min(access.size(), access.stopsAfter());
    }

    /** Moves to the next candidate that passes the checks. */
    boolean advance() {
        if (!row.profiling) {
            return nextPassing();
        }
        long before = row.view().recordsRead();
        boolean found = nextPassing();
        records += row.view().recordsRead() - before;
        rows += found ? 1 : 0;
        return found;
    }

    private boolean nextPassing() {
        Check[] due = tests();
        while (true) {
            try {
                if (!access.next()) {
                    return false;
                }
                row.step();
                candidates++;
                if (passes(due)) {
                    return true;
                }
            } catch (ElementRemovedException removed) {
                // The consumer removed an element of the row while the search was paused, so it is no match any more.
                row.step();
            }
        }
    }

    /** The consumer may have removed an element of the row while the search was paused. */
    static boolean passesUnlessRemoved(Check[] checks) {
        try {
            return passes(checks);
        } catch (ElementRemovedException removed) {
            return false;
        }
    }

    static boolean passes(Check[] checks) {
        for (Check check : checks) {
            if (!check.test()) {
                return false;
            }
        }
        return true;
    }
}
