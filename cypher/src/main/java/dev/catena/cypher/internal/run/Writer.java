package dev.catena.cypher.internal.run;

import dev.catena.cypher.CypherException;
import dev.catena.cypher.internal.run.WriteCounts.Change;
import dev.catena.cypher.internal.value.Entities;
import dev.catena.cypher.internal.value.Errors;
import dev.catena.cypher.internal.value.Values;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Cypher's writes to the present transaction, counted. Setting anything on null does nothing. */
public record Writer(GraphAccess access, Transaction transaction, WriteCounts counts) {
    public long createNode(int[] labels) {
        long node = transaction.addVertex(null, labels);
        counts.add(Change.NODES_CREATED, 1);
        counts.add(Change.LABELS_ADDED, labels.length);
        return node;
    }

    public long createRelationship(long source, int type, long target) {
        long relationship = transaction.addEdge(null, source, type, target);
        counts.add(Change.RELATIONSHIPS_CREATED, 1);
        return relationship;
    }

    /** A null value removes the key. */
    public void set(Kind kind, long ref, String key, @Nullable Object value) {
        if (value != null) {
            transaction.set(kind, ref, keyToken(key), Values.toStored(value));
            counts.add(Change.PROPERTIES_SET, 1);
        } else {
            unset(kind, ref, access.store().keys().find(key));
        }
    }

    public void setProperty(@Nullable Object target, @Nullable Object key, @Nullable Object value) {
        if (target == null) {
            return;
        } else if (!(key instanceof String)) {
            throw Errors.mismatch("a STRING as the key", key);
        }
        Kind kind = kindOf(target);
        set(kind, refOf(kind, target), (String) key, value);
    }

    public void setProperties(@Nullable Object target, @Nullable Object map, boolean replace) {
        if (target == null) {
            return;
        }
        Kind kind = kindOf(target);
        long ref = refOf(kind, target);
        Map<?, ?> entries = Entities.entriesOf(map);
        if (replace) {
            for (int key : transaction.keys(kind, ref).clone()) {
                if (!entries.containsKey(access.store().keys().name(key))) {
                    unset(kind, ref, key);
                }
            }
        }
        entries.forEach((key, value) -> set(kind, ref, String.valueOf(key), value));
    }

    public void relabel(@Nullable Object target, List<String> labels, boolean add) {
        if (target == null) {
            return;
        }
        long node = refOf(Kind.VERTEX, target);
        int[] before = transaction.labels(node);
        IntStream after = add
                ? IntStream.concat(Arrays.stream(before), Arrays.stream(labelTokens(labels)))
                : Arrays.stream(before)
                        .filter(label ->
                                !labels.contains(access.store().labels().name(label)));
        int[] tokens = after.distinct().toArray();
        if (tokens.length != before.length) {
            transaction.setLabels(node, tokens);
            counts.add(add ? Change.LABELS_ADDED : Change.LABELS_REMOVED, Math.abs(tokens.length - before.length));
        }
    }

    /** The ref of a value that must be a living node or relationship. */
    public long refOf(Kind kind, @Nullable Object value) {
        if (value == null || !(kind == Kind.VERTEX ? value instanceof Vertex : value instanceof Edge)) {
            throw Errors.mismatch(kind == Kind.VERTEX ? "NODE" : "RELATIONSHIP", value);
        }
        return Entities.refOf(access, transaction, (Element) value);
    }

    public int[] labelTokens(List<String> labels) {
        int[] tokens = new int[labels.size()];
        for (int index = 0; index < tokens.length; index++) {
            if (labels.get(index).contains("::")) {
                throw invalidName("A label cannot contain '::', which stands between labels in Gremlin");
            }
            tokens[index] = access.store().labels().intern(checked(labels.get(index)));
        }
        return tokens;
    }

    public int typeToken(String type) {
        return access.store().types().intern(checked(type));
    }

    public int keyToken(String key) {
        return access.store().keys().intern(checked(key));
    }

    private void unset(Kind kind, long ref, int key) {
        if (transaction.value(kind, ref, key) != GraphView.ABSENT) {
            transaction.unset(kind, ref, key);
            counts.add(Change.PROPERTIES_SET, 1);
        }
    }

    private static Kind kindOf(Object target) {
        return target instanceof Edge ? Kind.EDGE : Kind.VERTEX;
    }

    /** Gremlin could not read a name that is empty or that it takes for hidden. */
    private static String checked(String name) {
        if (name.isEmpty() || name.charAt(0) == '~') {
            throw invalidName("A label, type or key cannot be empty or start with '~': found '" + name + "'");
        }
        return name;
    }

    private static CypherException invalidName(String message) {
        return Errors.of(CypherException.Type.ARGUMENT_ERROR, "InvalidName", message);
    }
}
