package dev.catena.cluster.internal;

import dev.catena.storage.StoreException;
import java.nio.BufferUnderflowException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.thirdparty.com.google.common.base.Throwables;

/**
 * Keeps a member from starting beside members of 0.1.0, which would all stop at its first entry. That release names no
 * version, and is known by taking the empty request for a {@link MemberStatus} for a short one of a {@link StoreTransfer}.
 */
final class ReleaseCheck {
    private ReleaseCheck() {}

    /** It needs no store, so a member that is refused can go back to 0.1.0. One that does not answer passes. */
    static void run(ClusterFile file, StatusClients others) {
        Map<RaftPeerId, CompletableFuture<Boolean>> answers = new LinkedHashMap<>();
        for (RaftPeer peer : file.group().getPeers()) {
            if (!peer.equals(file.self())) {
                answers.put(
                        peer.getId(),
                        others.ask(peer)
                                .handle((status, failure) -> failure != null && isOfFirstRelease(failure))
                                .completeOnTimeout(
                                        false, 2 * StatusClients.REQUEST_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS));
            }
        }
        List<String> old = answers.entrySet().stream()
                .filter(answer -> answer.getValue().join())
                .map(answer -> answer.getKey().toString())
                .sorted()
                .toList();
        if (!old.isEmpty()) {
            throw new StoreException(
                    "Cannot start the member " + file.member() + " while Catena 0.1.0 runs on " + String.join(", ", old)
                            + ". Stop all members, upgrade each, and start them again. This member's store is unchanged");
        }
    }

    private static boolean isOfFirstRelease(Throwable failure) {
        return Throwables.getCausalChain(failure).stream().anyMatch(BufferUnderflowException.class::isInstance);
    }
}
