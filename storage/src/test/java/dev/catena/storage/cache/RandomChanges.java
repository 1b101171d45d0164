package dev.catena.storage.cache;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;

import dev.catena.storage.RandomWrites;
import dev.catena.storage.Stores;
import dev.catena.storage.internal.ColumnReader;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.VertexValue;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;

/** Seeded writes to a graph of more than one segment, with hubs, loops and parallel edges. */
final class RandomChanges {
    static final int VERTICES = 600;

    /** Half of all picks fall on so many refs, so that reads and writes meet. */
    private static final int BUSY = 24;

    private static final List<Object> ODD_VALUES = Arrays.asList(
            null,
            true,
            7,
            7L,
            7.0,
            7.0f,
            (short) 7,
            -0.0,
            Double.NaN,
            ColumnReader.NO_NUMBER,
            Double.longBitsToDouble(ColumnReader.NO_NUMBER),
            Integer.MIN_VALUE,
            "",
            "x".repeat(256),
            "x".repeat(257),
            "\u20ac".repeat(400),
            new UUID(1, 2),
            LocalDate.of(2000, 1, 1),
            List.of(1, "two"));

    private final Random random;
    private final boolean wholeNumbers;

    RandomChanges(Random random) {
        this.random = random;
        this.wholeNumbers = random.nextBoolean();
    }

    /** The first vertex gets a list too long to lie in its segment, and the next ones shorter and shorter lists. */
    void fill(Transaction tx) {
        for (int i = 0; i < VERTICES; i++) {
            addVertex(tx);
        }
        int[] degrees = {1100, 300, 40, 20};
        for (int hub = 0; hub < degrees.length; hub++) {
            for (int i = 0; i < degrees[hub]; i++) {
                tx.addEdge(null, hub, 0, random.nextInt(VERTICES));
            }
        }
        for (int i = 0; i < VERTICES; i++) {
            addEdge(tx, pick(tx, VERTEX));
        }
    }

    long pick(Transaction tx, Kind kind) {
        while (true) {
            long ref = random.nextInt(random.nextBoolean() ? BUSY : (int) tx.refLimit(kind));
            if (tx.unrecorded().exists(kind, ref)) {
                return ref;
            }
        }
    }

    void write(Transaction tx) {
        writeAt(tx, pick(tx, VERTEX));
    }

    void writeAt(Transaction tx, long vertex) {
        int key = random.nextInt(RandomWrites.KEYS);
        switch (random.nextInt(14)) {
            case 0 -> addEdge(tx, addVertex(tx));
            case 1, 2, 3 -> addEdge(tx, vertex);
            case 4 -> tx.remove(EDGE, pick(tx, EDGE));
            case 5 -> removeEdges(tx, vertex);
            case 6 -> {
                // The largest hubs go seldom, or few rounds would have them.
                if (vertex > 1 || random.nextInt(8) == 0) {
                    tx.remove(VERTEX, vertex);
                }
            }
            case 7 -> tx.setLabels(vertex, labels());
            case 8, 9 -> tx.set(VERTEX, vertex, key, value(key));
            case 10 -> tx.set(EDGE, pick(tx, EDGE), key, value(key));
            case 11 -> tx.unset(VERTEX, vertex, key);
            case 12 -> tx.unset(EDGE, pick(tx, EDGE), key);
            default -> tx.addValue(vertex, key, new VertexValue(tx.newValueId(), value(key), Map.of()));
        }
    }

    private void removeEdges(Transaction tx, long vertex) {
        Stores.refs(tx.edges(vertex, Side.BOTH, ALL_TYPES)).stream()
                .filter(edge -> random.nextInt(4) > 0)
                .limit(12)
                .forEach(edge -> tx.remove(EDGE, edge));
    }

    private long addVertex(Transaction tx) {
        long vertex = tx.addVertex(null, labels());
        setSome(tx, VERTEX, vertex);
        return vertex;
    }

    private void addEdge(Transaction tx, long vertex) {
        long other = random.nextInt(6) == 0 ? vertex : pick(tx, VERTEX);
        int type = random.nextInt(RandomWrites.TYPES);
        setSome(
                tx,
                EDGE,
                random.nextBoolean() ? tx.addEdge(null, vertex, type, other) : tx.addEdge(null, other, type, vertex));
    }

    private void setSome(Transaction tx, Kind kind, long ref) {
        for (int key = 0; key < RandomWrites.KEYS; key++) {
            if (random.nextInt(3) > 0) {
                tx.set(kind, ref, key, value(key));
            }
        }
    }

    private int[] labels() {
        return random.ints(random.nextInt(3), 0, RandomWrites.LABELS)
                .distinct()
                .sorted()
                .toArray();
    }

    /** Most keys keep nearly to one class, so that segments of every form arise, and meet in one read. */
    private Object value(int key) {
        if (key == 3 || random.nextInt(600) == 0) {
            return ODD_VALUES.get(random.nextInt(ODD_VALUES.size()));
        }
        int number = random.nextInt(50) - 10;
        return switch (key) {
            case 0 -> (Object) number;
            case 1 -> wholeNumbers ? (Object) (long) number : (Object) (number / 4.0);
            default -> "text " + number;
        };
    }
}
