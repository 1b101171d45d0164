package dev.catena.engine.internal.access;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.index.IndexUse;
import dev.catena.engine.internal.pattern.Row;
import dev.catena.engine.internal.run.Execution;
import dev.catena.storage.ElementRemovedException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexCursor;
import dev.catena.storage.internal.KeyRange;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The seeks of the next few rows of a batch, made together, for an index whose range depends on the row. */
final class SeekWindow {
    private static final int ROWS = 32;
    private static final IndexCursor[] NO_CURSORS = {};

    private final IndexUse use;
    private final Row row;
    private final Execution execution;
    private final List<KeyRange> ranges = new ArrayList<>();

    /** For each row its cursor's place, or -1 if it calls for anything but one range. */
    private final int[] places = new int[ROWS];

    private IndexCursor[] cursors = NO_CURSORS;
    private int start;
    private int end;
    private long version;

    SeekWindow(IndexUse use, Row row, Execution execution) {
        this.use = use;
        this.row = row;
        this.execution = execution;
    }

    /** Call before the first row of a batch. */
    void clear() {
        cursors = NO_CURSORS;
        ranges.clear();
        end = 0;
    }

    /**
     * The entries for the row at {@code rows[at]}, to which it moves; or null if that needs a seek of its own.
     *
     * @param to where the rows end. All of them must be going to be asked for, each once and in order
     */
    @Nullable
    IndexCursor entries(GraphView view, Batch batch, int[] rows, int at, int to) {
        if (at >= end) {
            fill(view, batch, rows, at, Math.min(to, at + ROWS));
        }
        row.moveTo(batch, rows[at]);
        return places[at - start] < 0 || version != execution.version() ? null : cursors[places[at - start]];
    }

    private void fill(GraphView view, Batch batch, int[] rows, int from, int to) {
        ranges.clear();
        for (int i = from; i < to; i++) {
            row.moveTo(batch, rows[i]);
            List<KeyRange> wanted = rangesOrNull();
            places[i - from] = wanted != null && wanted.size() == 1 ? ranges.size() : -1;
            if (wanted != null && wanted.size() == 1) {
                ranges.add(wanted.get(0));
            }
        }
        cursors = view.seekEach(use.index, ranges);
        start = from;
        end = to;
        version = execution.version();
    }

    private @Nullable List<KeyRange> rangesOrNull() {
        try {
            return use.ranges();
        } catch (ElementRemovedException removed) {
            // It concerns that row alone, whose own seek meets it again.
            return null;
        }
    }
}
