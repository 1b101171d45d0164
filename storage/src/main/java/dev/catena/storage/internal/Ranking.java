package dev.catena.storage.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What only a ranked index has.
 *
 * @param furtherOwners labels or types whose elements it holds besides those of its first
 * @param config its settings under Neo4j's names, as its kind has completed them
 */
public record Ranking(List<Integer> furtherOwners, Map<String, Object> config) {
    public static final Ranking NONE = new Ranking(List.of(), Map.of());

    public Ranking {
        furtherOwners = List.copyOf(furtherOwners);
        config = Collections.unmodifiableMap(new TreeMap<>(config));
    }
}
