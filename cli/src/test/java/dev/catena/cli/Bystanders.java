package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Eight writers and two readers, half over HTTP and half through the driver, and what each was told. */
final class Bystanders implements AutoCloseable {
    private static final int WRITERS = 8;
    private static final int READERS = 2;

    private final AtomicLong numbers = new AtomicLong();
    private final Set<Long> acknowledged = ConcurrentHashMap.newKeySet();
    private final Set<Long> unknown = ConcurrentHashMap.newKeySet();
    private final Queue<ServerProcess.Reply> failures = new ConcurrentLinkedQueue<>();
    private final List<CompletableFuture<Void>> clients = new ArrayList<>();
    private final ServerProcess server;
    private volatile boolean stopped;

    Bystanders(ServerProcess server) {
        this.server = server;
        for (int client = 0; client < WRITERS + READERS; client++) {
            boolean overHttp = client % 2 == 0;
            Runnable request = client < WRITERS ? () -> write(overHttp) : () -> read(overHttp);
            clients.add(CompletableFuture.runAsync(() -> repeat(request), work -> new Thread(work).start()));
        }
    }

    void awaitMoreWrites() throws Exception {
        int wanted = acknowledged.size() + 3 * WRITERS;
        server.await("writes go on", () -> acknowledged.size() >= wanted || !server.process.isAlive());
    }

    Collection<ServerProcess.Reply> failures() {
        return failures;
    }

    Set<Long> acknowledged() {
        return Set.copyOf(acknowledged);
    }

    /** No write is lost or doubled, and none that was refused is there. */
    void assertStoredIn(Path store, Set<Long> required) {
        try (CatenaGraph graph = CatenaGraph.open(store)) {
            List<Long> stored = graph.traversal()
                    .V()
                    .hasLabel("W")
                    .<Number>values("n")
                    .toStream()
                    .map(Number::longValue)
                    .toList();
            assertThat(stored).doesNotHaveDuplicates();
            assertThat(new HashSet<>(stored).containsAll(required))
                    .as("Every acknowledged write is stored")
                    .isTrue();
            assertThat(stored).allMatch(number -> acknowledged.contains(number) || unknown.contains(number));
        }
    }

    @Override
    public void close() {
        stopped = true;
        clients.forEach(CompletableFuture::join);
    }

    private void repeat(Runnable request) {
        while (!stopped) {
            request.run();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    private void write(boolean overHttp) {
        long number = numbers.incrementAndGet();
        String query =
                number % 2 == 0 ? "CREATE (:W {n: " + number + "})" : "g.addV('W').property('n', " + number + ")";
        ServerProcess.Reply reply = server.ask(overHttp, query);
        if (reply.isOk()) {
            acknowledged.add(number);
            return;
        }
        failures.add(reply);
        if (reply.code().equals("lost") || reply.code().equals("unknown_outcome")) {
            unknown.add(number);
        }
    }

    private void read(boolean overHttp) {
        ServerProcess.Reply reply = server.ask(
                overHttp,
                overHttp
                        ? "MATCH (a:K) WITH a.s AS s ORDER BY s RETURN sum(size(s))"
                        : "g.V().hasLabel('K').values('s').order().length().sum()");
        if (!reply.isOk()) {
            failures.add(reply);
        } else {
            assertThat(reply.text()).contains("120000");
        }
    }
}
