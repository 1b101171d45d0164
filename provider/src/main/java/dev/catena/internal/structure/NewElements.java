package dev.catena.internal.structure;

import dev.catena.storage.DuplicateException;
import dev.catena.storage.StoreException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Transaction;
import java.util.HashSet;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/** Makes vertices and edges from TinkerPop's arrays of keys and values. One that fails leaves nothing behind. */
final class NewElements {
    /** Up to so many keys and values, comparing each key with those before it is cheaper than a set. */
    private static final int FEW_ARGUMENTS = 32;

    private NewElements() {}

    static Vertex vertex(GraphAccess access, Object[] keyValues) {
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        String label = ElementHelper.getLabelValue(keyValues).orElse(Vertex.DEFAULT_LABEL);
        Object id = ElementHelper.getIdValue(keyValues).orElse(null);
        Transaction transaction = access.writing();
        long ref;
        try {
            ref = transaction.addVertex(id, access.labels().intern(Labels.split(label)));
        } catch (DuplicateException taken) {
            throw Graph.Exceptions.vertexWithIdAlreadyExists(id);
        }
        CatenaVertex vertex = new CatenaVertex(access, transaction, ref, label);
        fill(vertex, transaction, ref, keyValues);
        return vertex;
    }

    static Edge edge(CatenaVertex source, String label, @Nullable Vertex target, Object[] keyValues) {
        if (target == null) {
            throw Graph.Exceptions.argumentCanNotBeNull("inVertex");
        }
        ElementHelper.validateLabel(label);
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        GraphAccess access = source.access;
        Object id = ElementHelper.getIdValue(keyValues).orElse(null);
        Transaction transaction = access.writing();
        long from = source.requireRef(transaction);
        long to = access.requireVertex(transaction, target);
        long ref;
        try {
            ref = transaction.addEdge(id, from, access.store().types().intern(label), to);
        } catch (DuplicateException taken) {
            throw Graph.Exceptions.edgeWithIdAlreadyExists(id);
        }
        boolean attached = target instanceof CatenaVertex ours && ours.access == access;
        CatenaEdge edge =
                new CatenaEdge(transaction, ref, source, label, attached ? target : access.vertex(transaction, to));
        fill(edge, transaction, ref, keyValues);
        return edge;
    }

    private static void fill(CatenaElement element, Transaction transaction, long ref, Object[] keyValues) {
        GraphAccess access = element.access;
        Set<String> seen = keyValues.length > FEW_ARGUMENTS ? new HashSet<>() : null;
        try {
            for (int i = 0; i < keyValues.length; i += 2) {
                String key = propertyKey(keyValues, i);
                Object value = keyValues[i + 1];
                if (key == null || access.features().removes(value)) {
                    continue;
                }
                if (element instanceof CatenaVertex vertex
                        && (seen != null ? !seen.add(key) : isRepeat(keyValues, i))) {
                    vertex.property(access.features().cardinalityOfRepeats(), key, value);
                } else {
                    transaction.set(element.kind(), ref, access.store().keys().intern(key), value);
                }
            }
        } catch (RuntimeException refused) {
            takeBack(transaction, element.kind(), ref, refused);
            throw refused;
        }
    }

    /** If even that fails, for want of memory, the transaction ends so that half an element cannot be committed. */
    private static void takeBack(Transaction transaction, Kind kind, long ref, RuntimeException cause) {
        try {
            transaction.remove(kind, ref);
        } catch (StoreException stuck) {
            transaction.close();
            cause.addSuppressed(stuck);
        }
    }

    /** The checked key at a place, or null where an id or a label is given. */
    static @Nullable String propertyKey(Object[] keyValues, int place) {
        Object key = keyValues[place];
        if (key instanceof String name) {
            ElementHelper.validateProperty(name, keyValues[place + 1]);
            return name;
        } else if (key != T.id && key != T.label) {
            throw new IllegalArgumentException("T." + key + " cannot be the key of a property");
        }
        return null;
    }

    private static boolean isRepeat(Object[] keyValues, int place) {
        for (int earlier = 0; earlier < place; earlier += 2) {
            if (keyValues[earlier].equals(keyValues[place])) {
                return true;
            }
        }
        return false;
    }
}
