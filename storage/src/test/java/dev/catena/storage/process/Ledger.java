package dev.catena.storage.process;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static dev.catena.storage.internal.Kind.VERTEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.RandomWrites;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.Stores;
import dev.catena.storage.Threads;
import dev.catena.storage.internal.EdgeCursor;
import dev.catena.storage.internal.IndexDefinition;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/**
 * Eight writers whose every commit touches many structures, in a way that shows afterwards whether it is whole. A
 * writer's n-th commit sets its count to n, links item n to the hub, removes the item that leaves its window, and moves
 * money between two shared accounts.
 */
final class Ledger {
    static final int WRITERS = 8;
    private static final int WINDOW = 12;
    private static final int ACCOUNTS = 40;
    private static final int NUMBER = 0;
    private static final int TEXT = 1;
    private static final IndexDefinition INDEX =
            new IndexDefinition("numbers", VERTEX, ANY, List.of(NUMBER), false, false);

    private Ledger() {}

    static StoreOptions options() {
        return new StoreOptions()
                .pageBytes(1024)
                .cacheBytes(32 << 10)
                .checkpointBytes(8 << 10)
                .historyHours(1);
    }

    static void create(Path directory) {
        try (Store store = StoreFactory.open(directory, options())) {
            RandomWrites.internNames(store);
            Stores.run(store, tx -> {
                tx.addVertex("hub", Stores.NO_LABELS);
                tx.createIndex(INDEX);
                IntStream.range(0, WRITERS)
                        .forEach(i -> tx.set(VERTEX, tx.addVertex("writer " + i, Stores.NO_LABELS), NUMBER, 0));
                IntStream.range(0, ACCOUNTS)
                        .forEach(i -> tx.set(VERTEX, tx.addVertex("account " + i, Stores.NO_LABELS), NUMBER, 0));
            });
        }
    }

    /** Prints "opening", and then "writer count" after each commit, until it is killed. */
    public static void main(String[] arguments) {
        System.out.println("opening");
        Store store = StoreFactory.open(Path.of(arguments[0]), options());
        Threads.run(WRITERS, writer -> {
            try {
                for (int count = Stores.call(store, tx -> number(tx, "writer " + writer)) + 1; ; count++) {
                    int next = count;
                    Stores.retry(store, tx -> write(tx, writer, next));
                    System.out.print(writer + " " + count + "\n");
                }
            } catch (RuntimeException e) {
                e.printStackTrace();
                Runtime.getRuntime().halt(1);
            }
        });
    }

    private static void write(Transaction tx, int writer, int count) {
        add(tx, "writer " + writer, 1);
        long item = tx.addVertex(item(writer, count), Stores.NO_LABELS);
        tx.set(VERTEX, item, TEXT, text(count));
        tx.addEdge(null, item, writer % 2, tx.find(VERTEX, "hub"));
        if (count > WINDOW) {
            tx.remove(VERTEX, tx.find(VERTEX, item(writer, count - WINDOW)));
        }
        add(tx, "account " + ThreadLocalRandom.current().nextInt(ACCOUNTS), count);
        add(tx, "account " + ThreadLocalRandom.current().nextInt(ACCOUNTS), -count);
    }

    private static String item(int writer, int count) {
        return "item " + writer + " " + count;
    }

    private static String text(int count) {
        return (count + " ").repeat(count * 37 % 300);
    }

    private static int number(Transaction tx, String id) {
        return (Integer) tx.value(VERTEX, tx.find(VERTEX, id), NUMBER);
    }

    private static void add(Transaction tx, String id, int amount) {
        tx.set(VERTEX, tx.find(VERTEX, id), NUMBER, number(tx, id) + amount);
    }

    /** Each writer has all its acknowledged commits and at most one more. The counts are raised to what was found. */
    static void verify(Transaction tx, int[] acknowledged) {
        Map<Object, Object> expected = new HashMap<>();
        for (int writer = 0; writer < WRITERS; writer++) {
            int count = number(tx, "writer " + writer);
            assertThat(count)
                    .as("the commits of writer %d", writer)
                    .isBetween(acknowledged[writer], acknowledged[writer] + 1);
            acknowledged[writer] = count;
            for (int item = Math.max(1, count - WINDOW + 1); item <= count; item++) {
                expected.put(item(writer, item), text(item));
            }
        }
        Map<Object, Object> linked = new HashMap<>();
        for (EdgeCursor edge = tx.edges(tx.find(VERTEX, "hub"), Side.IN, ALL_TYPES); edge.next(); ) {
            linked.put(tx.id(VERTEX, edge.neighbour()), tx.value(VERTEX, edge.neighbour(), TEXT));
        }
        assertThat(linked).isEqualTo(expected);
        assertThat(tx.count(VERTEX, ANY)).isEqualTo(1L + WRITERS + ACCOUNTS + expected.size());
        assertThat(IntStream.range(0, ACCOUNTS)
                        .map(i -> number(tx, "account " + i))
                        .sum())
                .isZero();
    }
}
