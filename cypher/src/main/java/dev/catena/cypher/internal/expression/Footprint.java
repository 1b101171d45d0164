package dev.catena.cypher.internal.expression;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What some clauses may read and write, by name. A null name stands for every name. */
public final class Footprint {
    /** A kind of fact about the graph. */
    public enum Fact {
        /** Which nodes there are with a label. */
        NODES,
        /** Which relationships there are of a type. */
        RELATIONSHIPS,
        /** Whether a node has a label. */
        LABEL,
        /** The value under a key. */
        PROPERTY,
        /** Whether an element is still there. */
        EXISTENCE
    }

    private final Map<Fact, Set<@Nullable String>> reads = new EnumMap<>(Fact.class);
    private final Map<Fact, Set<@Nullable String>> writes = new EnumMap<>(Fact.class);

    public void read(Fact fact, @Nullable String name) {
        names(reads, fact).add(name);
    }

    public void write(Fact fact, @Nullable String name) {
        names(writes, fact).add(name);
    }

    public void readEverything() {
        for (Fact fact : Fact.values()) {
            read(fact, null);
        }
    }

    public void writeEverything() {
        for (Fact fact : Fact.values()) {
            write(fact, null);
        }
    }

    public void add(Footprint other) {
        other.reads.forEach((fact, names) -> names(reads, fact).addAll(names));
        other.writes.forEach((fact, names) -> names(writes, fact).addAll(names));
    }

    public boolean writes() {
        return !writes.isEmpty();
    }

    /** Whether it may be in the middle of a scan or an expansion while its rows go on. */
    public boolean searches() {
        return reads.containsKey(Fact.EXISTENCE);
    }

    /** Whether one writes what the other reads. It takes time in proportion to the argument. */
    public boolean conflictsWith(Footprint later) {
        return overlap(reads, later.writes) || overlap(writes, later.reads);
    }

    private static boolean overlap(Map<Fact, Set<@Nullable String>> many, Map<Fact, Set<@Nullable String>> few) {
        for (Map.Entry<Fact, Set<@Nullable String>> entry : few.entrySet()) {
            Set<@Nullable String> names = many.get(entry.getKey());
            if (names != null
                    && (names.contains(null)
                            || entry.getValue().stream().anyMatch(name -> name == null || names.contains(name)))) {
                return true;
            }
        }
        return false;
    }

    private static Set<@Nullable String> names(Map<Fact, Set<@Nullable String>> facts, Fact fact) {
        return facts.computeIfAbsent(fact, absent -> new HashSet<>());
    }
}
