package dev.catena.storage.internal.check;

import static dev.catena.storage.internal.Kind.EDGE;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.VertexValue;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.record.BlockReader;
import dev.catena.storage.internal.record.ElementRecord;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.value.ValueCodec;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;

/** Each vertex and edge record by itself: its names exist, its blobs are its own, and every value decodes. */
final class RecordCheck {
    /** Ends the reading of a record whose problem has been named. */
    private static final class BadPointer extends RuntimeException {
        private static final long serialVersionUID = 1;

        BadPointer() {
            super(null, null, false, false);
        }
    }

    private final StoredGraph graph;
    private final SlotLedger slots;
    private final Problems problems;
    private final Marks[] unsound = {new Marks(), new Marks()};
    private long elements;

    RecordCheck(StoredGraph graph, SlotLedger slots, Problems problems) {
        this.graph = graph;
        this.slots = slots;
        this.problems = problems;
    }

    /** Returns the number of elements. */
    long run(Kind kind) {
        elements = 0;
        for (long next = 0; next < graph.records(kind).limit(); next++) {
            long ref = next;
            if (!problems.attempt(() -> Inspection.name(kind, ref), () -> check(kind, ref))) {
                unsound[kind.ordinal()].add(ref);
            }
        }
        return elements;
    }

    /** Whether later checks must leave the element's labels and properties alone. */
    boolean isUnsound(Kind kind, long ref) {
        return unsound[kind.ordinal()].contains(ref);
    }

    private void check(Kind kind, long ref) {
        ElementRecord record = graph.records(kind);
        if (!record.find(ref)) {
            if (!record.isBlank()) {
                problems.add(Inspection.name(kind, ref) + " is free but not blank");
            }
            return;
        }
        elements++;
        try {
            checkOwners(kind, ref);
            byte[] pointer = record.blobPointer();
            if (pointer.length > 0) {
                claim(kind, ref, pointer, 0);
            }
            checkProperties(kind, ref);
        } catch (BadPointer named) {
            unsound[kind.ordinal()].add(ref);
        }
    }

    private void checkOwners(Kind kind, long ref) {
        if (kind == EDGE) {
            requireToken(
                    kind,
                    ref,
                    "edge label",
                    graph.edges.type(),
                    graph.names.types().size());
            return;
        }
        requireToken(
                kind,
                ref,
                "label set",
                graph.vertices.labelSet(),
                graph.names.labelSets().size());
        for (int label : graph.owners(kind, ref)) {
            requireToken(kind, ref, "label", label, graph.names.labels().size());
        }
    }

    private void checkProperties(Kind kind, long ref) {
        IntOpenHashSet keys = new IntOpenHashSet(4);
        for (BlockReader block = graph.block(kind, ref); block.next(); ) {
            if (!keys.add(block.key()) || block.removes()) {
                problems.add(Inspection.name(kind, ref) + " has key " + block.key() + " twice, or without a value");
                continue;
            }
            if (block.inBlob()) {
                claim(kind, ref, block.array(), block.payloadStart());
            }
            ByteReader payload = block.payload(new ByteReader(), graph.blobs);
            if (block.key() != BlockReader.ID_KEY) {
                requireKey(kind, ref, block.key());
            }
            if (kind == EDGE || block.key() == BlockReader.ID_KEY) {
                ValueCodec.OPAQUE.read(payload);
            } else {
                for (VertexValue value : Payloads.read(payload, ValueCodec.OPAQUE)) {
                    value.meta().keySet().forEach(key -> requireKey(kind, ref, key));
                }
            }
            if (payload.remaining() != 0) {
                problems.add(Inspection.name(kind, ref) + " has a value of the wrong length for key " + block.key());
            }
        }
    }

    private void requireKey(Kind kind, long ref, int key) {
        requireToken(kind, ref, "key", key, graph.names.keys().size());
    }

    private void requireToken(Kind kind, long ref, String noun, int token, int size) {
        if (token < 0 || token >= size) {
            problems.addBlocking(Inspection.name(kind, ref) + " has " + noun + " " + token + ", which does not exist");
            throw new BadPointer();
        }
    }

    private void claim(Kind kind, long ref, byte[] pointer, int at) {
        graph.blobs.forEachSlot(pointer, at, (space, number) -> {
            if (!slots.claim(space.space(), number, () -> Inspection.name(kind, ref))) {
                throw new BadPointer();
            }
        });
    }
}
