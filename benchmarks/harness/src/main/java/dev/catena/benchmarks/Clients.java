package dev.catena.benchmarks;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Threads that work side by side. */
public final class Clients {
    private Clients() {}

    /** Gives each its number, and waits for all their results. */
    public static <R> List<R> run(int count, IntFunction<R> client) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            List<CompletableFuture<R>> running = IntStream.range(0, count)
                    .mapToObj(number -> CompletableFuture.supplyAsync(() -> client.apply(number), threads))
                    .toList();
            return running.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdown();
        }
    }
}
