package dev.catena.benchmarks;

import java.nio.file.Path;

/** Fills a store in transactions. */
public final class Loader {
    public static final String ROW = "Transactional load, per edge";

    private Loader() {}

    /** Leaves a new store open. False if there was not time for all of it; the journal then has the rate so far. */
    public static boolean load(Engine engine, Dataset data, Path store, String row, Workloads workloads) {
        return workloads.load(row, Workloads.MICROS, budget -> {
            Folders.delete(store);
            engine.open(store, workloads.options.cacheBytes());
            engine.createIndexes();
            for (int from = 0; from < data.users; from += Engine.BATCH) {
                engine.addUsers(data, from, Math.min(data.users, from + Engine.BATCH));
            }
            return addEdges(engine, data, budget);
        });
    }

    /** Returns the microseconds for each edge. */
    static double addEdges(Engine engine, Dataset data, Budget budget) {
        long start = System.nanoTime();
        int added = 0;
        do {
            int next = Math.min(data.edges(), added + Engine.BATCH);
            engine.addEdges(data, added, next);
            added = next;
        } while (added < data.edges() && budget.goesOn());
        budget.stoppedAt(added, data.edges());
        return (System.nanoTime() - start) / 1000.0 / added;
    }
}
