package dev.catena.engine.internal.access;

import dev.catena.engine.internal.pattern.PatternFacts;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.ValueFilter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An access that works on one row after another. */
abstract class RowAccess extends Access {
    private @Nullable Input input;
    private int next;
    private boolean rowIsOpen;

    RowAccess(PatternFacts facts, long requires, long fills) {
        super(facts, requires, fills);
    }

    RowAccess(PatternFacts facts, Arrival arrival, long alsoRequires) {
        super(facts, arrival, alsoRequires);
    }

    /** Whether all candidates are going to be read. */
    final boolean isReadWholly() {
        return input().wholly();
    }

    final Input input() {
        return Objects.requireNonNull(input);
    }

    /** The present row's place among the input's. */
    final int rowNumber() {
        return next;
    }

    abstract void openRow(@Nullable ValueFilter filter);

    /** As {@link #read}, for the present row and without the parents. */
    abstract int readRow(Candidates out, int from, int to);

    @Override
    public void open(Input rows) {
        input = rows;
        next = rows.from();
        rowIsOpen = false;
    }

    @Override
    public final int read(Candidates out, int from, int to) {
        Input rows = input();
        int free = from;
        while (free < to && next < rows.to()) {
            row.moveTo(rows.batch(), rows.rows()[next]);
            int end = free;
            try {
                if (!rowIsOpen) {
                    catalog.execution.checkInterrupt();
                    openRow(rows.filter());
                }
                end = readRow(out, free, to);
            } catch (ElementRemovedException removed) {
                // The consumer removed an element of the row while the search was paused, so it is no match any more.
            }
            Arrays.fill(out.parents, free, end, rows.rows()[next]);
            rowIsOpen = end == to;
            next += rowIsOpen ? 0 : 1;
            free = end;
        }
        return free;
    }

    /** The slots that the present rows have. */
    final long filled() {
        return input().filled();
    }
}
