package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.LabelCheck;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Uses;
import dev.catena.storage.StoreException;
import java.util.List;

/** The conditions that read one slot only for its labels or its type. One element answers them for its whole cohort. */
final class LabelConditions {
    final List<Check> checks;

    private final PatternFacts facts;
    private final int slot;
    private final ColumnCopy outer;
    private final Vector element;
    private final Batch one = new Batch();

    LabelConditions(PatternFacts facts, int slot) {
        this.facts = facts;
        this.slot = slot;
        this.checks = facts.checks.stream()
                .filter(check -> check.needs == Slots.of(slot) && check.expense != Check.Expense.SEARCH)
                .filter(check -> Uses.of(check.condition).readsOnlyLabelsOf(facts.variable(slot)))
                .toList();
        this.outer = new ColumnCopy(
                facts.catalog.execution,
                checks.stream()
                        .flatMap(check -> check.outer.stream())
                        .distinct()
                        .toList(),
                facts.layout,
                facts.layout);
        this.element = facts.catalog.execution.newVector();
    }

    /** Whether they say more than which labels to scan. */
    boolean areTelling() {
        return checks.stream().anyMatch(check -> !(check instanceof LabelCheck));
    }

    boolean readsRow() {
        return checks.stream().anyMatch(check -> !check.outer.isEmpty());
    }

    /** False if no element like this one passes, for the present row. */
    boolean mayPass(long example) {
        one.reset(1);
        outer.repeat(facts.row.batch(), facts.row.position(), one);
        element.asLongs(Vector.Type.of(facts.kind(slot)), 1)[0] = example;
        one.setColumn(slot, element);
        try {
            for (int i = 0; i < checks.size() && one.size > 0; i++) {
                checks.get(i).evaluator().filter(one);
            }
        } catch (StoreException e) {
            throw e;
        } catch (RuntimeException e) {
            // It is an error only if such an element is a candidate, and is thrown again then.
            facts.catalog.execution.rethrowIfStopping(e);
        }
        return one.size > 0;
    }
}
