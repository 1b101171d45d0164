package dev.catena.cluster.internal;

import dev.catena.storage.internal.replica.SharedLog;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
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
    private volatile @Nullable CommitNews news;
private volatile Runnable beforeRead = () -> {};
    private @Nullable RaftClient toLeader;
    private @Nullable RaftPeer leader;

    RatisLog(RatisSettings settings) {
        this.settings = settings;
        this.groupId = settings.file().group().getGroupId();
    }

    void attach(RaftServer.Division local, CommitNews commits, Runnable readBarrier) { news = commits;
        division = local;
        beforeRead = readBarrier;
    }

    @Override
    public void offer(byte[] entry) {
        RaftServer.Division local = Objects.requireNonNull(division);
        Message message = Message.valueOf(UnsafeByteOperations.unsafeWrap(entry));
        RaftPeerId leaderId = local.getInfo().getLeaderId();
        RaftPeer current = leaderId == null ? null : local.getRaftConf().getPeer(leaderId);
        try {
            if (local.getInfo().isLeader()) {
                submitHere(local, message);
            } else if (current != null) {
                // Not the asynchronous client, which after one failure refuses everything.
                RaftClientReply reply = clientOf(current).io().send(message);
if (reply.isSuccess()) { Objects.requireNonNull(news).hearReply(reply.getMessage()); }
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

    /** The outcome is read off the replica, and not off the reply. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void submitHere(RaftServer.Division local, Message message) throws IOException {
        local.getRaftServer()
                .submitClientRequestAsync(RaftClientRequest.newBuilder()
                        .setClientId(localClient)
                        .setServerId(local.getId())
                        .setGroupId(groupId)
                        .setCallId(calls.incrementAndGet())
                        .setMessage(message)
                        .setType(RaftClientRequest.writeRequestType())
                        .build());
    }

    @Override
    public void beforeRead() {
        beforeRead.run();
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
