package dev.catena.engine.internal.search;

import dev.catena.engine.internal.access.Access;
import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Seekable;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Comparison;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.ValueFilter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The equalities that an access hands to the store as a {@link ValueFilter}. They run before any other check, so that a
 * serializable transaction depends on the candidates that pass them, and not on all.
 */
final class Equalities {
    private final Execution execution;
    private final List<Seekable> equalities;

    /** The checks that the filter of the present row has, and which so need no record of their own. */
    private final List<Check> filtered = new ArrayList<>(1);

    private Equalities(Execution execution, List<Seekable> equalities) {
        this.execution = execution;
        this.equalities = equalities;
    }

    /** Those on the access's own slots, if there are any. */
    static @Nullable Equalities among(PatternFacts facts, List<Check> checks, Access access, long filled) {
        List<Seekable> equalities = checks.stream()
                .flatMap(check -> check.seekables.stream())
                .filter(each -> each.subject == Seekable.Subject.PROPERTY
                        && each.isEquality()
                        && Slots.has(access.fills, each.slot)
                        && Slots.hasAll(filled, each.operand.needs))
                .toList();
        return equalities.isEmpty() ? null : new Equalities(facts.catalog.execution, equalities);
    }

    /** The filter for the present row, if one is wanted and can be made. */
    @Nullable
    ValueFilter open(Access access) {
        filtered.clear();
        if (!execution.transaction().wantsFilters() || !access.usesFilterNow()) {
            return null;
        }
        List<ValueFilter.Condition> conditions = new ArrayList<>(equalities.size());
        for (Seekable equality : equalities) {
            ValueFilter.Condition condition = condition(equality, equality.slot == access.reaches());
            if (condition != null) {
                conditions.add(condition);
                filtered.add(equality.check);
            }
        }
        return conditions.isEmpty() ? null : new ValueFilter(conditions);
    }

    private ValueFilter.@Nullable Condition condition(Seekable equality, boolean ofNeighbour) {
        Object wanted;
        try {
            wanted = equality.operand.get();
        } catch (StoreException e) {
            throw e;
        } catch (RuntimeException e) {
            // It is an error only if there is a candidate to test, and is thrown again then.
            execution.rethrowIfStopping(e);
            return null;
        }
        return equality.comparison == Comparison.WITHIN && wanted instanceof Collection<?> several
                ? ValueFilter.Condition.of(equality.key, several, ofNeighbour)
                : ValueFilter.Condition.of(equality.key, Collections.singleton(wanted), ofNeighbour);
    }

    void filter(Batch batch) {
        boolean recorded = execution.recorded;
        // The operands were read, and recorded, when the filter was made.
        execution.recorded = false;
        try {
            for (int i = 0; i < filtered.size() && batch.size > 0; i++) {
                filtered.get(i).filter(batch);
            }
        } finally {
            execution.recorded = recorded;
        }
    }

    boolean hasTested(Check check) {
        return filtered.contains(check);
    }
}
