package dev.catena.storage.internal.apply;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.catalog.StoredIndex;
import dev.catena.storage.internal.graph.IndexKeys;
import dev.catena.storage.internal.graph.StoredGraph;
import dev.catena.storage.internal.io.Bytes;
import dev.catena.storage.internal.tree.TreeCursor;
import dev.catena.storage.internal.value.KeyCodec;
import dev.catena.storage.internal.value.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds two elements with equal values in a unique index. Equal keys only make them suspects. */
public final class UniqueCheck {
    private final StoredGraph graph;
    private final int root;
    private final IndexKeys keys;
    private final boolean outdated;

    public UniqueCheck(StoredGraph graph, StoredIndex index) {
        this.graph = graph;
        this.root = index.root();
        this.keys = new IndexKeys(index, graph.pages.pageBytes());
        this.outdated = index.outdated();
    }

    public @Nullable UniqueViolation inWholeIndex() {
        byte[] previous = Bytes.EMPTY;
        byte[] end = {(byte) KeyCodec.AFTER_ALL};
        for (TreeCursor all = new TreeCursor(graph.pages, root, Bytes.EMPTY, end, false); all.next(); ) {
            byte[] entry = all.copy();
            int parts = entry.length - IndexKeys.TAIL_BYTES;
            if (previous.length == entry.length && Arrays.equals(previous, 0, parts, entry, 0, parts)) {
                UniqueViolation violation = of(entry);
                if (violation != null) {
                    return violation;
                }
            }
            previous = entry;
        }
        return null;
    }

    public @Nullable UniqueViolation of(byte[] entry) {
        long ref = Bytes.getRef(entry, entry.length - Bytes.REF_BYTES);
        IndexKeys.Bounds bounds = IndexKeys.twinsOf(entry);
        for (TreeCursor twins = new TreeCursor(graph.pages, root, bounds.from(), bounds.to(), false); twins.next(); ) {
            if (twins.lastRef() == ref) {
                continue;
            }
            // A composite key binds only where all its values are there.
            List<List<@Nullable Object>> complete = keys.tuples(graph, ref).stream()
                    .filter(tuple -> !tuple.contains(null) && !tuple.contains(GraphView.ABSENT))
                    .toList();
            if (complete.isEmpty()) {
                return null;
            }
            for (List<@Nullable Object> theirs : keys.tuples(graph, twins.lastRef())) {
                if (complete.stream().anyMatch(mine -> same(mine, theirs))) {
                    return violation(theirs, ref, twins.lastRef());
                }
            }
        }
        return null;
    }

    private boolean same(Object first, Object second) {
        return outdated
                ? Objects.equals(Values.keepingClasses(first), Values.keepingClasses(second))
                : Values.same(first, second);
    }

    private UniqueViolation violation(List<@Nullable Object> values, long ref, long twin) {
        IndexDefinition index = keys.index();
        StringJoiner shared = new StringJoiner(", ");
        for (int i = 0; i < values.size(); i++) {
            shared.add(graph.names.keys().name(index.keys().get(i)) + " = " + Values.show(values.get(i)));
        }
        Kind kind = index.kind();
        String message = "The unique index " + index.name() + " forbids a duplicate: " + kind.noun() + " "
                + Values.show(graph.id(kind, twin)) + " and " + kind.noun() + " " + Values.show(graph.id(kind, ref))
                + " both have " + shared
                + (index.owner() == GraphView.ANY
                        ? ""
                        : " and the label " + graph.names.owners(kind).name(index.owner()));
        return new UniqueViolation(message, index, values, ref, twin);
    }
}
