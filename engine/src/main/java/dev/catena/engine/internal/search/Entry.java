package dev.catena.engine.internal.search;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.ColumnCopy;
import dev.catena.engine.internal.batch.Layout;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.pattern.Check;
import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.engine.internal.pattern.Slots;
import dev.catena.engine.internal.plan.Variable;
import dev.catena.storage.internal.Kind;
import java.util.List;
import java.util.Objects;

/** Makes partial matches of the rows that a search is given, and drops those that cannot have a match. */
final class Entry {
    /** Checks that need none of the pattern's own slots. */
    final Check[] checks;

    private final PatternFacts facts;
    private final int[] slots;
    private final int[] columns;
    private final Vector[] refs;
    private final Layout inputLayout;
    private final ColumnCopy outer;
    private final Matches matches = new Matches();
    private Batch input = matches;

    Entry(PatternFacts facts, Layout input) {
        this.facts = facts;
        this.inputLayout = input;
        this.slots = Slots.stream(facts.given).toArray();
        this.columns = input.columnsOf(facts.variables(facts.given));
        this.refs = facts.catalog.execution.newVectors(slots.length);
        this.outer = copyOf(facts.outerAwaited(Slots.NONE));
        this.checks = facts.checks.stream()
                .filter(check -> Slots.hasAll(facts.given, check.needs))
                .toArray(Check[]::new);
        matches.origins = Batch.ALL_ROWS;
    }

    /** A copy from the input to partial matches. */
    ColumnCopy copyOf(List<Variable> variables) {
        return new ColumnCopy(facts.catalog.execution, variables, inputLayout, facts.layout);
    }

    Batch input() {
        return input;
    }

    /** The partial matches of the present input, at its own positions. */
    Matches matches() {
        return matches;
    }

    Matches enter(Batch rows) {
        input = rows;
        matches.reset(rows.extent);
        if (rows.size < rows.extent) {
            System.arraycopy(rows.rows, 0, matches.selection(), 0, rows.size);
            matches.select(rows.size);
        }
        for (int i = 0; i < slots.length; i++) {
            matches.setColumn(slots[i], refsOf(rows.column(columns[i]), i));
        }
        outer.gather(rows, Batch.ALL_ROWS, matches);
        for (int i = 0; i < checks.length && matches.size > 0; i++) {
            checks[i].filter(matches);
        }
        return matches;
    }

    private Vector refsOf(Vector given, int index) {
        Kind kind = facts.kind(slots[index]);
        boolean fits = given.type == Vector.Type.of(kind) || facts.holdsPath(slots[index]);
        long[] values = fits ? given.longs : refs[index].asLongs(Vector.Type.of(kind), matches.extent);
        int[] kept = matches.selection();
        int count = 0;
        for (int i = 0; i < matches.size; i++) {
            int row = matches.rows[i];
            if (!fits) {
                values[row] = given.ref(kind, row);
                if (values[row] < 0 && !given.isNull(row)) {
                    facts.catalog.execution.dialect.checkElement(kind, Objects.requireNonNull(given.get(row)));
                }
            }
            kept[count] = row;
            count += facts.holdsPath(slots[index]) || values[row] >= 0 ? 1 : 0;
        }
        matches.select(count);
        return fits ? given : refs[index];
    }
}
