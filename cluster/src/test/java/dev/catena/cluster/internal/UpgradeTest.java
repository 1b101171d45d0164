package dev.catena.cluster.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.StoreTools;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.statemachine.impl.BaseStateMachine;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class UpgradeTest {
    /**
     * The only member of a cluster of release 0.1.0, with a hub and its users 0 to 19 but for 3. Its store is behind, as after
     * a power cut: the last ten, the removal and the index of initials are only in Raft's log. The files must never change.
     */
    private static final Path SAVED = Path.of("src", "test", "stores", "format-1-member");

    /** Reads every stale read as a request for a piece of a store, as 0.1.0 does. */
    private static final class FirstRelease extends BaseStateMachine {
        @Override
        public CompletableFuture<Message> queryStale(Message request, long minIndex) {
            return CompletableFuture.supplyAsync(() -> Message.valueOf(
                    "piece of " + request.getContent().asReadOnlyByteBuffer().getLong()));
        }
    }

    @TempDir
    Path folder;

    private Path store;

    @BeforeEach
    void copy() throws IOException {
        store = folder.resolve("a");
        try (Stream<Path> files = Files.walk(SAVED)) {
            for (Path file : files.toList()) {
                Files.copy(file, store.resolve(SAVED.relativize(file)));
            }
        }
    }

    private Path clusterFile(String member, String members) throws IOException {
        return Files.writeString(
                folder.resolve(member + ".yaml"), "name: test\nmember: " + member + "\nmembers:\n" + members);
    }

    private static String line(String member, ServerSocket free) {
        return "  " + member + ": 127.0.0.1:" + free.getLocalPort() + "\n";
    }

    private static ServerSocket freePort() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    private CatenaGraph open(Path clusterFile) {
        return CatenaGraph.open(new MapConfiguration(Map.of(
                "catena.directory",
                store.toString(),
                "catena.history.hours",
                1,
                "catena.cluster.file",
                clusterFile.toString())));
    }

    @Test
    @Timeout(120)
    void aMemberAppliesItsOldEntriesAndCarriesOn() throws IOException {
        String members;
        try (ServerSocket a = freePort()) {
            members = line("a", a);
        }
        try (CatenaGraph graph = open(clusterFile("a", members))) {
            graph.inTransaction(g -> g.addV("User")
                    .property("name", "user20")
                    .addE("FOLLOWS")
                    .to(__.V("hub"))
                    .next());
            GraphTraversalSource g = graph.traversal();
            assertThat(g.V("hub").in("FOLLOWS").values("name").toList())
                    .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(0, 20)
                            .filter(i -> i != 3)
                            .mapToObj(i -> "user" + i)
                            .toList());
            assertThat(g.call("catena.index.list").select("state").toList())
                    .containsExactly("online", "online", "online");
            assertThat(g.V().has("User", "initial", "t").values("name").toList())
                    .containsExactly("user19");
            graph.tx().rollback();
        }
        assertThat(StoreTools.check(store, new StoreOptions(), Assertions::fail).vertices())
                .isEqualTo(21);
    }

    @Test
    @Timeout(120)
    void aMemberDoesNotStartBesideOneOfTheFirstRelease() throws IOException, InterruptedException {
        ClusterFile other;
        Path own;
        try (ServerSocket a = freePort();
                ServerSocket b = freePort()) {
            other = ClusterFile.read(clusterFile("b", line("b", b)));
            own = clusterFile("a", line("a", a) + line("b", b));
        }
        try (RaftServer old = RaftServer.newBuilder()
                .setServerId(other.self().getId())
                .setGroup(other.group())
                .setStateMachine(new FirstRelease())
                .setProperties(RatisSettings.of(other, folder.resolve("b")).properties())
                .setOption(RaftStorage.StartupOption.RECOVER)
                .build()) {
            old.start();
            while (!old.getDivision(other.group().getGroupId()).getInfo().isLeaderReady()) {
                Thread.sleep(20);
            }
            assertThatThrownBy(() -> open(own))
                    .isInstanceOf(StoreException.class)
                    .hasMessageContaining("0.1.0 runs on b. Stop all members");
        }
        assertThat(store.resolve("catena.pages")).hasSameBinaryContentAs(SAVED.resolve("catena.pages"));
    }
}
