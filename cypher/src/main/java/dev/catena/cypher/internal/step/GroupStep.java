package dev.catena.cypher.internal.step;

import dev.catena.cypher.internal.run.Holding;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;

/** One row for each group of rows that are equivalent in some slots. With no such slots there is always one group. */
@SuppressWarnings("serial")
public final class GroupStep extends BufferingStep {
    /** An aggregate and the slot for its result. */
    public record Column(Aggregation aggregation, int slot) {}

    private record Group(Object[] row, Aggregation.Total[] totals) {}

    private static final int TOTAL_BYTES = 80;

    private final int[] keys;
    private final List<Column> columns;

    public GroupStep(Traversal.Admin<?, ?> traversal, String description, int[] keys, List<Column> columns) {
        super(traversal, description, "An aggregation");
        this.keys = keys;
        this.columns = columns;
    }

    @Override
    Iterator<Object[]> consume(Holding memory) {
        Iterator<Group> groups = (keys.length == 0 ? whole(memory) : byKeys(memory)).iterator();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return groups.hasNext();
            }

            @Override
            public Object[] next() {
                Group group = groups.next();
                for (int index = 0; index < group.totals.length; index++) {
                    group.row[columns.get(index).slot] = group.totals[index].result();
                }
                return group.row;
            }
        };
    }

    private Collection<Group> whole(Holding memory) {
        Group group = start(seed().clone(), memory);
        for (Object[] row = input(); row != null; row = input()) {
            add(group, row);
        }
        return List.of(group);
    }

    private Collection<Group> byKeys(Holding memory) {
        Map<Object, Group> groups = new LinkedHashMap<>();
        for (Object[] row = input(); row != null; row = input()) {
            Object key = RowKeys.of(row, keys);
            Group group = groups.get(key);
            if (group == null) {
                memory.addRow(row);
                if (holdsCopies(row)) {
                    memory.addEntry(key);
                }
                memory.add(TOTAL_BYTES * (columns.size() + 1L));
                group = start(row, memory);
                groups.put(key, group);
            }
            add(group, row);
        }
        return groups.values();
    }

    /** A key shares most values with its row, but has lists and maps of its own. */
    private boolean holdsCopies(Object[] row) {
        for (int slot : keys) {
            if (row[slot] instanceof List || row[slot] instanceof Map) {
                return true;
            }
        }
        return false;
    }

    private Group start(Object[] row, Holding memory) {
        Aggregation.Total[] totals = new Aggregation.Total[columns.size()];
        for (int index = 0; index < totals.length; index++) {
            totals[index] = columns.get(index).aggregation.start(memory);
        }
        return new Group(row, totals);
    }

    private static void add(Group group, Object[] row) {
        for (Aggregation.Total total : group.totals) {
            total.add(row);
        }
    }
}
