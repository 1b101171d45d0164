package dev.catena.internal.pattern.search;

import dev.catena.internal.pattern.Comparison;
import dev.catena.internal.pattern.Slots;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.ValueFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * The equalities that an access hands to the store as a {@link ValueFilter}. They run before any other check that
 * reads, so that a serializable transaction depends on the candidates that pass them, and not on all.
 */
final class FilterCheck extends Check {
    private final PropertyCheck[] equalities;
    /** Which of them the filter of the present row has, and so need no record of their own. */
    private final boolean[] filtered;

    private FilterCheck(List<PropertyCheck> equalities) {
        super(equalities.get(0).row, equalities.get(0).constraint);
        this.equalities = equalities.toArray(new PropertyCheck[0]);
        this.filtered = new boolean[this.equalities.length];
    }

    /** Puts one in the place of the equalities on the access's own slots, if there are any. */
    static @Nullable FilterCheck replaceIn(List<Check> due, Access access, long filled) {
        List<PropertyCheck> equalities = new ArrayList<>(1);
        for (Check check : due) {
            if (check instanceof PropertyCheck property
                    && property.isEquality()
                    && Slots.has(access.fills, property.slot)
                    && Slots.hasAll(filled, property.property().operand().needs())) {
                equalities.add(property);
            }
        }
        if (equalities.isEmpty()) {
            return null;
        }
        FilterCheck filter = new FilterCheck(equalities);
        due.removeAll(equalities);
        due.add(
                (int) due.stream()
                        .takeWhile(check -> check.expense() == Expense.NONE)
                        .count(),
                filter);
        return filter;
    }

    /** The filter for the present row, if one is wanted and can be made. */
    @Nullable
    ValueFilter open(Access access) {
        Arrays.fill(filtered, false);
        if (!row.view().wantsFilters() || !access.usesFilterNow()) {
            return null;
        }
        List<ValueFilter.Condition> conditions = new ArrayList<>(equalities.length);
        for (int i = 0; i < equalities.length; i++) {
            ValueFilter.Condition condition = condition(equalities[i], equalities[i].slot == access.reaches());
            if (condition != null) {
                conditions.add(condition);
                filtered[i] = true;
            }
        }
        return conditions.isEmpty() ? null : new ValueFilter(conditions);
    }

    private static ValueFilter.@Nullable Condition condition(PropertyCheck equality, boolean ofNeighbour) {
        Object wanted;
        try {
            wanted = equality.operand.get();
        } catch (StoreException | TraversalInterruptedException e) {
            throw e;
        } catch (RuntimeException e) {
            // It is an error only if there is a candidate to test, and is thrown again then.
            return null;
        }
        return equality.comparison == Comparison.WITHIN && wanted instanceof Collection<?> several
                ? ValueFilter.Condition.of(equality.key, several, ofNeighbour)
                : ValueFilter.Condition.of(equality.key, Collections.singleton(wanted), ofNeighbour);
    }

    @Override
    boolean test() {
        for (int i = 0; i < equalities.length; i++) {
            if (filtered[i] && !equalities[i].test(row.view().unrecorded())) {
                return false;
            }
        }
        for (int i = 0; i < equalities.length; i++) {
            if (!filtered[i] && !equalities[i].test()) {
                return false;
            }
        }
        return true;
    }

    @Override
    Expense expense() {
        return Expense.PROPERTY;
    }
}
