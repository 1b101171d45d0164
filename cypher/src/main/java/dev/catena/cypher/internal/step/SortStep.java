package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Holding;
import dev.catena.cypher.internal.value.Limits;
import dev.catena.cypher.internal.value.Ordering;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToLongFunction;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;

/** A stable sort in Cypher's order of values, which holds only as many rows as will be asked for. */
@SuppressWarnings("serial")
public final class SortStep extends BufferingStep {
    /** A slot to sort by. */
    public record Key(int slot, boolean descending) {}

    private record Entry(Object[] row, long arrival, long bytes) {}

    private final Key[] keys;
    private final ToLongFunction<Object[]> wanted;
    private final Comparator<Entry> order = (left, right) -> {
        int byKeys = compare(left.row, right.row);
        return byKeys != 0 ? byKeys : Long.compare(left.arrival, right.arrival);
    };

    /** @param wanted from the seed, how many of the first rows matter */
    public SortStep(
            Traversal.Admin<?, ?> traversal, String description, List<Key> keys, ToLongFunction<Object[]> wanted) {
        super(traversal, description, "ORDER BY");
        this.keys = keys.toArray(Key[]::new);
        this.wanted = wanted;
    }

    @Override
    Iterator<Object[]> consume(Holding memory) {
        long limit = Math.max(1, wanted.applyAsLong(seed()));
        List<Entry> entries = new ArrayList<>();
        Object[] row = input();
        for (; row != null && entries.size() < limit; row = input()) {
            entries.add(new Entry(row, entries.size(), memory.addRow(row)));
        }
        if (row != null) {
            entries = keepFirst(entries, row, memory);
        }
        entries.sort(order);
        return draining(new ArrayDeque<>(entries), memory);
    }

    /** A row that is passed on is the next holder's to count. */
    private static Iterator<Object[]> draining(Queue<Entry> sorted, Holding memory) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !sorted.isEmpty();
            }

            @Override
            public Object[] next() {
                Entry entry = sorted.remove();
                memory.add(-entry.bytes);
                return entry.row;
            }
        };
    }

    private List<Entry> keepFirst(List<Entry> entries, Object[] next, Holding memory) {
        PriorityQueue<Entry> lastFirst = new PriorityQueue<>(entries.size(), order.reversed());
        lastFirst.addAll(entries);
        long arrival = entries.size();
        entries.clear();
        for (Object[] row = next; row != null; row = input()) {
            if (compare(row, lastFirst.element().row) < 0) {
                memory.add(-lastFirst.remove().bytes);
                lastFirst.add(new Entry(row, arrival++, memory.addRow(row)));
            }
        }
        return new ArrayList<>(lastFirst);
    }

    private int compare(Object[] left, Object[] right) {
        Limits.stopIfInterrupted();
        for (Key key : keys) {
            int comparison = Ordering.compare(left[key.slot], right[key.slot]);
            if (comparison != 0) {
                return key.descending ? -comparison : comparison;
            }
        }
        return 0;
    }
}
