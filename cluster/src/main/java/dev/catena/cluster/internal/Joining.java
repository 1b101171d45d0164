package dev.catena.cluster.internal;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.replica.Replica;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.storage.RaftStorage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings a member's Raft server up, and waits until the member is part of a working cluster. */
final class Joining {
    private static final long PAUSE_MILLIS = 300;
    private static final long NOTICE_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final Logger LOG = LoggerFactory.getLogger(Joining.class);

    private interface Step {
        void attempt() throws IOException;
    }

    private final RatisSettings settings;
    private final Replica replica;
    private final Path logDirectory;

    /** Its presence says that this member has taken part, and that its log and votes are still here. */
    private final Path joined;

    private @Nullable RaftGroup running;

    Joining(RatisSettings settings, Replica replica, Path logDirectory) {
        this.settings = settings;
        this.replica = replica;
        this.logDirectory = logDirectory;
        this.joined = logDirectory.resolveSibling("joined");
    }

    RaftServer startServer(ReplicaMachine machine, ThreadGroup threads) throws IOException, InterruptedException {
        ClusterFile file = settings.file();
        if (replica.position() == null && !replica.isEmpty() && !file.member().equals(file.seed())) {
            throw new IllegalArgumentException("The store has data of its own. To start a cluster from it, put 'seed: "
                    + file.member() + "' in every member's file; to join a cluster, use an empty directory");
        }
        Membership membership = new Membership(settings);
        if (!Files.exists(joined) || replica.position() == null) {
            // A member that has lost its log has forgotten its votes, and is safe to Raft only as a new one.
            until("to take this member's old self out", replica::checkRunning, () -> {
                running = membership.running();
                if (running != null) {
                    membership.remove(running, file.self().getId());
                }
            });
        }
        if (running != null) {
            Files.deleteIfExists(joined);
            StoreTransfer.delete(logDirectory);
        }
        return RaftServer.newBuilder()
                .setServerId(file.self().getId())
                .setGroup(running == null ? file.group() : RaftGroup.valueOf(running.getGroupId()))
                .setStateMachine(machine)
                .setThreadGroup(threads)
                .setProperties(settings.properties())
                .setParameters(settings.parameters())
                .setOption(RaftStorage.StartupOption.RECOVER)
                .build();
    }

    /** @param checkRunning throws if the member has stopped, which ends the wait */
    void awaitCluster(Runnable checkRunning) throws IOException, InterruptedException {
        ClusterFile file = settings.file();
        RaftGroup others = running;
        if (others != null) {
            until("to add this member", checkRunning, () -> new Membership(settings).add(others, file.self()));
        }
        until("for a majority of " + file.members().keySet(), checkRunning, () -> {
            if (file.seed() != null && replica.position() == null && replica.isEmpty()) {
                throw new IOException("the data of " + file.seed() + " has not arrived");
            }
            replica.sayHello();
        });
        // Its checkpoint is how this member tells a wiped one, after any crash, that the cluster is not new.
        replica.persist();
        Files.write(joined, new byte[0]);
    }

    private void until(String purpose, Runnable checkRunning, Step step) throws InterruptedException {
        long noticedNanos = System.nanoTime();
        while (true) {
            try {
                checkRunning.run();
                step.attempt();
                return;
            } catch (IOException | StoreException e) {
                checkRunning.run();
                if (System.nanoTime() - noticedNanos > NOTICE_NANOS) {
                    LOG.warn("Waiting {}: {}", purpose, e.getMessage());
                    noticedNanos = System.nanoTime();
                }
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }
}
