package dev.catena.storage.internal;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * What a transaction read or wrote, by label, type and key alone. If the footprints of a reader and a writer do not
 * meet, the writes cannot change what was read. It stands for reads that are too many to list, and for those of work
 * that has priority.
 */
public final class Footprint {
    /** What can change about elements. */
    public enum Aspect {
        /** Which elements have a label or type, or exist at all. */
        MEMBERS,
        /** A key's values, on elements that were there. */
        VALUES,
        /** The labels of vertices that were there. */
        LABELS,
        /** Whether elements that were there still are. */
        REMOVALS,
        VARIABLES,
        /** Every commit has it. */
        ANYTHING,
        /** Which indexes there are. */
        INDEXES
    }

    /** @param token a label, type or key, or {@link GraphView#ANY} */
    public record Mark(Aspect aspect, Kind kind, int token) {}

    private final Set<Mark> marks = new LinkedHashSet<>();

    public Set<Mark> marks() {
        return Collections.unmodifiableSet(marks);
    }

    public Footprint add(Mark mark) {
        marks.add(mark);
        return this;
    }

    public Footprint addAll(Footprint other) {
        marks.addAll(other.marks);
        return this;
    }

    public Footprint add(Aspect aspect, Kind kind) {
        return add(new Mark(aspect, kind, GraphView.ANY));
    }

    /**
     * A name that was not known yet may turn out to be any. The members of any type are among all edges, but a vertex
     * can gain a label while the set of all vertices stays the same.
     */
    public Footprint read(Aspect aspect, Kind kind, int token) {
        if (aspect == Aspect.MEMBERS && kind == Kind.VERTEX && token == NameTable.UNKNOWN) {
            add(Aspect.LABELS, kind);
        }
        return add(new Mark(aspect, kind, token < 0 ? GraphView.ANY : token));
    }

    public Footprint write(Aspect aspect, Kind kind, int token) {
        return add(new Mark(aspect, kind, token)).add(aspect, kind);
    }

    /** Whether some writes could change these reads. */
    public boolean isMetBy(Footprint writes) {
        // A removed vertex takes edges with it that its transaction never listed.
        boolean anyEdge = writes.marks.contains(new Mark(Aspect.REMOVALS, Kind.VERTEX, GraphView.ANY));
        return marks.stream()
                .anyMatch(mark -> mark.aspect() == Aspect.ANYTHING
                        || writes.marks.contains(mark)
                        || (anyEdge && mark.kind() == Kind.EDGE));
    }
}
