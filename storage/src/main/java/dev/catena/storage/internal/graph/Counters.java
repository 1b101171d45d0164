package dev.catena.storage.internal.graph;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.catalog.Names;
import dev.catena.storage.internal.io.ByteReader;
import dev.catena.storage.internal.record.Payloads;
import dev.catena.storage.internal.value.Values;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;

/**
 * The statistics that every commit keeps exact, and a batch of changes to them. A counter's key is its family (1 byte
 * at bit 48) and two tokens, each plus 2 (3 bytes each).
 *
 * <pre>
 * 0, 1  vertices with a label, edges of a type      label or type or ANY
 * 2, 3  of those, the ones with a key               label or type or ANY, key
 * 4     vertices with several values for a key      key
 * 5, 6  edges leaving, entering a label             label, type
 * 7     left by format 1; neither read nor kept exact
 * </pre>
 */
public final class Counters {
    /** For {@link #tally}: the element itself and all its keys. */
    public static final int WHOLE = Integer.MIN_VALUE;

    private final Long2LongOpenHashMap deltas = new Long2LongOpenHashMap();

    public static long elements(Kind kind, int owner) {
        return key(kind.ordinal(), owner, GraphView.ANY);
    }

    public static long withKey(Kind kind, int owner, int key) {
        return key(2 + kind.ordinal(), owner, key);
    }

    public static long multiValued(int key) {
        return key(4, key, GraphView.ANY);
    }

    public static long edgesAt(int label, int type, Side side) {
        return key(5 + side.ordinal(), label, type);
    }

    public static boolean isObsolete(long counter) {
        return counter >>> 48 == 7;
    }

    private static long key(int family, int first, int second) {
        return (long) family << 48 | (long) (first + 2) << 24 | second + 2;
    }

    /** What a counter counts, for a message. */
    public static String describe(long counter, Names names) {
        int first = (int) (counter >>> 24 & 0xFF_FFFF) - 2;
        int second = (int) (counter & 0xFF_FFFF) - 2;
        int family = (int) (counter >>> 48);
        String vertices = "vertices" + named(" labelled ", names.labels(), first);
        String edges = "edges" + named(" labelled ", names.types(), family < 4 ? first : second);
        return switch (family) {
            case 0, 2 -> vertices + named(" with the key ", names.keys(), second);
            case 1, 3 -> edges + named(" with the key ", names.keys(), second);
            case 4 -> "vertices with several values" + named(" for ", names.keys(), first);
            case 5, 6 -> edges + (family == 5 ? " from " : " to ") + vertices;
            default -> "the unknown family " + family;
        };
    }

    private static String named(String lead, NameTable table, int token) {
        if (token == GraphView.ANY) {
            return "";
        }
        return lead + (token >= 0 && token < table.size() ? Values.show(table.name(token)) : "#" + token);
    }

    public Long2LongOpenHashMap deltas() {
        return deltas;
    }

    /** Counts one key of an element, or the {@link #WHOLE} of it, in (+1) or out (-1). */
    public void tally(Elements graph, Kind kind, long ref, int key, int sign) {
        int[] owners = graph.owners(kind, ref);
        if (key != WHOLE) {
            tallyKey(graph, kind, ref, owners, key, sign);
            return;
        }
        deltas.addTo(elements(kind, GraphView.ANY), sign);
        for (int owner : owners) {
            deltas.addTo(elements(kind, owner), sign);
        }
        for (int each : graph.keys(kind, ref)) {
            tallyKey(graph, kind, ref, owners, each, sign);
        }
    }

    /** Counts an element that has one label or type and no key. */
    public void tallyElement(Kind kind, int owner, int sign) {
        deltas.addTo(elements(kind, GraphView.ANY), sign);
        deltas.addTo(elements(kind, owner), sign);
    }

    private void tallyKey(Elements graph, Kind kind, long ref, int[] owners, int key, int sign) {
        ByteReader payload = graph.payloadHead(kind, ref, key);
        if (payload != null) {
            deltas.addTo(withKey(kind, GraphView.ANY, key), sign);
            for (int owner : owners) {
                deltas.addTo(withKey(kind, owner, key), sign);
            }
            if (kind == Kind.VERTEX && Payloads.hasSeveral(payload)) {
                deltas.addTo(multiValued(key), sign);
            }
        }
    }

    /** Counts edges at a vertex with these labels. */
    public void tallyEdgesAt(int[] labels, int type, Side side, long edges) {
        for (int label : labels) {
            deltas.addTo(edgesAt(label, type, side), edges);
            deltas.addTo(edgesAt(label, GraphView.ANY, side), edges);
        }
    }
}
