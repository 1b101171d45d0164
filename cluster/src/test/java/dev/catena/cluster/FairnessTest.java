package dev.catena.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Turns hold across members. */
@Timeout(300)
class FairnessTest {
    private static final List<String> ALL = List.of("a", "b", "c");
    private static final int FEW_ATTEMPTS = 11;

    @TempDir
    Path folder;

    private static <R> CompletableFuture<R> onThread(Supplier<R> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start());
    }

    private static int attempts(CatenaGraph graph, Consumer<GraphTraversalSource> work) {
        AtomicInteger attempts = new AtomicInteger();
        return graph.inTransaction(g -> {
            work.accept(g);
            return attempts.incrementAndGet();
        });
    }

    private static int hits(GraphTraversalSource g) {
        return g.V("counter").<Integer>values("hits").next();
    }

    private static void increment(GraphTraversalSource g) {
        g.V("counter").property("hits", hits(g) + 1).iterate();
    }

    @Test
    void writersToOneCounterAndALongTransactionNeedFewAttempts() {
        try (LocalCluster cluster = new LocalCluster(folder, "reads: linearizable")) {
            cluster.start("a", "b", "c");
            cluster.read(
                    "a",
                    g -> g.addV().property(T.id, "counter").property("hits", 0).next());

            List<CompletableFuture<Integer>> writers = IntStream.range(0, 64)
                    .mapToObj(writer -> cluster.graph(ALL.get(writer % ALL.size())))
                    .map(graph -> onThread(() -> Math.max(
                            attempts(graph, FairnessTest::increment), attempts(graph, FairnessTest::increment))))
                    .toList();
            assertThat(writers.stream().map(CompletableFuture::join)).allMatch(most -> most <= FEW_ATTEMPTS);
            assertThat(cluster.read("c", FairnessTest::hits)).isEqualTo(128);

            AtomicBoolean finished = new AtomicBoolean();
            List<CompletableFuture<Integer>> stream = Stream.of("b", "c")
                    .map(member -> onThread(() -> {
                        int commits = 0;
                        for (; !finished.get(); commits++) {
                            attempts(cluster.graph(member), FairnessTest::increment);
                        }
                        return commits;
                    }))
                    .toList();
            int needed;
            try {
                needed = attempts(cluster.graph("a"), g -> {
                    int seen = hits(g);
                    LockSupport.parkNanos(500_000_000);
                    g.addV("Report").property("hits", seen).iterate();
                });
            } finally {
                finished.set(true);
            }
            int commits = stream.stream().mapToInt(CompletableFuture::join).sum();
            assertThat(needed).isLessThanOrEqualTo(FEW_ATTEMPTS);
            assertThat(cluster.read("a", FairnessTest::hits)).isEqualTo(128 + commits);
        }
    }
}
