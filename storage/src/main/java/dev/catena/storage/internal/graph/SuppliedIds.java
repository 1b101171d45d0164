package dev.catena.storage.internal.graph;

import dev.catena.storage.DuplicateException;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Scalars;
import dev.catena.storage.internal.io.ByteWriter;
import dev.catena.storage.internal.record.Layout;
import dev.catena.storage.internal.tree.TreeCursor;
import dev.catena.storage.internal.value.KeyCodec;
import dev.catena.storage.internal.value.ValueCodec;
import dev.catena.storage.internal.value.Values;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;

/**
 * The tree from ids that users supplied to records. An entry is the kind (1 byte), the id and the ref (5). A whole
 * number is a zero byte and 8 more; any other id is a {@link KeyCodec} part of format 1 and at most 64 bytes, and is
 * then compared with the id in the record.
 */
public final class SuppliedIds {
    private static final KeyCodec KEYS = new KeyCodec(64, true);

    private SuppliedIds() {}

    /** The form in which ids are entered and sought. */
    public static Object canonical(Object id, ValueCodec codec) {
        return Objects.requireNonNull(Values.keepingClasses(codec.toOpaque(id)));
    }

    /** What {@link Layout#suppliedRoot} must be at least, once this id is in use. */
    public static long mark(Object canonicalId) {
        return canonicalId instanceof Long number && number >= 0 && number <= Layout.REF_MASK ? number + 2 : 1;
    }

    public static DuplicateException taken(Kind kind, Object id) {
        String element = kind == Kind.VERTEX ? "a vertex" : "an edge";
        return new DuplicateException("There is already " + element + " with the id " + Values.show(id));
    }

    public static byte[] entry(Kind kind, Object canonicalId, long ref) {
        return prefix(kind, canonicalId).writeRef(ref).toArray();
    }

    private static ByteWriter prefix(Kind kind, Object canonicalId) {
        ByteWriter key = new ByteWriter().writeByte(kind.ordinal());
        if (canonicalId instanceof Long number) {
            key.writeByte(0).writeLong(number);
        } else {
            KEYS.write(key, canonicalId);
        }
        return key;
    }

    /** The element with an id, supplied or generated. */
    public static long find(StoredGraph graph, Kind kind, Object canonicalId) {
        long supplied = graph.hasSuppliedIds(kind) ? findSupplied(graph, kind, canonicalId) : GraphView.NONE;
        if (supplied != GraphView.NONE) {
            return supplied;
        }
        long ref = canonicalId instanceof Long handle ? graph.resolve(kind, handle) : GraphView.NONE;
        return ref != GraphView.NONE && graph.suppliedId(kind, ref, ValueCodec.OPAQUE) == null ? ref : GraphView.NONE;
    }

    /** Format 1 let two classes of one value be two ids. Each of those is found by its own class. */
    private static long findSupplied(StoredGraph graph, Kind kind, Object canonicalId) {
        long found = GraphView.NONE;
        for (Object form : formsWithOwnKey(canonicalId)) {
            ByteWriter key = prefix(kind, form);
            byte[] from = key.toArray();
            byte[] to = key.writeByte(KeyCodec.AFTER_ALL).toArray();
            for (TreeCursor hits = new TreeCursor(graph.pages, Layout.ID_TREE, from, to, false); hits.next(); ) {
                Object id = canonicalId instanceof Long
                        ? canonicalId
                        : Values.keepingClasses(graph.suppliedId(kind, hits.lastRef(), ValueCodec.OPAQUE));
                // Both ways round, since a Date says that it equals a Timestamp.
                if (id != null && id.equals(canonicalId) && canonicalId.equals(id)) {
                    return hits.lastRef();
                } else if (Objects.equals(Values.withoutZoneNames(id), Values.withoutZoneNames(canonicalId))) {
                    found = hits.lastRef();
                }
            }
        }
        return found;
    }

    /** The id in each class that format 1 gives a key of its own. */
    private static List<Object> formsWithOwnKey(Object id) {
        if (Scalars.canonical(id) instanceof String text) {
            return text.length() == 1 ? List.of(text, text.charAt(0)) : List.of(text);
        }
        Instant instant = Scalars.instantOf(id);
        return instant == null ? List.of(id) : List.of(instant, instant.truncatedTo(ChronoUnit.MILLIS));
    }
}
