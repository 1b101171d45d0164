package dev.catena.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Transaction;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.ratis.util.FileUtils;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What depends on a commit's taking one round of Raft, and on the members' sharing it. */
@Timeout(300)
class CommitRoundsTest {
    private static final List<String> ALL = List.of("a", "b", "c");

    @TempDir
    Path folder;

    private static long lastCommit(LocalCluster cluster) {
        try (Transaction tx = GraphAccess.of(cluster.graph("a")).store().begin()) {
            return tx.snapshotNumber();
        }
    }

    private static void awaitEdges(LocalCluster cluster, long edges) {
        for (String member : ALL) {
            while (cluster.read(member, g -> g.E().count().next()) != edges) {
                LockSupport.parkNanos(1_000_000);
            }
        }
    }

    @Test
    void membersShareEntriesAndIdleOnesFollowAlsoARemoval() {
        try (LocalCluster cluster = new LocalCluster(folder, "reads: local")) {
            cluster.start("a", "b", "c");
            cluster.read(
                    "b",
                    g -> g.addV("Hub")
                            .property(T.id, "hub")
                            .as("hub")
                            .constant(new int[3000])
                            .unfold()
                            .addE("to")
                            .from("hub")
                            .to("hub")
                            .iterate());
            awaitEdges(cluster, 3000);

            long before = lastCommit(cluster);
            ALL.stream()
                    .map(member -> CompletableFuture.runAsync(
                            () -> IntStream.range(0, 100)
                                    .forEach(i -> cluster.read(
                                            member,
                                            g -> g.addV("Hub")
                                                    .addE("to")
                                                    .to(__.V("hub"))
                                                    .next())),
                            task -> new Thread(task).start()))
                    .toList()
                    .forEach(CompletableFuture::join);
            awaitEdges(cluster, 3300);
            assertThat(lastCommit(cluster) - before)
                    .as("entries, with one writer to a member")
                    .isLessThan(300);

            cluster.read("c", g -> g.V("hub").drop().iterate());
            awaitEdges(cluster, 0);
            cluster.assertSameAndClean("a", "b", "c");
        }
    }

    @Test
    void aWipedMemberStartsNoNewClusterWithOneThatIsBehind() throws IOException {
        try (LocalCluster cluster = new LocalCluster(folder, "")) {
            cluster.start("a", "b", "c");
            cluster.stop("a");
            cluster.read("b", g -> g.addV("Kept").next());
            cluster.stop("b");
            cluster.stop("c");
            FileUtils.deleteFully(cluster.directory("c"));

            CompletableFuture<CatenaGraph> behind = cluster.launch("a", "");
            awaitListening(cluster.port("a"));
            CompletableFuture<CatenaGraph> wiped = cluster.launch("c", "");
            // Longer than an election.
            assertThatThrownBy(() -> CompletableFuture.anyOf(behind, wiped).get(5, TimeUnit.SECONDS))
                    .isInstanceOf(TimeoutException.class);

            cluster.start("b");
            CompletableFuture.allOf(behind, wiped).join();
            assertThat(cluster.<Long>read(
                            "c", g -> g.V().hasLabel("Kept").count().next()))
                    .isEqualTo(1);
        }
    }

    private static void awaitListening(int port) {
        while (true) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                if (socket.isConnected()) {
                    return;
                }
            } catch (IOException notYet) {
                LockSupport.parkNanos(20_000_000);
            }
        }
    }
}
