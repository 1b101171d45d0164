package dev.catena.internal.structure;

import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.VertexProperty.Cardinality;
import org.apache.tinkerpop.gremlin.structure.util.ElementHelper;
import org.jspecify.annotations.Nullable;

/** Writes a vertex's values by cardinality. A key's values are replaced as a whole, so a failure changes none. */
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
            List<VertexValue> values =
                    new ArrayList<>(cardinality == Cardinality.single ? List.of() : transaction.values(ref, token));
            int place = cardinality == Cardinality.set ? placeOf(value, values, VertexValue::value) : -1;
            if (place >= 0 && keyValues.length == 0) {
                return values.get(place);
            } else if (place < 0) {
                place = values.size();
                values.add(new VertexValue(newId(transaction, key, values, keyValues), value, Map.of()));
            }
            values.set(place, withMeta(access, values.get(place), keyValues));
            transaction.setValues(ref, token, values);
            return values.get(place);
        });
        return new CatenaVertexProperty<>(vertex, token, written, CatenaElement.NO_SNAPSHOT);
    }

    /** Keeps the threads of a threaded transaction from coming between a read and the write that depends on it. */
    static <R> R alone(Transaction transaction, Supplier<R> readThenWrite) {
        synchronized (transaction) {
            return readThenWrite.get();
        }
    }

    private static Object newId(Transaction transaction, String key, List<VertexValue> others, Object[] keyValues) {
        Object id = ElementHelper.getIdValue(keyValues).orElse(null);
        if (id == null) {
            return transaction.newValueId();
        } else if (placeOf(id, others) >= 0) {
            throw new IllegalArgumentException("The key '" + key + "' already has a value with the id " + id);
        }
        return id;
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

    /** Where the value with an id stands, or -1. */
    static int placeOf(Object id, List<VertexValue> values) {
        return placeOf(id, values, VertexValue::id);
    }

    private static int placeOf(
            @Nullable Object wanted, List<VertexValue> values, Function<VertexValue, @Nullable Object> part) {
        for (int place = 0; place < values.size(); place++) {
            if (Objects.deepEquals(part.apply(values.get(place)), wanted)) {
                return place;
            }
        }
        return -1;
    }
}
