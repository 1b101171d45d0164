package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.Operand;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.StoreException;
import java.util.List;

/** Those conditions of an alternative that can be tested before its slot is filled, such as {@code $name IS NULL}. */
record Guards(Execution execution, List<Operand> conditions) {
    /** @param filled the slots that they may read */
    static Guards among(PatternFacts facts, List<Check> checks, long filled) {
        return new Guards(
                facts.catalog.execution,
                checks.stream()
                        .filter(check -> Slots.hasAll(filled, check.needs) && check.expense != Check.Expense.SEARCH)
                        .map(check -> new Operand(facts, check.condition))
                        .toList());
    }

    long needs() {
        return conditions.stream().mapToLong(condition -> condition.needs).reduce(0, (one, other) -> one | other);
    }

    boolean areKnown() {
        return conditions.stream().allMatch(Operand::isKnown);
    }

    /** False if the alternative is not true for any element, given the present row. */
    boolean mayHold() {
        try {
            for (Operand condition : conditions) {
                if (!Boolean.TRUE.equals(condition.get())) {
                    return false;
                }
            }
        } catch (StoreException e) {
            throw e;
        } catch (RuntimeException e) {
            // It is an error only if there is a candidate to test, and is thrown again then.
            execution.rethrowIfStopping(e);
        }
        return true;
    }
}
