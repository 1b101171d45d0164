package dev.catena.storage;

import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs work in several threads from one starting line, and fails with whatever they fail with. */
public final class Threads {
    private static final int TIMEOUT_SECONDS = 300;

    private Threads() {}

    public static void run(int count, IntConsumer work) {
        CyclicBarrier start = new CyclicBarrier(count);
        List<CompletableFuture<Void>> results = IntStream.range(0, count)
                .mapToObj(number -> start(() -> {
                    await(start);
                    work.accept(number);
                }))
                .toList();
        results.forEach(CompletableFuture::join);
    }

    /** Repeats a step in other threads, at least once in each, for as long as the main work takes. */
    public static void beside(int count, IntConsumer step, Runnable main) {
        AtomicBoolean done = new AtomicBoolean();
        CompletableFuture<Void> others = start(() -> run(count, number -> {
            do {
                step.accept(number);
            } while (!done.get());
        }));
        try {
            main.run();
        } finally {
            done.set(true);
            others.join();
        }
    }

    public static CompletableFuture<Void> start(Runnable work) {
        return CompletableFuture.runAsync(work, task -> {
                    Thread thread = new Thread(task);
                    thread.setDaemon(true);
                    thread.start();
                })
                .orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    public static void await(CyclicBarrier barrier) {
        try {
            barrier.await(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
            throw new AssertionError(e);
        }
    }
}
