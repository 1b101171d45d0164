package dev.catena.storage.internal.graph;

import dev.catena.storage.LimitException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.GridCell;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.IndexType;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.tree.KeyCursor;
import dev.catena.storage.internal.tree.ListCursor;
import dev.catena.storage.internal.tree.TreeWriter;
import dev.catena.storage.internal.value.KeyCodec;
import dev.catena.storage.internal.value.ValueCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one index.
 *
 * <pre>
 * per-vertex only: the vertex (5), the side (1)
 * a {@link KeyCodec} part for each key
 * how the last value lies to others with the same bytes (1)
 * the element (5)
 * </pre>
 *
 * A vertex with several values has an entry for each combination. A per-vertex index holds an edge once for each end
 * that is dense.
 */
public final class IndexKeys {
    /** What follows the parts. */
    public static final int TAIL_BYTES = 1 + Bytes.REF_BYTES;

    private static final int HEAD_BYTES = Bytes.REF_BYTES + 1;
    private static final int MAX_COMBINATIONS = 10_000;

    public record Bounds(byte[] from, byte[] to) {}

    private final IndexDefinition index;
    private final KeyCodec codec;
    private final boolean formatOne;

    public IndexKeys(IndexDefinition index, int pageBytes) {
        this(index, false, pageBytes);
    }

    /** The entries as this index has them, which may be as in format 1. */
    public IndexKeys(StoredIndex index, int pageBytes) {
        this(index.definition(), index.outdated(), pageBytes);
    }

    private IndexKeys(IndexDefinition index, boolean formatOne, int pageBytes) {
        this.index = index;
        this.formatOne = formatOne;
        int room = TreeWriter.maxKeyBytes(pageBytes) - HEAD_BYTES - TAIL_BYTES;
        this.codec = new KeyCodec(room / index.keys().size(), formatOne);
    }

    public IndexDefinition index() {
        return index;
    }

    /** The combinations of values under which an element is indexed; none if it is not. */
    public List<List<@Nullable Object>> tuples(Elements graph, long ref) {
        return tuples(graph, ref, NameTable.UNKNOWN, null);
    }

    private List<List<@Nullable Object>> tuples(Elements graph, long ref, int givenKey, @Nullable ByteReader given) {
        if (!graph.hasOwner(index.kind(), ref, index.owner())) {
            return List.of();
        }
        List<List<@Nullable Object>> tuples = List.of(List.of());
        for (int i = 0; i < index.keys().size(); i++) {
            int key = index.keys().get(i);
            ByteReader payload = key == givenKey ? given : graph.payload(index.kind(), ref, key);
            List<@Nullable Object> values = Payloads.opaqueValues(index.kind(), payload);
            if (values.isEmpty() && (i > 0 || (formatOne && index.perVertex()))) {
                values.add(null);
            } else if (values.isEmpty() && !formatOne && index.holdsAbsent()) {
                values.add(GraphView.ABSENT);
            }
            tuples = extend(tuples, values);
        }
        return tuples;
    }

    private List<List<@Nullable Object>> extend(List<List<@Nullable Object>> tuples, List<@Nullable Object> values) {
        if (tuples.size() > 1 && values.size() > 1 && (long) tuples.size() * values.size() > MAX_COMBINATIONS) {
            throw new LimitException("A vertex cannot have more than " + MAX_COMBINATIONS
                    + " combinations of values in the composite index " + index.name());
        }
        List<List<@Nullable Object>> longer = new ArrayList<>(tuples.size() * values.size());
        for (List<@Nullable Object> tuple : tuples) {
            for (Object value : values) {
                List<@Nullable Object> copy = new ArrayList<>(tuple.size() + 1);
                copy.addAll(tuple);
                copy.add(value);
                longer.add(copy);
            }
        }
        return longer;
    }

    /** An element's entries, after a head from {@link #head} or an empty one. */
    public List<byte[]> entries(Elements graph, long ref, byte[] head) {
        return encode(tuples(graph, ref), ref, head);
    }

    /** The entries that a vertex owes to one value of one of the index's keys. */
    public List<byte[]> entriesOfValue(Elements graph, long vertex, int key, byte[] value) {
        return encode(tuples(graph, vertex, key, new ByteReader(value)), vertex, Bytes.EMPTY);
    }

    private List<byte[]> encode(List<List<@Nullable Object>> tuples, long ref, byte[] head) {
        List<byte[]> entries = new ArrayList<>(tuples.size());
        for (List<@Nullable Object> tuple : tuples) {
            ByteWriter entry = new ByteWriter().write(head);
            int lie = KeyCodec.EXACT;
            for (Object value : tuple) {
                lie = codec.write(entry, value);
            }
            entries.add(entry.writeByte(lie).writeRef(ref).toArray());
            if (index.type() == IndexType.TEXT) {
                TextPieces.addEntries(tuple.get(0), ref, entries);
            }
        }
        return entries;
    }

    /** A sparse vertex has no entries in the tree, so those of its few edges are made and sorted here. */
    public KeyCursor sorted(Elements graph, RefCursor edges, byte[] head, Bounds bounds, boolean descending) {
        Comparator<byte[]> order = Arrays::compareUnsigned;
        List<byte[]> within = new ArrayList<>();
        while (edges.next()) {
            for (byte[] entry : entries(graph, edges.ref(), head)) {
                if (order.compare(entry, bounds.from()) >= 0 && order.compare(entry, bounds.to()) < 0) {
                    within.add(entry);
                }
            }
        }
        within.sort(descending ? order.reversed() : order);
        return new ListCursor(within);
    }

    public static byte[] head(long vertex, Side side) {
        return new ByteWriter(HEAD_BYTES)
                .writeRef(vertex)
                .writeByte(side.ordinal())
                .array();
    }

    /** The entries with the same parts as this one. */
    public static Bounds twinsOf(byte[] entry) {
        ByteWriter parts = new ByteWriter(entry.length).write(entry, 0, entry.length - TAIL_BYTES);
        return new Bounds(parts.toArray(), parts.writeByte(KeyCodec.AFTER_ALL).toArray());
    }

    public Bounds bounds(byte[] head, KeyRange range, ValueCodec values) {
        if (range.piece() != null) {
            return new Bounds(TextPieces.bound(range.piece(), false), TextPieces.bound(range.piece(), true));
        }
        Object lower = range.lower();
        Object upper = range.upper();
        String prefix = range.prefix();
        boolean bounded = lower != null || upper != null || prefix != null;
        if (range.equal().size() + (bounded ? 1 : 0) > index.keys().size()) {
            throw new IllegalArgumentException("The range has more keys than the index " + index.name());
        }
        ByteWriter key = new ByteWriter().write(head);
        for (Object value : range.equal()) {
            codec.write(key, asIndexed(value, values));
        }
        if (prefix != null) {
            codec.writeTextStart(key, prefix);
        } else if (bounded) {
            int start = key.length();
            boolean last = range.equal().size() + 1 == index.keys().size();
            bound(key, start, lower, upper, values);
            if (range.lowerOpen() && isWhole(key, start)) {
                key.writeByte(last ? KeyCodec.ABOVE : KeyCodec.AFTER_ALL);
            }
            byte[] from = key.toArray();
            bound(key, start, upper, lower, values);
            boolean open = range.upperOpen() && isWhole(key, start);
            byte[] to = !open
                    ? after(key, upper == null)
                    : last ? key.writeByte(KeyCodec.EXACT).toArray() : key.toArray();
            return new Bounds(from, Arrays.compareUnsigned(from, to) < 0 ? to : from);
        }
        byte[] from = key.toArray();
        if (range.equal().isEmpty() && prefix == null) {
            codec.write(key, GraphView.ABSENT);
            return new Bounds(from, key.toArray());
        }
        return new Bounds(from, after(key, false));
    }

    private boolean isWhole(ByteWriter key, int start) {
        return codec.end(key.array(), start) == key.length();
    }

    /** Writes a bound, or for a missing one the family of the opposite bound. */
    private void bound(
            ByteWriter key, int start, @Nullable Object value, @Nullable Object opposite, ValueCodec values) {
        codec.writeBound(key.truncate(start), asIndexed(value != null ? value : opposite, values));
        key.truncate(value != null ? key.length() : start + 1);
    }

    private static byte[] after(ByteWriter key, boolean endsInFamily) {
        // A body may start with any byte, so what comes after a bare family is the next family.
        if (endsInFamily) {
            key.array()[key.length() - 1]++;
            return key.toArray();
        }
        return key.writeByte(KeyCodec.AFTER_ALL).toArray();
    }

    /** Entries are made from values as stored, so a query's value must be seen the same way. */
    private static @Nullable Object asIndexed(@Nullable Object value, ValueCodec values) {
        try {
            return value == GraphView.ABSENT || value instanceof GridCell ? value : values.toOpaque(value);
        } catch (IllegalArgumentException | LimitException unstorable) {
            return value;
        }
    }

    /** Whether an entry of format 1 may have other bytes now. */
    public boolean mayHaveChanged(byte[] array, int start) {
        for (int part = 0; part < index.keys().size(); part++) {
            if (KeyCodec.mayHaveChanged(array, partStart(array, start, part))) {
                return true;
            }
        }
        return false;
    }

    /** Where the bytes end by which both languages order an entry, counting parts up to one. */
    public int agreedEnd(byte[] array, int start, int lastPart) {
        return codec.agreedEnd(array, partStart(array, start, lastPart));
    }

    /** Whether the languages may disagree about where a part lies among those that begin like it. */
    public boolean isDisputed(byte[] array, int start, int part) {
        int at = partStart(array, start, part);
        return codec.agreedEnd(array, at) < codec.orderedEnd(array, at);
    }

    public boolean isHashed(byte[] array, int start) {
        int at = partStart(array, start, 0);
        for (int part = 0; part < index.keys().size(); part++) {
            if (codec.end(array, at) != codec.orderedEnd(array, at)) {
                return true;
            }
            at = codec.end(array, at);
        }
        return false;
    }

    /** A key above every entry that is like this one up to and including a part, and below all later ones. */
    public byte[] pastPart(byte[] array, int start, int part) {
        return after(new ByteWriter().write(array, start, partStart(array, start, part + 1) - start), false);
    }

    private int partStart(byte[] array, int start, int part) {
        int at = start + (index.perVertex() ? HEAD_BYTES : 0);
        for (int before = 0; before < part; before++) {
            at = codec.end(array, at);
        }
        return at;
    }
}
