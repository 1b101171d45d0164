package dev.catena.cluster.internal;

import dev.catena.storage.StoreException;
import dev.catena.storage.internal.replica.SharedLog;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.client.RaftClient;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The way from a replica into Raft: straight into the local server if that leads, and otherwise to the leader. */
final class RatisLog implements SharedLog, AutoCloseable {
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(2);
    private static final Logger LOG = LoggerFactory.getLogger(RatisLog.class);

    private final RatisSettings settings;
    private final RaftGroupId groupId;
    private final ClientId localClient = ClientId.randomId();
    private final AtomicLong calls = new AtomicLong();
    private volatile RaftServer.@Nullable Division division;
    private @Nullable RaftClient toLeader;
    private @Nullable RaftPeer leader;

    RatisLog(RatisSettings settings) {
        this.settings = settings;
        this.groupId = settings.file().group().getGroupId();
    }

    void attach(RaftServer.Division local) {
        division = local;
    }

    @Override
    public void offer(byte[] entry) {
        RaftServer.Division local = Objects.requireNonNull(division);
        Message message = Message.valueOf(UnsafeByteOperations.unsafeWrap(entry));
        RaftPeerId leaderId = local.getInfo().getLeaderId();
        RaftPeer current = leaderId == null ? null : local.getRaftConf().getPeer(leaderId);
        try {
            if (local.getInfo().isLeader()) {
                submitHere(local, message, RaftClientRequest.writeRequestType());
            } else if (current != null) {
                // Not the asynchronous client, which after one failure refuses everything.
                clientOf(current).io().send(message);
            }
        } catch (IOException | RuntimeException e) {
            LOG.debug("An entry was not sent, and will be offered again", e);
        }
    }

    private synchronized RaftClient clientOf(RaftPeer current) throws IOException {
        if (toLeader == null || !current.equals(leader)) {
            close();
            toLeader = settings.client(RaftGroup.valueOf(groupId, current), REQUEST_TIMEOUT);
            leader = current;
        }
        return toLeader;
    }

    private CompletableFuture<RaftClientReply> submitHere(
            RaftServer.Division local, Message message, RaftClientRequest.Type type) throws IOException {
        return local.getRaftServer()
                .submitClientRequestAsync(RaftClientRequest.newBuilder()
                        .setClientId(localClient)
                        .setServerId(local.getId())
                        .setGroupId(groupId)
                        .setCallId(calls.incrementAndGet())
                        .setMessage(message)
                        .setType(type)
                        .build());
    }

    /** Ratis answers a read only once this member has applied all that the leader had committed. */
    @Override
    public void beforeRead() {
        if (!settings.file().linearizable()) {
            return;
        }
        long deadlineNanos = System.nanoTime() + settings.file().writeTimeout().toNanos();
        try {
            while (!isUpToDate()) {
                if (deadlineNanos - System.nanoTime() < 0) {
                    throw new StoreException(
                            "This member cannot reach a majority of the cluster, so it cannot give a linearizable read");
                }
                Thread.sleep(50);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoreException("Interrupted while waiting for the cluster", e);
        }
    }

    private boolean isUpToDate() throws InterruptedException {
        try {
            return submitHere(Objects.requireNonNull(division), Message.EMPTY, RaftClientRequest.readRequestType())
                    .get(REQUEST_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                    .isSuccess();
        } catch (IOException | ExecutionException | TimeoutException noLeader) {
            return false;
        }
    }

    @Override
    public int maxEntryBytes() {
        return RatisSettings.MAX_ENTRY_BYTES;
    }

    @Override
    public synchronized void close() throws IOException {
        RaftClient open = toLeader;
        toLeader = null;
        if (open != null) {
            open.close();
        }
    }
}
