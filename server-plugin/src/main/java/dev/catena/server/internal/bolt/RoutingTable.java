package dev.catena.server.internal.bolt;

import dev.catena.internal.structure.Member;
import dev.catena.server.internal.run.ServedGraph;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tells a driver which servers to use. Any member of a cluster takes writes, but its leader commits them soonest. */
final class RoutingTable {
    private static final long SECONDS_ALONE = 300;
    private static final long SECONDS_IN_CLUSTER = 10;

    private RoutingTable() {}

    static Map<String, Object> of(Client client, Fields context, Fields extra) {
        ServedGraph graph = BoltTransaction.graphOf(client, extra);
        List<String> all = new ArrayList<>();
        List<String> writers = new ArrayList<>();
        // Only the client knows the name by which it has reached this server.
        String own = context.text("address");
        own = own != null ? own : NetUtil.toSocketAddressString((InetSocketAddress) client.channel.localAddress());
        if (graph.access().store() instanceof Member member) {
            for (Member.Peer peer : member.peers()) {
                all.add(peer.address());
                writers.addAll(peer.leader() ? List.of(peer.address()) : List.of());
            }
        }
        List<String> readers = all.isEmpty() ? List.of(own) : all;
        return Map.of(
                "rt",
                Map.of(
                        "ttl", graph.access().store() instanceof Member ? SECONDS_IN_CLUSTER : SECONDS_ALONE,
                        "db", BoltTransaction.databaseOf(extra),
                        "servers",
                                List.of(
                                        Map.of("role", "WRITE", "addresses", writers.isEmpty() ? readers : writers),
                                        Map.of("role", "READ", "addresses", readers),
                                        Map.of("role", "ROUTE", "addresses", readers))));
    }
}
