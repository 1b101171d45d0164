package dev.catena.cypher.internal.run;

import java.util.LinkedHashMap;
import java.util.Map;

/** How much one statement changed. */
public final class WriteCounts {
    /** A kind of change. */
    public enum Change {
        NODES_CREATED("nodesCreated"),
        NODES_DELETED("nodesDeleted"),
        RELATIONSHIPS_CREATED("relationshipsCreated"),
        RELATIONSHIPS_DELETED("relationshipsDeleted"),
        PROPERTIES_SET("propertiesSet"),
        LABELS_ADDED("labelsAdded"),
        LABELS_REMOVED("labelsRemoved"),
        INDEXES_ADDED("indexesAdded"),
        INDEXES_REMOVED("indexesRemoved"),
        CONSTRAINTS_ADDED("constraintsAdded"),
        CONSTRAINTS_REMOVED("constraintsRemoved"),
        SYSTEM_UPDATES("systemUpdates");

        private final String key;

        Change(String key) {
            this.key = key;
        }
    }

    private static final Change[] CHANGES = Change.values();

    private final long[] counts = new long[CHANGES.length];

    public void add(Change change, long count) {
        counts[change.ordinal()] += count;
    }

    public long get(Change change) {
        return counts[change.ordinal()];
    }

    public WriteCounts copy() {
        WriteCounts copy = new WriteCounts();
        copy.resetTo(this);
        return copy;
    }

    public void resetTo(WriteCounts earlier) {
        System.arraycopy(earlier.counts, 0, counts, 0, counts.length);
    }

    /** The counts that are not zero, by names such as {@code nodesCreated}. */
    public Map<String, Long> asMap() {
        Map<String, Long> map = new LinkedHashMap<>();
        for (Change change : CHANGES) {
            if (get(change) != 0) {
                map.put(change.key, get(change));
            }
        }
        return map;
    }

    @Override
    public String toString() {
        return asMap().toString();
    }
}
