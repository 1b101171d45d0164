package dev.catena.cluster.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.client.RaftClient;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;
import org.slf4j.LoggerFactory;

/** Asks other members for their {@link MemberStatus}, as an empty stale read on a stream that stays open to each. */
final class StatusClients implements AutoCloseable {
    static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(2);

    /** A peer equals another of the same name, though a member may come back at another address. */
    private record Target(RaftPeer peer, String address) {}

    private final RatisSettings settings;
    private final RaftGroupId groupId;
    private final Map<Target, RaftClient> clients = new ConcurrentHashMap<>();
    private final AtomicLong calls = new AtomicLong();

    StatusClients(RatisSettings settings) {
        this.settings = settings;
        this.groupId = settings.file().group().getGroupId();
    }

    CompletableFuture<MemberStatus> ask(RaftPeer peer) {
        return send(peer, Message.EMPTY).thenApply(answer -> MemberStatus.decode(answer.toByteArray()));
    }

    CompletableFuture<ByteString> send(RaftPeer peer, Message request) {
        Target target = new Target(peer, peer.getAddress());
        RaftClient client = clients.computeIfAbsent(
                target, absent -> settings.client(RaftGroup.valueOf(groupId, peer), REQUEST_TIMEOUT));
        // Below the client's own retries, which would sleep where a round should ask someone else.
        return client.getClientRpc()
                .sendRequestAsyncUnordered(RaftClientRequest.newBuilder()
                        .setClientId(client.getId())
                        .setServerId(peer.getId())
                        .setGroupId(groupId)
                        .setCallId(calls.incrementAndGet())
                        .setMessage(request)
                        .setType(RaftClientRequest.staleReadRequestType(0))
                        .build())
                .thenApply(StatusClients::content)
                .whenComplete((status, failure) -> {
                    if (failure != null) {
                        discard(target, client);
                    }
                });
    }

    private static ByteString content(RaftClientReply reply) {
        if (!reply.isSuccess()) {
            throw new CompletionException(reply.getException());
        }
        return reply.getMessage().getContent();
    }

    /** A stream that has failed stays so. Closing it can take seconds, for which nobody should wait. */
    private void discard(Target target, RaftClient client) {
        if (clients.remove(target, client)) {
            Thread closer = new Thread(() -> close(client), "catena-disconnect");
            closer.setDaemon(true);
            closer.start();
        }
    }

    private static void close(RaftClient client) {
        try {
            client.close();
        } catch (IOException | RuntimeException e) {
            LoggerFactory.getLogger(StatusClients.class).debug("Cannot close a connection to another member", e);
        }
    }

    @Override
    public void close() {
        List.copyOf(clients.entrySet()).forEach(entry -> discard(entry.getKey(), entry.getValue()));
    }
}
