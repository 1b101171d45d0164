package dev.catena.storage.internal.isolation;

import static dev.catena.storage.internal.GraphView.ANY;

import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.io.ByteWriter;
import java.util.function.LongUnaryOperator;

/** All that one mark of a footprint stands for. A replica cannot tell which elements are new, and counts those too. */
record CoarseRead(Footprint.Mark mark) implements Read {
    @Override
    public void observe(Observation seen) {
        Kind kind = mark.kind();
        switch (mark.aspect()) {
            case MEMBERS -> seen.forEachMember(kind, mark.token(), Long.MAX_VALUE, ref -> seen.see(kind, ref, 0));
            case VALUES -> observeOld(seen, ref -> seen.hashOfValues(kind, ref, mark.token()));
            case LABELS -> observeOld(seen, ref -> seen.graph.vertex(ref).labelSet() + 1L);
            case REMOVALS -> observeOld(seen, ref -> 1);
            case VARIABLES -> seen.schema.variables().forEach((name, value) -> observeVariable(seen, name, value));
            case INDEXES -> seen.schema.declared().forEach(index -> observeIndex(seen, index));
            case ANYTHING -> throw new IllegalStateException("No transaction reads that");
        }
    }

    private void observeOld(Observation seen, LongUnaryOperator detail) {
        seen.forEachMember(mark.kind(), ANY, Long.MAX_VALUE, ref -> {
            long hash = seen.mayBeOld(mark.kind(), ref) ? detail.applyAsLong(ref) : 0;
            if (hash != 0) {
                seen.see(mark.kind(), ref, hash);
            }
        });
    }

    private static void observeIndex(Observation seen, IndexDefinition index) {
        ByteWriter definition = new ByteWriter();
        StoredIndex.writeDefinition(definition, index);
        seen.see(seen.hash(definition.array(), 0, definition.length()));
    }

    private static void observeVariable(Observation seen, String name, byte[] value) {
        if (!name.equals(Schema.REPLICA_STATE)) {
            ByteWriter entry = new ByteWriter().writeText(name).write(value);
            seen.see(seen.hash(entry.array(), 0, entry.length()));
        }
    }

    @Override
    public String describe(Wording words) {
        String all = words.members(mark.kind(), ANY);
        return switch (mark.aspect()) {
            case MEMBERS -> "too many " + words.members(mark.kind(), mark.token()) + " to list";
            case VALUES ->
                (mark.token() == ANY ? "the properties" : words.property(mark.token())) + " of too many " + all
                        + " to list";
            case LABELS -> "the labels of too many " + all + " to list";
            case REMOVALS, ANYTHING -> "too many " + all + " to list";
            case VARIABLES -> "the graph's variables";
            case INDEXES -> "which indexes there are";
        };
    }

    @Override
    public void addTo(Footprint footprint) {
        footprint.add(mark);
    }
}
