package dev.catena.internal.strategy;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.storage.internal.Kind;
import dev.catena.storage.internal.Store;
import dev.catena.storage.internal.Transaction;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * Users {@code u0} to {@code u(n-1)} in a ring, each the FRIEND of the next three, aged 0 to 49 in turn. All follow
 * {@code hub}, the even ones {@code half} too, and {@code since} is the follower's number. {@code hub} follows u1, u2
 * and {@code half}, and is BLOCKED by u5 and u6. {@code small} is followed by u10 to u19. u7 is also an Admin.
 */
public final class HubGraph implements AutoCloseable {
    private static final int USERS_PER_COMMIT = 20_000;

    public final int users;
    public final CatenaGraph graph = CatenaGraph.open();
    public final GraphTraversalSource g = graph.traversal();
    private final GraphAccess access = GraphAccess.of(graph);
    private final Store store = access.store();

    public HubGraph(int users) {
        this.users = users;
        long[] refs = new long[users];
        for (int i = 0; i < users; i++) {
            refs[i] = user("u" + i, i % 50, i == 7 ? List.of("User", "Admin") : List.of("User"));
            commitNowAndThen(i);
        }
        long hub = user("hub", 100, List.of("User"));
        long half = user("half", 100, List.of("User"));
        long small = user("small", 100, List.of("User"));
        for (int i = 0; i < users; i++) {
            edge(refs[i], "FOLLOWS", hub, i);
            if (i % 2 == 0) {
                edge(refs[i], "FOLLOWS", half, i);
            }
            if (i >= 10 && i < 20) {
                edge(refs[i], "FOLLOWS", small, i);
            }
            for (int step = 1; step <= 3; step++) {
                edge(refs[i], "FRIEND", refs[(i + step) % users], -1);
            }
            commitNowAndThen(i);
        }
        for (long followed : new long[] {refs[1], refs[2], half}) {
            edge(hub, "FOLLOWS", followed, 0);
        }
        edge(refs[5], "BLOCKED", hub, -1);
        edge(refs[6], "BLOCKED", hub, -1);
        g.call("catena.index.create", Map.of("label", "User", "key", "name")).iterate();
        g.call("catena.index.create", Map.of("edgeLabel", "FOLLOWS", "key", "since", "perVertex", true))
                .iterate();
        graph.tx().commit();
    }

    private void commitNowAndThen(int user) {
        if (user % USERS_PER_COMMIT == USERS_PER_COMMIT - 1) {
            graph.tx().commit();
        }
    }

    private long user(String name, int age, List<String> labels) {
        Transaction transaction = access.transaction();
        long user = transaction.addVertex(null, access.labels().intern(labels));
        transaction.set(Kind.VERTEX, user, store.keys().intern("name"), name);
        transaction.set(Kind.VERTEX, user, store.keys().intern("age"), age);
        return user;
    }

    private void edge(long from, String type, long to, int since) {
        Transaction transaction = access.transaction();
        long edge = transaction.addEdge(null, from, store.types().intern(type), to);
        if (since >= 0) {
            transaction.set(Kind.EDGE, edge, store.keys().intern("since"), since);
        }
    }

    public Vertex user(String name) {
        return g.V().has("User", "name", name).next();
    }

    /** What a traversal gave, and how many records that took. */
    public record Cost(List<Object> results, long records) {}

    /** Runs a traversal in a transaction of its own, and rolls back. */
    public Cost run(Function<HubGraph, Traversal<?, ?>> query) {
        graph.tx().rollback();
        Traversal<?, ?> traversal = query.apply(this);
        long before = access.transaction().recordsRead();
        List<Object> results = List.copyOf(traversal.toList());
        long records = access.transaction().recordsRead() - before;
        graph.tx().rollback();
        return new Cost(results, records);
    }

    @Override
    public void close() {
        graph.close();
    }
}
