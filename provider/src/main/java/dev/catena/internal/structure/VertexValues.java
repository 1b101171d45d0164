package dev.catena.internal.structure;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/** Writes a vertex's values by cardinality. Each call makes one write at most, so a failure changes nothing. */
final class VertexValues {
    private VertexValues() {}

    static <V> VertexProperty<V> put(
            CatenaVertex vertex, @Nullable Cardinality given, String key, @Nullable V value, Object[] keyValues) {
        ElementHelper.legalPropertyKeyValueArray(keyValues);
        ElementHelper.validateProperty(key, value);
        GraphAccess access = vertex.access;
        Cardinality cardinality = given != null ? given : access.features().cardinality();
        Transaction transaction = access.writing();
        long ref = vertex.requireRef(transaction);
        if (access.features().removes(value)) {
            if (cardinality == Cardinality.single) {
                transaction.unset(Kind.VERTEX, ref, vertex.keyToken(key));
            }
            return VertexProperty.empty();
        }
        int token = access.store().keys().intern(key);
        VertexValue written = alone(transaction, () -> {
            int place = cardinality == Cardinality.set ? transaction.placeOfValue(ref, token, value) : -1;
            if (place >= 0) {
                VertexValue present = withMeta(access, transaction.valueAt(ref, token, place), keyValues);
                if (keyValues.length > 0) {
                    transaction.replaceValue(ref, token, place, present);
                }
                return present;
            }
            Object id = ElementHelper.getIdValue(keyValues).orElse(null);
            if (id != null && cardinality != Cardinality.single && transaction.placeOfId(ref, token, id) >= 0) {
                throw new IllegalArgumentException("The key '" + key + "' already has a value with the id " + id);
            }
            VertexValue added = withMeta(
                    access, new VertexValue(id != null ? id : transaction.newValueId(), value, Map.of()), keyValues);
            if (cardinality == Cardinality.single) {
                transaction.setValues(ref, token, List.of(added));
            } else {
                transaction.addValue(ref, token, added);
            }
            return added;
        });
        return new CatenaVertexProperty<>(vertex, token, written, CatenaElement.NO_SNAPSHOT);
    }

    /** Keeps the threads of a threaded transaction from coming between a read and the write that depends on it. */
    static <R> R alone(Transaction transaction, Supplier<R> readThenWrite) {
        synchronized (transaction) {
            return readThenWrite.get();
        }
    }

    static VertexValue withMeta(GraphAccess access, VertexValue value, Object[] keyValues) {
        if (keyValues.length == 0) {
            return value;
        }
        NameTable keys = access.store().keys();
        Map<Integer, @Nullable Object> meta = new LinkedHashMap<>(value.meta());
        for (int i = 0; i < keyValues.length; i += 2) {
            String key = NewElements.propertyKey(keyValues, i);
            if (key != null && access.features().removes(keyValues[i + 1])) {
                meta.remove(keys.find(key));
            } else if (key != null) {
                meta.put(keys.intern(key), keyValues[i + 1]);
            }
        }
        return new VertexValue(value.id(), value.value(), meta);
    }
}
