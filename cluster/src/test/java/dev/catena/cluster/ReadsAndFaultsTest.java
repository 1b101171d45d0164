package dev.catena.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.Member;
import dev.catena.storage.StoreException;
import dev.catena.storage.StoreOptions;
import dev.catena.storage.internal.Fault;
import dev.catena.storage.internal.GraphView;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import dev.catena.storage.internal.tools.StoreFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.ratis.util.CodeInjectionForTesting;
import org.apache.ratis.util.Daemon;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a member answers, and says of itself, while it lags, is alone or breaks. */
@Timeout(300)
class ReadsAndFaultsTest {
    private static final List<String> ALL = List.of("a", "b", "c");
    private static final String ON_APPEND = "RaftServerImpl.appendEntries";
    private static final String PATIENT = "writeTimeoutMillis: 60000";

    /** Only for tests that wait for it to pass. */
    private static final String HASTY = "writeTimeoutMillis: 4000";

    @TempDir
    Path folder;

    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private LocalCluster cluster;
    private String leader;
    private String follower;
    private String other;

    private void start(String settings) {
        cluster = new LocalCluster(folder, settings);
        cluster.start("a", "b", "c");
        await(() -> ALL.stream().anyMatch(this::leads));
        leader = ALL.stream().filter(this::leads).findAny().orElseThrow();
        follower = ALL.get((ALL.indexOf(leader) + 1) % ALL.size());
        other = ALL.get((ALL.indexOf(leader) + 2) % ALL.size());
    }

    @AfterEach
    void stop() {
        released.complete(null);
        CodeInjectionForTesting.remove(ON_APPEND);
        cluster.close();
    }

    private Member member(String name) {
        return (Member) GraphAccess.of(cluster.graph(name)).store();
    }

    private boolean leads(String name) {
        return member(name).role().equals("leader");
    }

    private List<Fault.Type> faults(String name) {
        return member(name).faults().stream().map(Fault::type).toList();
    }

    private void awaitFaults(String name, Fault.Type... types) {
        await(() -> faults(name).equals(List.of(types)));
    }

    private static void await(BooleanSupplier condition) {
        long deadlineNanos = System.nanoTime() + Duration.ofMinutes(1).toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(deadlineNanos - System.nanoTime())
                    .as("time left to wait")
                    .isPositive();
            LockSupport.parkNanos(20_000_000);
        }
    }

    @Test
    void aMemberListsThoseThatServeClientsAndAnswer() {
        start(PATIENT);
        member(leader).announce("first:1");
        member(follower).announce("second:2");
        var both = List.of(new Member.Peer("first:1", true), new Member.Peer("second:2", false));
        await(() -> Set.copyOf(member(other).peers()).equals(Set.copyOf(both)));
        cluster.stop(follower);
        await(() -> member(other).peers().equals(both.subList(0, 1)));
    }

    /** Runs before the follower takes in anything from the leader. */
    private void holdUpFollower(Runnable delay) {
        CodeInjectionForTesting.put(ON_APPEND, (local, remote, arguments) -> {
            if (local.toString().equals(follower)) {
                delay.run();
            }
            return true;
        });
    }

    /** The label and the key are new each time, so the follower must learn of those too. */
    private long createOnLeaderAndLinkOnFollower(int i) {
        cluster.read(leader, g -> g.addV("L" + i).property("k" + i, i).next());
        return cluster.read(
                follower, g -> g.V().has("L" + i, "k" + i, i).addE("to").count().next());
    }

    private long count(String name) {
        return cluster.read(name, g -> g.V().count().next());
    }

    @Test
    void aSlowFollowerSeesEveryWriteUnlessItsReadsAreLocal() {
        start(PATIENT);
        holdUpFollower(() -> LockSupport.parkNanos(5_000_000));
        assertThat(IntStream.range(0, 60)
                        .mapToLong(this::createOnLeaderAndLinkOnFollower)
                        .sum())
                .isEqualTo(60);
        assertThat(cluster.<Long>read(other, g -> g.E().count().next())).isEqualTo(60);

        holdUpFollower(() -> LockSupport.parkNanos(100_000_000));
        cluster.read(leader, g -> g.addV().next());
        try (Transaction shared = member(follower).beginShared()) {
            assertThat(shared.count(Kind.VERTEX, GraphView.ANY)).isEqualTo(61);
        }
        cluster.read(leader, g -> g.addV().next());
        member(follower).backup(folder.resolve("backup"));
        try (Store backup = StoreFactory.openBackup(folder.resolve("backup"), new StoreOptions());
                Transaction view = backup.begin()) {
            assertThat(view.count(Kind.VERTEX, GraphView.ANY)).isEqualTo(62);
        }

        CodeInjectionForTesting.remove(ON_APPEND);
        cluster.stop(follower);
        cluster.launch(follower, "reads: local").join();
        holdUpFollower(released::join);
        assertThat(createOnLeaderAndLinkOnFollower(60)).isZero();
    }

    @Test
    void aMemberWithoutAMajorityRefusesReadsAndSaysSoUntilItHasOneAgain() {
        start(HASTY);
        cluster.read(leader, g -> g.addV().next());
        assertThat(count(leader)).isEqualTo(1);
        assertThat(ALL).allMatch(name -> count(name) == 1 && faults(name).isEmpty());

        // It still takes itself for the leader, and nothing was written since its last read.
        List.of(follower, other).parallelStream().forEach(cluster::stop);
        assertRefusesForWantOfAMajority(leader);
        cluster.start(follower);
        awaitFaults(leader);
        assertThat(count(leader)).isEqualTo(1);

        String last = leads(leader) ? follower : leader;
        cluster.stop(last.equals(leader) ? follower : leader);
        awaitFaults(last, Fault.Type.NO_MAJORITY);
        assertRefusesForWantOfAMajority(last);
        cluster.start(other);
        awaitFaults(last);
        assertThat(count(last)).isEqualTo(1);
    }

    private void assertRefusesForWantOfAMajority(String name) {
        Member member = member(name);
        assertThat(List.<Runnable>of(
                        () -> count(name), member::beginShared, () -> member.backup(folder.resolve("none"))))
                .allSatisfy(read -> assertThatThrownBy(read::run)
                        .isInstanceOf(StoreException.class)
                        .hasMessageContaining("cannot reach a majority"));
        assertThat(faults(name)).containsExactly(Fault.Type.NO_MAJORITY);
    }

    @Test
    void aMemberThatIsStuckOrRemovedDoesNotLookWell() {
        start(HASTY);
        holdUpFollower(released::join);
        cluster.read(leader, g -> g.addV().next());
        assertThatThrownBy(() -> count(follower)).hasMessageContaining("has not caught up");
        awaitFaults(follower, Fault.Type.STOPPED);
        released.complete(null);
        awaitFaults(follower);
        assertThat(count(follower)).isEqualTo(1);

        cluster.read(
                leader,
                g -> g.call("catena.cluster.remove", Map.of("member", follower)).toList());
        await(() -> member(follower).role().equals("stopped"));
        assertThat(faults(follower)).containsExactly(Fault.Type.STOPPED);
        assertThatThrownBy(() -> count(follower)).hasMessageContaining("was removed");
    }

    @Test
    void aLeaderWhoseThreadDiesStopsAndIsReplaced() {
        Set<Thread> ofEarlierClusters = Thread.getAllStackTraces().keySet();
        start(PATIENT);
        ThreadGroup raft = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !ofEarlierClusters.contains(thread))
                .filter(thread -> thread.getName().matches(leader + "@.*StateMachineUpdater"))
                .findAny()
                .orElseThrow()
                .getThreadGroup();
        Daemon.newBuilder()
                .setName("dying")
                .setThreadGroup(raft)
                .setRunnable(() -> {
                    throw new OutOfMemoryError("for the test");
                })
                .build()
                .start();

        awaitFaults(leader, Fault.Type.STOPPED);
        assertThatThrownBy(() -> count(leader)).hasMessageContaining("OutOfMemoryError: for the test");
        await(() -> leads(follower) || leads(other));
        awaitFaults(follower);
        awaitFaults(other);
        cluster.read(follower, g -> g.addV().next());
        assertThat(count(other)).isEqualTo(1);
        assertThat(member(leader).role()).isEqualTo("stopped");
    }
}
