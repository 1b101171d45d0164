package dev.catena.internal.analytics;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;

/** Threads for one job. An interrupt of the caller, or a failure in one task, stops the others. */
public final class Workers implements AutoCloseable {
    private final int count;
    private final ExecutorService threads;

    public Workers(int count) {
        this.count = count;
        this.threads = Executors.newFixedThreadPool(count, task -> {
            Thread thread = new Thread(task, "catena-analytics");
            thread.setDaemon(true);
            return thread;
        });
    }

    public static Workers onAllCores() {
        return new Workers(Runtime.getRuntime().availableProcessors());
    }

    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new TraversalInterruptedException();
        }
    }

    public int count() {
        return count;
    }

    /** Runs the work once for each worker's number, and waits for all. */
    public void onEach(IntConsumer work) {
        CompletionService<Void> finished = new ExecutorCompletionService<>(threads);
        List<Future<Void>> running = new ArrayList<>();
        try {
            IntStream.range(0, count).forEach(worker -> running.add(finished.submit(() -> work.accept(worker), null)));
            for (int i = 0; i < count; i++) {
                finished.take().get();
            }
        } catch (InterruptedException e) {
            throw new TraversalInterruptedException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } finally {
            running.forEach(task -> task.cancel(true));
        }
    }

    /** Shares the numbers below a limit out as workers become free. */
    public void forEach(int limit, IntConsumer task) {
        AtomicInteger next = new AtomicInteger();
        onEach(worker -> {
            for (int number = next.getAndIncrement(); number < limit; number = next.getAndIncrement()) {
                checkInterrupt();
                task.accept(number);
            }
        });
    }

    /** Waits for stopped tasks too, since they may still be reading a transaction that is about to end. */
    @Override
    public void close() {
        threads.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            threads.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
