package dev.catena.storage.internal.isolation;

import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Footprint;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.ValueFilter;
import dev.catena.storage.internal.catalog.Schema;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.graph.SuppliedIds;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.tree.TreeWriter;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads as bytes, for replicas. Numbers are signed varints, and a digest is 8 bytes.
 *
 * <pre>
 * the seed (8); the known labels, types and keys; the length of the longest index entry
 * for each read: a code, its fields in order, its digest
 * </pre>
 */
public final class ReadCodec {
    // Reads grow coarser until they fit, so that no commit fails for how much it read.
    private static final int MAX_LISTED = 1 << 16;
    private static final int MAX_BYTES = 2 << 20;

    private static final int ELEMENT = 1;
    private static final int EDGES = 2;
    private static final int SCAN = 3;
    private static final int SEEK = 4;
    private static final int ID = 5;
    private static final int COUNT = 6;
    private static final int COARSE = 7;

    private ReadCodec() {}

    static void write(ByteWriter out, ReadSet reads, Observation then, KnownNames known, long seed) {
        int start = out.length();
        int listed = MAX_LISTED;
        do {
            reads.coarsenTo(listed);
            writeAll(out.truncate(start), reads, then, known, seed);
            listed /= 4;
        } while (out.length() - start > MAX_BYTES && listed > 0);
    }

    private static void writeAll(ByteWriter out, ReadSet reads, Observation then, KnownNames known, long seed) {
        numbers(out.writeLong(seed), known.labels(), known.types(), known.keys(), longestEntry(then.graph));
        reads.firstFailing(read -> {
            write(out, read);
            out.writeLong(then.digest(read));
            return true;
        });
    }

    /** Reads to the end, or throws a {@link StaleRead} at the first read that does not hold. */
    public static void validate(ByteReader in, StoredGraph now, Schema schema) {
        long seed = in.readLong();
        KnownNames known = new KnownNames(in.readSignedInt(), in.readSignedInt(), in.readSignedInt());
        if (in.readSignedInt() != longestEntry(now)) {
            throw new IllegalStateException("Members cannot agree on index ranges where only some have a "
                    + StoreOptions.PAGE_BYTES + " of 512. Start those on empty directories, with a larger one");
        }
        Observation seen = new Observation(now, schema, known, seed, null);
        while (in.hasMore()) {
            Read read = read(in);
            if (seen.digest(read) != in.readLong()) {
                throw new StaleRead(read);
            }
        }
    }

    private static int longestEntry(StoredGraph graph) {
        return TreeWriter.maxKeyBytes(graph.pages.pageBytes());
    }

    private static ByteWriter numbers(ByteWriter out, long... numbers) {
        for (long number : numbers) {
            out.writeSigned(number);
        }
        return out;
    }

    private static void write(ByteWriter out, Read read) {
        if (read instanceof ElementRead element) {
            numbers(out, ELEMENT, element.part().ordinal(), element.kind().ordinal(), element.ref(), element.token());
        } else if (read instanceof EdgesRead edges) {
            numbers(out, EDGES, edges.vertex(), edges.side().ordinal(), edges.type(), edges.other());
            write(out.writeSigned(edges.countOnly() ? 1 : 0), edges.filter());
        } else if (read instanceof ScanRead scan) {
            write(numbers(out, SCAN, scan.kind().ordinal(), scan.owner()), scan.filter());
            out.writeSigned(scan.lastRef().getAsLong());
        } else if (read instanceof SeekRead seek) {
            StoredIndex.writeDefinition(out.writeSigned(SEEK), seek.index);
            numbers(out, seek.vertex, seek.side.ordinal())
                    .writeSized(seek.bounds.from())
                    .writeSized(seek.bounds.to());
            numbers(out, seek.descending ? 1 : 0, seek.asked);
        } else if (read instanceof IdRead id) {
            ValueCodec.OPAQUE.write(numbers(out, ID, id.kind().ordinal()), id.canonicalId());
        } else if (read instanceof CountRead count) {
            numbers(
                    out,
                    COUNT,
                    count.question().ordinal(),
                    count.kind().ordinal(),
                    count.owners().size());
            count.owners().forEach(out::writeSigned);
            out.writeSigned(count.token());
        } else {
            write(out.writeSigned(COARSE), ((CoarseRead) read).mark());
        }
    }

    private static Read read(ByteReader in) {
        int code = in.readSignedInt();
        return switch (code) {
            case ELEMENT ->
                new ElementRead(
                        ElementRead.Part.values()[in.readSignedInt()], kind(in), in.readSigned(), in.readSignedInt());
            case EDGES ->
                new EdgesRead(
                        in.readSigned(),
                        side(in),
                        in.readSignedInt(),
                        in.readSigned(),
                        in.readSigned() == 1,
                        filter(in));
            case SCAN -> new ScanRead(kind(in), in.readSignedInt(), filter(in), constant(in.readSigned()));
            case SEEK ->
                new SeekRead(
                        StoredIndex.readDefinition(in),
                        in.readSigned(),
                        side(in),
                        new IndexKeys.Bounds(in.readSized(), in.readSized()),
                        in.readSigned() == 1,
                        in.readSigned());
            case ID -> new IdRead(kind(in), SuppliedIds.canonical(value(in), ValueCodec.OPAQUE));
            case COUNT ->
                new CountRead(
                        CountRead.Question.values()[in.readSignedInt()],
                        kind(in),
                        list(in.readSignedInt(), in::readSignedInt),
                        in.readSignedInt());
            case COARSE -> new CoarseRead(mark(in));
            default -> throw new IllegalStateException("An entry has a read of the unknown kind " + code);
        };
    }

    private static LongSupplier constant(long value) {
        return () -> value;
    }

    private static <T> List<T> list(int count, Supplier<T> next) {
        List<T> list = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            list.add(next.get());
        }
        return list;
    }

    private static Kind kind(ByteReader in) {
        return Kind.values()[in.readSignedInt()];
    }

    private static Side side(ByteReader in) {
        return Side.values()[in.readSignedInt()];
    }

    /** The number of conditions, and for each its key, the number of values, the values, and whose key it is. */
    private static void write(ByteWriter out, @Nullable ValueFilter filter) {
        List<ValueFilter.Condition> conditions = filter == null ? List.of() : filter.conditions();
        out.writeSigned(conditions.size());
        for (ValueFilter.Condition condition : conditions) {
            numbers(out, condition.key(), condition.values().size());
            condition.values().forEach(value -> ValueCodec.OPAQUE.write(out, value));
            out.writeSigned(condition.ofNeighbour() ? 1 : 0);
        }
    }

    private static @Nullable ValueFilter filter(ByteReader in) {
        List<ValueFilter.Condition> conditions = list(
                in.readSignedInt(),
                () -> new ValueFilter.Condition(
                        in.readSignedInt(), list(in.readSignedInt(), () -> value(in)), in.readSigned() == 1));
        return conditions.isEmpty() ? null : new ValueFilter(conditions);
    }

    private static Object value(ByteReader in) {
        return Objects.requireNonNull(ValueCodec.OPAQUE.read(in));
    }

    private static void write(ByteWriter out, Footprint.Mark mark) {
        numbers(out, mark.aspect().ordinal(), mark.kind().ordinal(), mark.token());
    }

    private static Footprint.Mark mark(ByteReader in) {
        return new Footprint.Mark(Footprint.Aspect.values()[in.readSignedInt()], kind(in), in.readSignedInt());
    }

    public static void write(ByteWriter out, Footprint footprint) {
        footprint.marks().forEach(mark -> write(out, mark));
    }

    /** Reads to the end. */
    public static Footprint footprint(ByteReader in) {
        Footprint footprint = new Footprint();
        while (in.hasMore()) {
            footprint.add(mark(in));
        }
        return footprint;
    }
}
