package dev.catena.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.server.LoadClient.Tally;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import io.netty.buffer.PooledByteBufAllocator;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many {@link LoadClient}s on one durable store. Afterwards it holds exactly what they were told it would. */
class LoadTest {
    private static final int SAMPLES = 10;
    private static final long MEGABYTE = 1 << 20;

    /** The page cache and the store's own buffers may still fill up after the first samples. */
    private static final long ALLOWED_GROWTH_BYTES = 32 * MEGABYTE;

    @TempDir
    Path store;

    @Test
    void aFewConnectionsForAMoment() throws Exception {
        run(8, Duration.ofSeconds(3));
    }

    @Test
    @Tag("soak")
    void sixtyFourConnectionsForFiveMinutes() throws Exception {
        List<Long> memory = run(64, Duration.ofSeconds(Long.getLong("catena.soak.seconds", 300)));
        // A sample also counts the answers in flight, so the least of three shows what stays.
        long early = Collections.min(memory.subList(1, 4));
        long late = Collections.min(memory.subList(SAMPLES - 3, SAMPLES));
        assertThat(late).isLessThan(early + ALLOWED_GROWTH_BYTES);
    }

    /** Gives the memory in use at even intervals. */
    private List<Long> run(int connections, Duration length) throws Exception {
        CatenaGraph graph = CatenaGraph.open(new MapConfiguration(Map.of(
                "catena.directory", store.toString(),
                "catena.cache.bytes", "16m",
                "catena.checkpoint.bytes", "4m")));
        graph.inTransaction(
                g -> g.addV("Hub").property(T.id, "hub").property("hits", 0L).next());
        Tally tally = new Tally();
        List<Long> memory = new ArrayList<>();
        ExecutorService threads = Executors.newFixedThreadPool(connections);
        try (TestServer test = new TestServer(graph, settings -> {})) {
            long endNanos = System.nanoTime() + length.toNanos();
            List<Future<?>> clients = IntStream.range(0, connections)
                    .<Future<?>>mapToObj(seed -> threads.submit(new LoadClient(test, tally, seed, endNanos)))
                    .toList();
            for (int sample = 0; sample < SAMPLES; sample++) {
                Thread.sleep(length.toMillis() / SAMPLES);
                memory.add(length.toSeconds() < SAMPLES ? 0 : memoryInUse());
            }
            for (Future<?> client : clients) {
                client.get(2 * TestServer.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            }
            TestServer.await("nothing is left open", () -> test.runningQueries() == 0 && test.openTransactions() == 0);
            assertHolds(graph.traversal(), tally);
            System.out.println("Load: " + tally.counts() + "; megabytes in use: "
                    + memory.stream().map(bytes -> bytes / MEGABYTE).toList());
        } finally {
            threads.shutdownNow();
        }
        List<String> problems = new ArrayList<>();
        StoreTools.check(store, new StoreOptions(), problems::add);
        assertThat(problems).isEmpty();
        return memory;
    }

    private static void assertHolds(GraphTraversalSource g, Tally tally) {
        long follows = tally.of(LoadClient.Action.FOLLOW)
                + tally.of(LoadClient.Action.FOLLOW_IN_CYPHER)
                + tally.of(LoadClient.Action.FOLLOW_IN_SESSION);
        assertThat(g.V("hub").inE("FOLLOWS").count().next()).isEqualTo(follows).isPositive();
        assertThat(g.V().hasLabel("Fan").count().next()).isEqualTo(follows);
        assertThat(g.V("hub").values("hits").next()).isEqualTo(tally.of(LoadClient.Action.INCREMENT));
        assertThat(g.V().hasLabel("Abandoned").count().next()).isZero();
    }

    private static long memoryInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed()
                + PooledByteBufAllocator.DEFAULT.metric().usedDirectMemory();
    }
}
