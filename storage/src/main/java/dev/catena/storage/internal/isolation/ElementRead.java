package dev.catena.storage.internal.isolation;

import static dev.catena.storage.internal.GraphView.ANY;

import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Footprint.Aspect;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import java.util.Arrays;

/**
 * Whether an element exists, and something about it.
 *
 * @param token the label or the key; {@link GraphView#ANY} for which labels, or which keys, it has
 */
record ElementRead(Part part, Kind kind, long ref, int token) implements Read {
    enum Part {
        EXISTENCE,
        LABEL,
        VALUE,
        /** As existence, but of an element that was not found, and so may yet be committed. */
        ABSENCE
    }

    @Override
    public boolean surelyHolds(Observation then, Observation now) {
        return !now.mayDiffer(kind, ref);
    }

    @Override
    public void observe(Observation seen) {
        if (seen.graph.exists(kind, ref)) {
            seen.see(kind, ref, detail(seen));
        }
    }

    private long detail(Observation seen) {
        return switch (part) {
            case EXISTENCE, ABSENCE -> 0;
            case LABEL -> token < 0 ? seen.graph.vertex(ref).labelSet() : seen.graph.hasOwner(kind, ref, token) ? 1 : 0;
            case VALUE ->
                token == ANY
                        ? Arrays.stream(seen.graph.keys(kind, ref))
                                .mapToLong(key -> seen.mix(0, key))
                                .sum()
                        : seen.hashOfValues(kind, ref, token);
        };
    }

    @Override
    public String describe(Wording words) {
        String element = words.element(kind, ref);
        return switch (part) {
            case EXISTENCE, ABSENCE -> "whether " + element + " exists";
            case LABEL -> "the labels of " + element;
            case VALUE -> (token == ANY ? "the keys" : words.property(token)) + " of " + element;
        };
    }

    @Override
    public void addTo(Footprint footprint) {
        footprint.add(part == Part.ABSENCE ? Aspect.MEMBERS : Aspect.REMOVALS, kind);
        if (part == Part.LABEL) {
            footprint.add(Aspect.LABELS, kind);
        } else if (part == Part.VALUE) {
            footprint.read(Aspect.VALUES, kind, token);
        }
    }
}
