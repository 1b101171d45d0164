package dev.catena.storage;

import static dev.catena.storage.internal.GraphView.ALL_TYPES;
import static dev.catena.storage.internal.GraphView.ANY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.ConflictException;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.RefCursor;
import dev.catena.storage.internal.Side;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What most storage tests do with a store. */
public final class Stores {
    public static final int[] NO_LABELS = {};

    private Stores() {}

    public static List<String> problems(Store store) {
        List<String> problems = new ArrayList<>();
        ((Engine) store).check(problems::add);
        return problems;
    }

    public static void assertClean(Store store) {
        assertThat(problems(store)).isEmpty();
    }

    /** The message must name the stretch of the page file in which a byte lies. */
    public static void assertNamesByte(String message, int offset) {
        Matcher stretch = Pattern.compile("catena.pages is damaged at offset (\\d+): .* the (\\d+) bytes")
                .matcher(message);
        assertThat(stretch.find()).as(message).isTrue();
        assertThat(offset - Integer.parseInt(stretch.group(1))).isBetween(0, Integer.parseInt(stretch.group(2)) - 1);
    }

    /** Runs work in a transaction of its own, and commits it. */
    public static <T> T call(Store store, Function<Transaction, T> work) {
        try (Transaction tx = store.begin()) {
            T result = work.apply(tx);
            tx.commit();
            return result;
        }
    }

    public static void run(Store store, Consumer<Transaction> work) {
        call(store, tx -> {
            work.accept(tx);
            return tx;
        });
    }

    /** False after a conflict. */
    public static boolean attempt(Store store, Consumer<Transaction> work) {
        try {
            run(store, work);
            return true;
        } catch (ConflictException e) {
            return false;
        }
    }

    public static void retry(Store store, Consumer<Transaction> work) {
        while (!attempt(store, work)) {
            Thread.yield();
        }
    }

    /** Adds edges from as many new leaves to a hub, and returns them. */
    public static List<Long> addSpokes(Store store, long hub, int type, int count) {
        return call(
                store,
                tx -> IntStream.range(0, count)
                        .mapToObj(i -> tx.addEdge(null, tx.addVertex(null, NO_LABELS), type, hub))
                        .toList());
    }

    /** The stored degree, having checked that a walk finds as many edges. */
    public static long degree(Store store, long vertex, Side side) {
        return call(store, tx -> {
            long degree = tx.degree(vertex, side, ALL_TYPES);
            assertThat(refs(tx.edges(vertex, side, ALL_TYPES))).hasSize((int) degree);
            return degree;
        });
    }

    public static long vertex(Store store) {
        return call(store, tx -> tx.addVertex(null, NO_LABELS));
    }

    public static long count(Store store, Kind kind) {
        return call(store, tx -> tx.count(kind, ANY));
    }

    public static List<Long> refs(RefCursor cursor) {
        List<Long> refs = new ArrayList<>();
        while (cursor.next()) {
            refs.add(cursor.ref());
        }
        return refs;
    }
}
