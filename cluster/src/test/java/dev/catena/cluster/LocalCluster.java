package dev.catena.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** Members in this JVM, on free loopback ports. */
final class LocalCluster implements AutoCloseable {
    private final Path folder;
    private final Map<String, Integer> ports = new LinkedHashMap<>();
    private final Map<String, CatenaGraph> running = new ConcurrentHashMap<>();
    private final List<Thread> starters = new ArrayList<>();
    private final Map<String, Integer> denseThresholds = new ConcurrentHashMap<>();
    private final String settings;

    LocalCluster(Path folder, String settings) {
        this.folder = folder;
        this.settings = settings;
        Stream.of("a", "b", "c").forEach(this::list);
    }

    /** Puts a member in the files written from now on. */
    void list(String member) {
        // A port stays free until its member starts, so it may be offered twice.
        int port = freePort();
        while (ports.containsValue(port)) {
            port = freePort();
        }
        ports.put(member, port);
    }

    /** From below the range that the system hands out, or another JVM's tests could get it while its member is down. */
    private static int freePort() {
        IOException taken = null;
        for (int attempt = 0; attempt < 100; attempt++) {
            int port = ThreadLocalRandom.current().nextInt(10_000, 32_000);
            try (ServerSocket free = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return free.getLocalPort();
            } catch (IOException e) {
                taken = e;
            }
        }
        throw new UncheckedIOException(taken);
    }

    /** From the member's next start on. */
    void setDenseThreshold(String member, int threshold) {
        denseThresholds.put(member, threshold);
    }

    int port(String member) {
        return ports.get(member);
    }

    Path directory(String member) {
        return folder.resolve(member);
    }

    CompletableFuture<CatenaGraph> launch(String member, String ownSettings) {
        StringBuilder text = new StringBuilder("name: test\nmember: " + member + "\n" + ownSettings + "\nmembers:\n");
        ports.forEach((name, port) -> text.append("  " + name + ": 127.0.0.1:" + port + "\n"));
        CompletableFuture<CatenaGraph> graph = new CompletableFuture<>();
        Thread starter = new Thread(() -> {
            try {
                Path file = Files.writeString(folder.resolve(member + ".yaml"), text);
                running.put(
                        member,
                        CatenaGraph.open(new MapConfiguration(Map.of(
                                "catena.directory",
                                directory(member).toString(),
                                "catena.dense.threshold",
                                denseThresholds.getOrDefault(member, new StoreOptions().denseThreshold()),
                                "catena.history.hours",
                                1,
                                "catena.cluster.file",
                                file.toString()))));
                graph.complete(running.get(member));
            } catch (IOException | RuntimeException e) {
                graph.completeExceptionally(e);
            }
        });
        starter.setDaemon(true);
        starter.start();
        starters.add(starter);
        graph.exceptionally(failure -> {
            starter.interrupt();
            return null;
        });
        return graph;
    }

    void start(String... members) {
        Stream.of(members)
                .map(member -> launch(member, settings))
                .map(graph -> graph.orTimeout(2, TimeUnit.MINUTES))
                .toList()
                .forEach(CompletableFuture::join);
    }

    CatenaGraph graph(String member) {
        return running.get(member);
    }

    void stop(String member) {
        running.remove(member).close();
    }

    /** Runs a read in a transaction of its own. */
    <R> R read(String member, Function<GraphTraversalSource, R> query) {
        return graph(member).inTransaction(query);
    }

    /** Stops all, and holds each store alone against the first. */
    void assertSameAndClean(String... members) {
        List<List<String>> contents = new ArrayList<>();
        for (String member : members) {
            // A member has applied everything before its own commit.
            graph(member).inTransaction(g -> {
                GraphAccess.of(graph(member)).writing().setVariable("last", member);
                return member;
            });
        }
        close();
        for (String member : members) {
            List<String> problems = new ArrayList<>();
            StoreTools.check(directory(member), new StoreOptions(), problems::add);
            assertThat(problems).isEmpty();
            try (CatenaGraph alone = CatenaGraph.open(directory(member))) {
                GraphTraversalSource g = alone.traversal();
                contents.add(Stream.concat(
                                g.V().elementMap().toStream(),
                                g.E().elementMap().toStream())
                        .map(String::valueOf)
                        .toList());
            }
        }
        assertThat(contents).allMatch(contents.get(0)::equals);
    }

    @Override
    public void close() {
        // A member that never joined must be gone before its folder is.
        for (Thread starter : starters) {
            while (starter.isAlive()) {
                starter.interrupt();
                LockSupport.parkNanos(100_000_000);
            }
        }
        List.copyOf(running.keySet()).parallelStream().forEach(this::stop);
    }
}
