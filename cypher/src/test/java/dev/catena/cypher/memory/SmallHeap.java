package dev.catena.cypher.memory;

import dev.catena.CatenaGraph;
import dev.catena.engine.internal.memory.MemoryPool;
import dev.catena.internal.structure.GraphAccess;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.configuration2.MapConfiguration;

/** A program with default budgets for the heap that runs hogs beside four writers and a reader, and prints what it committed. */
final class SmallHeap {
    private SmallHeap() {}

    /** The store's directory, a seed, how many hogs to run after the first, and on how many threads. */
    public static void main(String[] arguments) throws Exception {
        List<String> hogs = new ArrayList<>(Hogs.ALL.keySet());
        Collections.shuffle(hogs, new Random(Long.parseLong(arguments[1])));
        hogs.subList(Math.min(hogs.size(), Integer.parseInt(arguments[2])), hogs.size())
                .clear();
        hogs.add(0, "toList");
        ExecutorService others = Executors.newCachedThreadPool();
        ExecutorService heavy = Executors.newFixedThreadPool(Integer.parseInt(arguments[3]));
        AtomicBoolean stop = new AtomicBoolean();
        long commits = 0;
        // By default a hog would write 64 pools' worth to disk before it was refused.
        Map<String, Object> settings =
                Map.of("catena.directory", arguments[0], "catena.query.spillBytes", 3 * MemoryPool.DEFAULT_BYTES);
        try (CatenaGraph graph = CatenaGraph.open(new MapConfiguration(settings))) {
            Hogs.load(graph);
            List<Future<Long>> writers = new ArrayList<>();
            for (int writer = 0; writer < 4; writer++) {
                writers.add(others.submit(() -> write(graph, stop)));
            }
            Future<?> reader = others.submit(() -> read(graph, stop));
            for (Future<?> hog : hogs.stream()
                    .map(name -> heavy.submit(() -> hog(graph, name)))
                    .toList()) {
                hog.get();
            }
            stop.set(true);
            reader.get();
            for (Future<Long> writer : writers) {
                commits += writer.get();
            }
            System.out.println("reserved " + GraphAccess.of(graph).queryMemory().used());
        } finally {
            stop.set(true);
            others.shutdown();
            heavy.shutdownNow();
        }
        System.out.println("committed " + commits);
    }

    private static void hog(CatenaGraph graph, String name) {
        System.out.println("running " + name);
        try {
            Hogs.ALL.get(name).accept(graph);
            throw new AssertionError(name + " was not refused");
        } catch (RuntimeException failure) {
            if (!String.valueOf(failure.getMessage()).contains("catena.query.bytes")) {
                throw new AssertionError(name, failure);
            }
        } finally {
            graph.tx().rollback();
        }
    }

    private static long write(CatenaGraph graph, AtomicBoolean stop) throws InterruptedException {
        long commits = 0;
        for (; !stop.get(); commits++) {
            graph.addVertex("Small");
            graph.tx().commit();
            // Some hogs start from every vertex.
            Thread.sleep(5);
        }
        return commits;
    }

    private static Void read(CatenaGraph graph, AtomicBoolean stop) throws InterruptedException {
        while (!stop.get()) {
            int sorted = graph.traversal()
                    .V()
                    .hasLabel("K")
                    .values("s")
                    .order()
                    .toList()
                    .size();
            int rows =
                    graph.cypher("MATCH (a:K) RETURN a.s ORDER BY a.s").toList().size();
            if (sorted != 60 || rows != 60) {
                throw new AssertionError(sorted + " and " + rows + " results");
            }
            graph.tx().rollback();
            Thread.sleep(20);
        }
        return null;
    }
}
