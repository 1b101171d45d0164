package dev.catena.cluster.internal;

import dev.catena.storage.internal.replica.SharedLog;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.client.RaftClient;
import org.apache.ratis.client.api.BlockingApi;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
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
    private volatile @Nullable ReplicaMachine machine;
    private volatile Runnable beforeRead = () -> {};
    private @Nullable RaftClient toLeader;
    private @Nullable RaftPeer leader;

    RatisLog(RatisSettings settings) {
        this.settings = settings;
        this.groupId = settings.file().group().getGroupId();
    }

    void attach(RaftServer.Division local, ReplicaMachine fed, Runnable readBarrier) {
        machine = fed;
        division = local;
        beforeRead = readBarrier;
    }

    @Override
    public void offer(byte[] entry) {
        send(entry, false);
    }

    @Override
    public void offerToMerge(byte[] entry) {
        send(entry, true);
    }

    /** The outcome is read off the replica, and not off the reply. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(byte[] entry, boolean merges) {
        RaftServer.Division local = Objects.requireNonNull(division);
        ReplicaMachine fed = Objects.requireNonNull(machine);
        RaftPeerId leaderId = local.getInfo().getLeaderId();
        RaftPeer current = leaderId == null ? null : local.getRaftConf().getPeer(leaderId);
        boolean leads = local.getInfo().isLeader();
        try {
            if (leads && merges) {
                fed.merger.add(entry);
            } else if (leads) {
                appendHere(entry);
            } else if (current != null) {
                // Not the asynchronous client, which after one failure refuses everything.
                BlockingApi client = clientOf(current).io();
                ByteString bytes = UnsafeByteOperations.unsafeWrap(entry);
                RaftClientReply reply = merges
                        ? client.sendStaleRead(Message.valueOf(EntryMerger.PREFIX.concat(bytes)), 0, current.getId())
                        : client.send(Message.valueOf(bytes));
                if (reply.isSuccess()) {
                    fed.news.hearReply(reply.getMessage());
                }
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

    CompletableFuture<RaftClientReply> appendHere(byte[] entry) throws IOException {
        RaftServer.Division local = Objects.requireNonNull(division);
        return local.getRaftServer()
                .submitClientRequestAsync(RaftClientRequest.newBuilder()
                        .setClientId(localClient)
                        .setServerId(local.getId())
                        .setGroupId(groupId)
                        .setCallId(calls.incrementAndGet())
                        .setMessage(Message.valueOf(UnsafeByteOperations.unsafeWrap(entry)))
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
