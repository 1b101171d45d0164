package dev.catena.benchmarks.catena;

import dev.catena.CatenaGraph;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A thread that commits small transactions at a fixed rate, or as fast as it can if that is less. */
final class SteadyWriter {
    private final FutureTask<Double> rate;
    private volatile boolean stopped;

    SteadyWriter(CatenaGraph graph, Rewriter rewriter, int commitsPerSecond) {
        this.rate = new FutureTask<>(() -> write(graph, rewriter, TimeUnit.SECONDS.toNanos(1) / commitsPerSecond));
        new Thread(rate, "steady-writer").start();
    }

    private double write(CatenaGraph graph, Rewriter rewriter, long periodNanos) {
        long start = System.nanoTime();
        long commits = 0;
        while (!stopped) {
            rewriter.write();
            graph.tx().commit();
            commits++;
            LockSupport.parkNanos(start + commits * periodNanos - System.nanoTime());
        }
        return commits * 1e9 / (System.nanoTime() - start);
    }

    /** @throws ExecutionException if it had failed, so that figures without a writer are not taken for ones with it */
    void stop() throws InterruptedException, ExecutionException {
        stopped = true;
        System.err.printf("The writer made %.0f commits a second%n", rate.get());
    }
}
