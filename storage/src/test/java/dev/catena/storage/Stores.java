package dev.catena.storage;

import static dev.catena.storage.GraphView.ANY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.storage.internal.check.Checker;
import dev.catena.storage.internal.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** What most storage tests do with a store. */
public final class Stores {
    public static final int[] NO_LABELS = {};

    private Stores() {}

    public static List<String> problems(Store store) {
        List<String> problems = new ArrayList<>();
        Checker.check((Engine) store, problems::add);
        return problems;
    }

    public static void assertClean(Store store) {
        assertThat(problems(store)).isEmpty();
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
