package dev.catena.storage.isolation;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.GraphView.NONE;
import static dev.catena.storage.internal.Kind.EDGE;
import static dev.catena.storage.internal.Kind.VERTEX;

import dev.catena.storage.Stores;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.KeyRange;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.NameTable;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.ValueFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Seeded reads and writes that name elements by id, so that the same program can run on any state of a graph. Its
 * transcript holds every answer that it got.
 */
final class RandomProgram {
    static final int VERTICES = 14;
    private static final int NAMES = 3;
    static final List<IndexDefinition> INDEXES = List.of(
            new IndexDefinition("one key", VERTEX, 0, List.of(0), false, false),
            new IndexDefinition("two keys", VERTEX, ANY, List.of(0, 1), false, false),
            new IndexDefinition("edges", EDGE, 0, List.of(0), false, false),
            new IndexDefinition("per vertex", EDGE, 0, List.of(1), false, true));

    private final Random random;
    private final Store store;
    private final Transaction tx;
    private final String name;
    private final String newName;
    private final List<Object> transcript = new ArrayList<>();
    private int created;

    /** @param newName a label, type and key that may not be in use yet */
    RandomProgram(long seed, Store store, Transaction tx, String newName) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.store = store;
        this.tx = tx;
        this.name = "p" + seed;
        this.newName = newName;
    }

    List<Object> run(int writesBefore, int reads) {
        IntStream.range(0, writesBefore).forEach(i -> write());
        IntStream.range(0, reads).forEach(i -> transcript.add(read()));
        return transcript;
    }

    private long vertex() {
        return tx.find(VERTEX, "v" + random.nextInt(random.nextBoolean() ? 2 : VERTICES));
    }

    private int token(NameTable names, boolean writing) {
        int dice = random.nextInt(3 * NAMES + 1);
        return dice < 3 * NAMES ? Math.max(0, dice / 2 - 2) : writing ? names.intern(newName) : names.find(newName);
    }

    private int[] types() {
        int type = token(store.types(), false);
        return random.nextInt(3) == 0 ? ALL_TYPES : new int[] {type};
    }

    /** One of a vertex's edges, chosen in a way that no layout changes. */
    private long edgeOf(long vertex, int choice) {
        List<Long> edges =
                vertex == NONE ? List.of() : new ArrayList<>(Stores.refs(tx.edges(vertex, Side.OUT, ALL_TYPES)));
        return edges.isEmpty()
                ? NONE
                : edges.stream()
                        .sorted(Comparator.comparing(edge -> (String) tx.id(EDGE, edge)))
                        .toList()
                        .get(choice % edges.size());
    }

    void write() {
        int dice = random.nextInt(20);
        String id = "v" + random.nextInt(VERTICES);
        long vertex = vertex();
        long other = vertex();
        int key = token(store.keys(), true);
        int type = token(store.types(), true);
        int[] labels = {token(store.labels(), true)};
        int value = random.nextInt(4);
        long edge = dice >= 15 ? edgeOf(vertex, value) : NONE;
        if (dice < 3 && tx.find(VERTEX, id) == NONE) {
            tx.set(VERTEX, tx.addVertex(id, labels), key, value);
        } else if (vertex == NONE || other == NONE) {
            transcript.add("missing");
        } else if (dice < 8) {
            tx.set(EDGE, tx.addEdge(name + " " + created++, vertex, type, other), key, value);
        } else if (dice < 11) {
            tx.set(VERTEX, vertex, key, value);
        } else if (dice < 12) {
            tx.unset(VERTEX, vertex, key);
        } else if (dice < 14) {
            tx.setLabels(vertex, labels);
        } else if (dice < 15 && value == 0) {
            tx.remove(VERTEX, vertex);
        } else if (dice < 15) {
            tx.setVariable("variable", value);
        } else if (edge != NONE && dice < 18) {
            tx.remove(EDGE, edge);
        } else if (edge != NONE) {
            tx.set(EDGE, edge, key, value);
        }
    }

    private Object read() {
        int dice = random.nextInt(22);
        Kind kind = random.nextBoolean() ? VERTEX : EDGE;
        int owner = token(kind == VERTEX ? store.labels() : store.types(), false);
        int ownerOrAny = random.nextInt(3) == 0 ? ANY : owner;
        int key = token(store.keys(), false);
        int value = random.nextInt(4);
        boolean flag = random.nextBoolean();
        List<ValueFilter.Condition> conditions = new ArrayList<>();
        conditions.add(ValueFilter.Condition.of(key, List.of(value, (value + 1) % 4), flag && dice > 9));
        if (random.nextInt(3) == 0) {
            conditions.add(ValueFilter.Condition.of(random.nextInt(2), List.of(0, 1, 2), false));
        }
        ValueFilter filter = new ValueFilter(conditions);
        return switch (dice) {
            case 0 -> ids(kind, tx.scan(kind, ownerOrAny), ref -> true);
            case 1 -> ids(kind, tx.scan(kind, ownerOrAny, filter), ref -> passes(filter, kind, ref, NONE));
            case 2 -> tx.count(kind, ownerOrAny);
            case 3 -> tx.countWithKey(kind, ownerOrAny, key);
            case 4 -> tx.scan(kind, ownerOrAny).next();
            case 5, 6 ->
                ids(
                        INDEXES.get(value % 3).kind(),
                        tx.seek(INDEXES.get(value % 3), range(value, flag), flag),
                        ref -> true);
            case 7 -> tx.seek(INDEXES.get(0), range(value, true), flag).next();
            case 8 -> tx.variables();
            case 9 -> tx.keyOnlyOn(VERTEX, new int[] {0}, 0) ? withKey(0) : withKey(ANY);
            default -> aboutAVertex(dice, key, value, filter);
        };
    }

    private Object withKey(int label) {
        return ids(VERTEX, tx.scan(VERTEX, label), ref -> tx.value(VERTEX, ref, 0) != GraphView.ABSENT);
    }

    private static KeyRange range(int value, boolean from) {
        return from ? KeyRange.ALL.between(value, null) : KeyRange.equalTo(value);
    }

    private Object aboutAVertex(int dice, int key, int value, ValueFilter filter) {
        Side side = Side.values()[random.nextInt(3)];
        int[] types = types();
        int label = token(store.labels(), false);
        long vertex = vertex();
        long other = vertex();
        if (vertex == NONE || other == NONE) {
            return "missing";
        }
        return switch (dice) {
            case 10, 11 -> Arrays.asList(tx.value(VERTEX, vertex, key));
            case 12 -> Arrays.stream(tx.keys(VERTEX, vertex)).sorted().boxed().toList();
            case 13 -> tx.hasLabel(vertex, label);
            case 14, 15 -> ids(EDGE, tx.edges(vertex, side, types), ref -> true);
            case 16 -> tx.degree(vertex, side, types);
            case 17 -> ids(EDGE, tx.edgesBetween(vertex, side, types, other), ref -> true);
            case 18 -> tx.groups(vertex);
            case 19 ->
                ids(
                        EDGE,
                        tx.seek(INDEXES.get(3), vertex, side == Side.IN ? side : Side.OUT, range(value, true), false),
                        ref -> true);
            default -> {
                EdgeCursor edges = value == 0
                        ? tx.edgesBetween(vertex, side, types, other, filter)
                        : FilteredEdges.of(tx, vertex, side, types, filter);
                yield ids(EDGE, edges, ref -> passes(filter, EDGE, ref, edges.neighbour()));
            }
        };
    }

    private boolean passes(ValueFilter filter, Kind kind, long ref, long neighbour) {
        GraphView view = tx.unrecorded();
        return filter.conditions().stream()
                .allMatch(each -> each.values()
                        .contains(
                                each.ofNeighbour()
                                        ? view.value(VERTEX, neighbour, each.key())
                                        : view.value(kind, ref, each.key())));
    }

    private List<String> ids(Kind kind, RefCursor cursor, LongPredicate passes) {
        List<String> ids = new ArrayList<>();
        while (cursor.next()) {
            if (passes.test(cursor.ref())) {
                ids.add((String) tx.id(kind, cursor.ref()));
            }
        }
        Collections.sort(ids);
        return ids;
    }
}
