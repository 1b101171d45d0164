package dev.catena.isolation;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A way to reach one graph. */
public abstract class Deployment implements AutoCloseable {
    /** A client has one session at a time. */
    abstract Session begin(int client);

    /** Runs a statement in a transaction of its own, with the retries that the product makes for its users. */
    abstract List<Object> submit(int client, String text);

    @Override
    public abstract void close();

    final List<Object> submit(String text) {
        return submit(0, text);
    }

    /** Runs work until it commits. */
    final <R> R retrying(int client, Function<Session, R> work) {
        while (true) {
            try (Session session = begin(client)) {
                R result = work.apply(session);
                if (session.commit()) {
                    return result;
                }
            }
        }
    }

    /** Removes all elements and indexes. */
    final void clear() {
        submit("g.V().drop()");
        for (Object name : submit("g.call('catena.index.list').select('name')")) {
            submit("g.call('catena.index.drop').with('name','" + name + "')");
        }
    }

    /** Gives each client a thread, and waits for all. */
    static void inParallel(int clients, IntConsumer work) {
        CompletableFuture.allOf(IntStream.range(0, clients)
                        .mapToObj(client ->
                                CompletableFuture.runAsync(() -> work.accept(client), task -> new Thread(task).start()))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }
}
