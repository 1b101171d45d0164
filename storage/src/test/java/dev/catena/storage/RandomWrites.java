package dev.catena.storage;

import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;

/** Makes the same random writes to a transaction and to a model: hubs, loops, parallel edges and large values. */
public final class RandomWrites {
    public static final int LABELS = 3;
    public static final int TYPES = 3;
    public static final int KEYS = 4;

    private final Random random;
    private int nextId;

    public RandomWrites(Random random) {
        this.random = random;
    }

    /** Gives the names the tokens 0, 1, 2 and so on. Call it after every opening. */
    public static void internNames(Store store) {
        for (int i = 0; i < KEYS; i++) {
            store.labels().intern("L" + Math.min(i, LABELS - 1));
            store.types().intern("T" + Math.min(i, TYPES - 1));
            store.keys().intern("k" + i);
        }
    }

    public void write(Transaction tx, ModelGraph model) {
        int dice = model.vertices.isEmpty() ? 0 : random.nextInt(100);
        Kind kind = model.edges.isEmpty() || random.nextBoolean() ? Kind.VERTEX : Kind.EDGE;
        if (dice < 10) {
            addVertex(tx, model);
        } else if (dice < 52) {
            addEdge(tx, model);
        } else if (dice < 68 && !model.edges.isEmpty()) {
            remove(tx, model, Kind.EDGE);
        } else if (dice < 71) {
            remove(tx, model, Kind.VERTEX);
        } else if (dice < 94) {
            changeProperty(tx, model, kind);
        } else if (dice < 97) {
            long handle = pick(model, Kind.VERTEX);
            int[] labels = labels();
            tx.setLabels(tx.resolve(Kind.VERTEX, handle), labels);
            model.vertices.get(handle).owners().clear();
            model.vertices.get(handle).owners().addAll(boxed(labels));
        } else if (dice < 98) {
            String name = "variable" + random.nextInt(3);
            Object value = value();
            tx.setVariable(name, value);
            model.variables.compute(name, (key, old) -> value);
        } else {
            changeIndex(tx, model, kind);
        }
    }

    private void addVertex(Transaction tx, ModelGraph model) {
        int[] labels = labels();
        Object id = id(tx, Kind.VERTEX);
        long handle = tx.handle(Kind.VERTEX, tx.addVertex(id, labels));
        model.vertices.put(
                handle, new ModelGraph.Element(id == null ? handle : id, boxed(labels), -1, -1, new LinkedHashMap<>()));
    }

    private void addEdge(Transaction tx, ModelGraph model) {
        long source = pick(model, Kind.VERTEX);
        long target = pick(model, Kind.VERTEX);
        int type = Math.max(0, random.nextInt(TYPES + 2) - 2);
        Object id = id(tx, Kind.EDGE);
        long edge = tx.addEdge(id, tx.resolve(Kind.VERTEX, source), type, tx.resolve(Kind.VERTEX, target));
        long handle = tx.handle(Kind.EDGE, edge);
        model.edges.put(
                handle,
                new ModelGraph.Element(id == null ? handle : id, List.of(type), source, target, new LinkedHashMap<>()));
    }

    private void remove(Transaction tx, ModelGraph model, Kind kind) {
        long handle = pick(model, kind);
        tx.remove(kind, tx.resolve(kind, handle));
        model.remove(kind, handle);
    }

    private void changeProperty(Transaction tx, ModelGraph model, Kind kind) {
        long handle = pick(model, kind);
        long ref = tx.resolve(kind, handle);
        int key = random.nextInt(KEYS);
        Map<Integer, List<Object>> properties = model.of(kind).get(handle).properties();
        int dice = random.nextInt(10);
        if (dice == 0) {
            tx.unset(kind, ref, key);
            properties.remove(key);
        } else if (dice == 1 && kind == Kind.VERTEX) {
            Map<Integer, Object> meta = new HashMap<>();
            meta.put(1, value());
            List<VertexValue> values =
                    List.of(new VertexValue(tx.newValueId(), value(), meta), new VertexValue("v", value(), Map.of()));
            tx.setValues(ref, key, values);
            properties.put(key, values.stream().map(VertexValue::value).toList());
        } else {
            Object value = value();
            tx.set(kind, ref, key, value);
            properties.put(key, Arrays.asList(value));
        }
    }

    private void changeIndex(Transaction tx, ModelGraph model, Kind kind) {
        boolean perVertex = kind == Kind.EDGE && random.nextBoolean();
        int owner = perVertex || random.nextInt(4) > 0 ? random.nextInt(2) : GraphView.ANY;
        List<Integer> keys = random.nextInt(3) == 0 ? List.of(0, 1) : List.of(0);
        String name = kind + " " + owner + " " + keys + " " + perVertex;
        if (model.indexes.remove(name) != null) {
            tx.dropIndex(name);
        } else {
            model.indexes.put(name, new IndexDefinition(name, kind, owner, keys, false, perVertex));
            tx.createIndex(model.indexes.get(name));
        }
    }

    private Object id(Transaction tx, Kind kind) {
        Object id =
                switch (random.nextInt(16)) {
                    case 0 -> "id" + nextId++;
                    case 1 -> (Object) random.nextInt(400);
                    case 2 -> new UUID(7, nextId++);
                    default -> null;
                };
        return id == null || tx.find(kind, id) != GraphView.NONE ? null : id;
    }

    /** Favours the first few, which so become hubs. */
    private long pick(ModelGraph model, Kind kind) {
        int size = model.of(kind).size();
        int place = random.nextInt(random.nextInt(3) == 0 ? Math.min(3, size) : size);
        return model.of(kind).keySet().stream().skip(place).findFirst().orElseThrow();
    }

    private int[] labels() {
        return random.ints(random.nextInt(3), 0, LABELS).distinct().toArray();
    }

    private static List<Integer> boxed(int[] tokens) {
        return new ArrayList<>(Arrays.stream(tokens).boxed().toList());
    }

    public Object value() {
        int small = random.nextInt(12) - 3;
        return switch (random.nextInt(12)) {
            case 0 -> (Object) (long) small;
            case 1 -> (Object) (small / 2.0);
            case 2, 3 -> "text" + small;
            case 4 -> "long".repeat(random.nextInt(500)) + small;
            case 5 -> List.of(small, "x");
            case 6 -> random.nextBoolean() ? null : (Object) random.nextBoolean();
            default -> (Object) small;
        };
    }
}
