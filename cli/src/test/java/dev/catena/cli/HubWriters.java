package dev.catena.cli;

import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** Eight clients that each add numbered edges to one hub, and remember which were acknowledged. */
final class HubWriters implements AutoCloseable {
    static final String CREATE_HUB = "CREATE (:Hub)";

    private static final int CLIENTS = 8;
    private static final int MAX_ATTEMPTS = 5_000_000;

    final Set<Long> acknowledged = ConcurrentHashMap.newKeySet();

    private final AtomicLong attempts = new AtomicLong();
    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean stopped;

    HubWriters(List<MemberProcess> members) {
        for (int client = 0; client < CLIENTS; client++) {
            int first = client;
            Thread thread = new Thread(() -> {
                for (int turn = first; !stopped && attempts.get() < MAX_ATTEMPTS; ) {
                    if (!write(members.get(turn % members.size()))) {
                        turn++;
                        LockSupport.parkNanos(50_000_000);
                    }
                }
            });
            thread.start();
            threads.add(thread);
        }
    }

    /** No number is sent twice, so a double can only be the cluster's doing. */
    boolean write(MemberProcess member) {
        long number = attempts.incrementAndGet();
        HttpResponse<String> reply =
                member.cypher("MATCH (h:Hub) CREATE (:Leaf)-[r:TO {n: $n}]->(h) RETURN r.n", "{\"n\":" + number + "}");
        return reply != null
                && reply.statusCode() == 200
                && reply.body().contains("[[" + number + "]]")
                && !reply.body().contains("error")
                && acknowledged.add(number);
    }

    boolean write(GraphTraversalSource g) {
        long number = attempts.incrementAndGet();
        try {
            g.V().hasLabel("Hub")
                    .as("h")
                    .addV("Leaf")
                    .addE("TO")
                    .to("h")
                    .property("n", number)
                    .next();
            return acknowledged.add(number);
        } catch (RuntimeException unacknowledged) {
            return false;
        }
    }

    @Override
    public void close() throws InterruptedException {
        stopped = true;
        for (Thread thread : threads) {
            thread.join();
        }
    }
}
