package dev.catena.engine.internal.search;

import dev.catena.engine.internal.access.Access;
import dev.catena.engine.internal.access.Candidates;
import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a batch of an access's candidates. What no check reads is copied only for the candidates that pass. */
final class Extension {
    final Candidates candidates;

    /** The checks that the access makes possible. */
    final List<Check> checks;

    /** Those of them that the store can be told of, if there are any. */
    final @Nullable Equalities equalities;

    /** Whether no slot is empty after it. */
    final boolean completes;

    private final Scope scope;
    private final boolean weighs;
    private final int[] slots;
    private final ColumnCopy tested;
    private final ColumnCopy carried;
    private final Matches batch = new Matches();

    Extension(Scope scope, Access access, long filled) {
        PatternFacts facts = scope.facts;
        long after = access.after(filled);
        this.scope = scope;
        this.checks = facts.checks.stream()
                .filter(check -> access.makesDue(check, filled))
                .map(access::adapt)
                .toList();
        this.equalities = access.takesFilters() ? Equalities.among(facts, checks, access, filled) : null;
        this.completes = after == facts.all;
        this.weighs = access.weighs() && scope.counts;
        long read = checks.stream().mapToLong(check -> check.needs).reduce(Slots.NONE, (one, other) -> one | other);
        long wanted = read | scope.live(after);
        this.candidates = new Candidates(facts, wanted);
        this.slots =
                Slots.stream(access.counts() ? Slots.NONE : wanted & ~filled).toArray();
        List<Variable> early = Stream.concat(
                        facts.variables(read & filled).stream(), checks.stream().flatMap(check -> check.outer.stream()))
                .distinct()
                .toList();
        List<Variable> late = new ArrayList<>(facts.variables(wanted & filled));
        late.addAll(facts.outerAwaited(after));
        late.removeAll(early);
        this.tested = new ColumnCopy(scope.execution, early, facts.layout, facts.layout);
        this.carried = new ColumnCopy(scope.execution, late, facts.layout, facts.layout);
    }

    /**
     * The first so many candidates, if any pass.
     *
     * @param filtered whether the equalities were opened for their row
     */
    @Nullable
    Matches of(Matches input, int count, boolean filtered) {
        int[] parents = candidates.parents;
        batch.reset(count);
        for (int slot : slots) {
            batch.setColumn(slot, candidates.vector(slot));
        }
        tested.gather(input, parents, batch);
        scope.execution.memory.startBatch(batch);
        if (filtered && equalities != null) {
            equalities.filter(batch);
        }
        for (int i = 0; i < checks.size() && batch.size > 0; i++) {
            if (!(filtered && equalities != null && equalities.hasTested(checks.get(i)))) {
                checks.get(i).filter(batch);
            }
        }
        if (batch.size == 0) {
            return null;
        }
        carried.gather(input, parents, batch);
        traceOrigins(input, parents);
        if (weighs) {
            System.arraycopy(candidates.factors(), 0, batch.newWeights(), 0, count);
        }
        batch.multiplyBy(input.weights, parents);
        return batch;
    }

    private void traceOrigins(Matches input, int[] parents) {
        int[] origins = Batch.withRoom(batch.origins, batch.extent);
        batch.origins = origins;
        if (scope.entry.input().size == 1) {
            Arrays.fill(origins, 0, batch.extent, scope.entry.input().rows[0]);
            return;
        }
        for (int i = 0; i < batch.size; i++) {
            origins[batch.rows[i]] = input.origins[parents[batch.rows[i]]];
        }
    }
}
