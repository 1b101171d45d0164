package dev.catena.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/** Times the writes that follow the reads, and checks the hub's degree after each kind. They change the graph. */
final class WriteTimer {
    private static final int CLIENTS = 8;

    private final Engine engine;
    private final Dataset data;
    private final int hub;
    private final AtomicLong aborts = new AtomicLong();
    private long degree;

    WriteTimer(Engine engine, Dataset data) {
        this.engine = engine;
        this.data = data;
        this.hub = data.hub(0);
        this.degree = data.users - Dataset.HUBS;
    }

    long aborts() {
        return aborts.get();
    }

    /** Wall time for each commit. The writers are the users of the upper half, which leaves the lower half as loaded. */
    double hubCommitMicros(int commitsEach) {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            int half = (data.users - Dataset.HUBS) / 2;
            long start = System.nanoTime();
            List<CompletableFuture<Void>> running = new ArrayList<>();
            for (int client = 0; client < CLIENTS; client++) {
                int first = client;
                running.add(CompletableFuture.runAsync(
                        () -> {
                            for (int i = 0; i < commitsEach; i++) {
                                aborts.addAndGet(engine.follow(
                                        half + (int) ((first + (long) CLIENTS * i) * 7919 % half), hub, i));
                            }
                        },
                        clients));
            }
            running.forEach(CompletableFuture::join);
            double micros = (System.nanoTime() - start) / 1000.0 / CLIENTS / commitsEach;
            expectDegree((long) CLIENTS * commitsEach);
            return micros;
        } finally {
            clients.shutdown();
        }
    }

    double removeLeafMicros(int leaves) {
        long[] nanos = new long[leaves];
        for (int leaf = 0; leaf < leaves; leaf++) {
            long start = System.nanoTime();
            engine.removeUser(leaf);
            nanos[leaf] = System.nanoTime() - start;
        }
        expectDegree(-leaves);
        return ReadTimer.median(nanos) / 1000;
    }

    double removeHubMicros() {
        long start = System.nanoTime();
        engine.removeUser(hub);
        double micros = (System.nanoTime() - start) / 1000.0;
        expectDegree(-degree);
        return micros;
    }

    private void expectDegree(long change) {
        degree += change;
        Question question = Question.random(data, new Random(0)).withHub(hub);
        long found = engine.read(Read.HUB_DEGREE, engine.languages().get(0), question);
        if (found != degree) {
            throw new IllegalStateException("The hub has " + found + " followers, not " + degree);
        }
    }
}
