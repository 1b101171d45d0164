package dev.catena.cypher.internal.expression;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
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

    /** Whose labels or properties are read or written. */
    public enum Reach {
        /** Nobody's: the value is no node or relationship. */
        NONE,
        /** Those of an element that is another in each row, so that rows cannot disturb each other through it. */
        OWN_ROW,
        ANY
    }

    private final Accesses reads = new Accesses();
    private final Accesses writes = new Accesses();

    public void read(Fact fact, @Nullable String name) {
        read(fact, name, Reach.ANY);
    }

    public void read(Fact fact, @Nullable String name, Reach reach) {
        reads.add(fact, name, reach);
    }

    public void write(Fact fact, @Nullable String name) {
        write(fact, name, Reach.ANY);
    }

    public void write(Fact fact, @Nullable String name, Reach reach) {
        // Even a write to what can only be null makes the statement one that writes.
        writes.add(fact, name, reach == Reach.NONE ? Reach.OWN_ROW : reach);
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
        other.reads.forEach(reads::add);
        other.writes.forEach(writes::add);
    }

    /** Adds that of a subquery, whose runs may meet the same elements even if the rows of one run do not. */
    public void addSubquery(Footprint subquery) {
        subquery.reads.forEach((fact, name, reach) -> read(fact, name));
        subquery.writes.forEach((fact, name, reach) -> write(fact, name));
    }

    public boolean writes() {
        return !writes.byFact.isEmpty();
    }

    /** Whether it may be in the middle of a scan or an expansion while its rows go on. */
    public boolean searches() {
        return reads.byFact.containsKey(Fact.EXISTENCE);
    }

    /** Whether one writes, for one row, what the other reads for another. */
    public boolean readsOrFeeds(Footprint later) {
        for (Fact fact : Fact.values()) {
            if (reads.meet(later.writes, fact) || writes.meet(later.reads, fact)) {
                return true;
            }
        }
        return false;
    }

    /** As {@link #readsOrFeeds}, or else whether both write one label or property, so that their order shows. */
    public boolean conflictsWith(Footprint later) {
        return readsOrFeeds(later) || writes.meet(later.writes, Fact.LABEL) || writes.meet(later.writes, Fact.PROPERTY);
    }

    private interface Visitor {
        void visit(Fact fact, @Nullable String name, Reach reach);
    }

    /** The widest reach for each name. */
    private static final class Accesses {
        final Map<Fact, Map<@Nullable String, Reach>> byFact = new EnumMap<>(Fact.class);

        void add(Fact fact, @Nullable String name, Reach reach) {
            if (reach != Reach.NONE) {
                byFact.computeIfAbsent(fact, absent -> new HashMap<>())
                        .merge(name, reach, (old, added) -> old == Reach.ANY ? old : added);
            }
        }

        void forEach(Visitor visitor) {
            byFact.forEach((fact, names) -> names.forEach((name, reach) -> visitor.visit(fact, name, reach)));
        }

        /** Looks up the other's names among these, so the other should be the smaller. */
        boolean meet(Accesses other, Fact fact) {
            Map<@Nullable String, Reach> names = byFact.get(fact);
            Map<@Nullable String, Reach> others = other.byFact.get(fact);
            return names != null
                    && others != null
                    && others.entrySet().stream().anyMatch(access -> meet(names, access.getKey(), access.getValue()));
        }

        private static boolean meet(Map<@Nullable String, Reach> names, @Nullable String name, Reach reach) {
            return name == null
                    ? reach == Reach.ANY || names.containsValue(Reach.ANY)
                    : meet(names.get(name), reach) || meet(names.get(null), reach);
        }

        private static boolean meet(@Nullable Reach one, Reach other) {
            return one != null && (one == Reach.ANY || other == Reach.ANY);
        }
    }
}
