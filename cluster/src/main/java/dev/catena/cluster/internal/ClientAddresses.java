package dev.catena.cluster.internal;

import dev.catena.internal.structure.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.thirdparty.com.google.protobuf.ByteString;

/** Where the members serve clients. Each knows only its own, and is asked when a client wants them all. */
final class ClientAddresses {
    /** No request of a {@link StoreTransfer} is so short. */
    static final Message REQUEST = Message.valueOf("?");

    private volatile String own = "";

    void announce(String address) {
        own = address;
    }

    Message answer() {
        return Message.valueOf(own);
    }

    List<Member.Peer> ofAll(RaftServer.Division division, StatusClients others) {
        List<CompletableFuture<List<Member.Peer>>> answers = new ArrayList<>();
        for (RaftPeer peer : division.getRaftConf().getCurrentPeers()) {
            CompletableFuture<ByteString> asked = peer.getId().equals(division.getId())
                    ? CompletableFuture.completedFuture(answer().getContent())
                    : others.send(peer, REQUEST);
            answers.add(asked.thenApply(address -> reachable(peer, address.toStringUtf8(), division))
                    .completeOnTimeout(List.of(), StatusClients.REQUEST_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                    .exceptionally(down -> List.of()));
        }
        return answers.stream().flatMap(answer -> answer.join().stream()).toList();
    }

    private static List<Member.Peer> reachable(RaftPeer peer, String address, RaftServer.Division division) {
        String host = address.startsWith(":")
                ? peer.getAddress().substring(0, peer.getAddress().lastIndexOf(':'))
                : "";
        return address.isEmpty()
                ? List.of()
                : List.of(new Member.Peer(
                        host + address, peer.getId().equals(division.getInfo().getLeaderId())));
    }
}
