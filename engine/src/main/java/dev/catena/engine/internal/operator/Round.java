package dev.catena.engine.internal.operator;

import dev.catena.engine.internal.batch.Batch;
import dev.catena.engine.internal.batch.Vector;
import dev.catena.engine.internal.group.GroupTable;
import dev.catena.engine.internal.run.Execution;
import dev.catena.engine.internal.spill.RowBuffer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import org.jspecify.annotations.Nullable;

/** The rows of a loop that have been through its body equally often. Those that are alike become one. */
final class Round {
    private static final long ROW_BYTES = 40;

    private final RowBuffer elements;
    private final GroupTable alike;
    private final IntArrayList starts = new IntArrayList();
    private final LongArrayList weights = new LongArrayList();
    private final ObjectArrayList<@Nullable Object> ways = new ObjectArrayList<>();
    private final Vector[] key = new Vector[2];
    private final Vector[] element = new Vector[1];

    Round(Execution execution) {
        this.elements = new RowBuffer(execution, 1);
        this.alike = new GroupTable(execution, 2);
    }

    int size() {
        return starts.size();
    }

    /**
     * @param start the number of the input row that each began as
     * @param way null if it does not matter, so that rows with one start and one element are alike
     */
    void add(Batch batch, int[] rows, int count, Vector start, Vector current, @Nullable Vector way) {
        element[0] = current;
        if (way == null) {
            key[0] = start;
            key[1] = current;
            alike.number(key, rows, count, true);
        }
        elements.add(element, null, way == null ? alike.firsts : rows, 0, way == null ? alike.firstCount : count);
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            if (way == null && alike.groups[row] < starts.size()) {
                // The rows of a far round may never be counted, so too many of them is no error yet.
                long sum = weights.getLong(alike.groups[row]) + batch.weight(row);
                weights.set(alike.groups[row], sum < 0 ? Long.MAX_VALUE : sum);
            } else {
                starts.add((int) start.longs[row]);
                weights.add(batch.weight(row));
                if (way != null) {
                    ways.add(way.get(row));
                }
            }
        }
    }

    /** Fills a batch that has just started over with the rows from a number on. */
    void read(int from, Batch batch, int[] startOf, Vector current, Vector way) {
        for (int i = 0; i < batch.size; i++) {
            startOf[i] = from + i;
        }
        current.gather(elements.columns[0], startOf, batch.size);
        starts.getElements(from, startOf, 0, batch.size);
        weights.getElements(from, batch.newWeights(), 0, batch.size);
        if (!ways.isEmpty()) {
            ways.getElements(from, way.asObjects(batch.size), 0, batch.size);
        }
    }

    long bytes() {
        return ROW_BYTES * size() + alike.bytes(true);
    }

    void clear() {
        elements.clear();
        alike.clear();
        starts.clear();
        starts.trim(Batch.MAX_ROWS);
        weights.clear();
        weights.trim(Batch.MAX_ROWS);
        ways.clear();
        ways.trim(Batch.MAX_ROWS);
    }
}
