package dev.catena;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Transaction;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A store on disk for each test. */
abstract class GraphFixture {
    @TempDir
    Path directory;

    CatenaGraph graph;
    GraphTraversalSource g;

    @BeforeEach
    void openGraph() {
        reopen(Map.of());
    }

    @AfterEach
    void closeGraph() {
        graph.close();
    }

    /** Commits, closes, and opens again with these settings. */
    void reopen(Map<String, ?> settings) {
        if (graph != null) {
            commit();
            graph.close();
        }
        Map<String, Object> all = new HashMap<>(settings);
        all.put("catena.directory", directory.resolve("store").toString());
        graph = CatenaGraph.open(new MapConfiguration(all));
        g = graph.traversal();
    }

    void commit() {
        graph.tx().commit();
    }

    /** Commits some work in another thread, and waits for it. */
    void meanwhile(Runnable work) {
        together(1, thread -> {
            work.run();
            commit();
        });
    }

    /** Runs work in several threads that start together, and throws if any of them does. */
    void together(int threads, IntConsumer work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        CyclicBarrier start = new CyclicBarrier(threads);
        try {
            CompletableFuture.allOf(IntStream.range(0, threads)
                            .mapToObj(thread -> CompletableFuture.runAsync(
                                    () -> {
                                        await(start);
                                        work.accept(thread);
                                    },
                                    pool))
                            .toArray(CompletableFuture<?>[]::new))
                    .orTimeout(5, TimeUnit.MINUTES)
                    .join();
        } finally {
            pool.shutdownNow();
        }
    }

    static void await(CyclicBarrier barrier) {
        try {
            barrier.await(2, TimeUnit.MINUTES);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    long recordsRead(Runnable work) {
        Transaction transaction = GraphAccess.of(graph).transaction();
        long before = transaction.recordsRead();
        work.run();
        return transaction.recordsRead() - before;
    }

    long conflicts() {
        return GraphAccess.of(graph).store().metrics().conflicts();
    }
}
