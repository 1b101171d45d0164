package dev.catena.cypher.spelling;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;

/**
 * A graph with hubs. Its first users, and the edges among them, are the same at every size. The others only follow the
 * hubs and know each other, and their values lie in the middle of each order.
 */
final class Users implements AutoCloseable {
    static final int CORE = 120;
    static final int HUBS = 2;
    static final int POSTS_EACH = 40;
    static final int AUTHORS = 30;

    final CatenaGraph graph;
    final GraphTraversalSource g;

    Users(long seed, int others) {
        graph = CatenaGraph.open();
        g = graph.traversal();
        for (String key : List.of("name", "email", "created", "joined", "nick")) {
            run("CREATE INDEX FOR (u:User) ON (u." + key + ")");
        }
        run("CREATE CONSTRAINT FOR (u:User) REQUIRE u.uid IS UNIQUE");
        run("CREATE INDEX FOR (u:User) ON (u.city, u.street)");
        run("CREATE PER VERTEX INDEX FOR ()-[f:FOLLOWS]-() ON (f.since)");
        run("CREATE PER VERTEX INDEX FOR ()-[p:POSTED]-() ON (p.at)");
        Random random = new Random(seed);
        List<Vertex> users = new ArrayList<>();
        for (int uid = 0; uid < CORE + others; uid++) {
            users.add(user(uid, random));
            if (uid == CORE - 1) {
                linkCore(users, random);
            }
        }
        for (int uid = CORE; uid < users.size(); uid++) {
            Vertex user = users.get(uid);
            user.addEdge("KNOWS", users.get(CORE + random.nextInt(others)));
            user.addEdge("FOLLOWS", users.get(0), "since", 1000L + uid);
            if (uid % 2 == 0) {
                user.addEdge("FOLLOWS", users.get(1), "since", 1000L + uid);
            }
            users.get(0).addEdge("PAYS", user);
            user.addEdge("PAYS", users.get(0));
        }
        graph.tx().commit();
    }

    private void run(String statement) {
        graph.cypher(statement).close();
        graph.tx().commit();
    }

    private Vertex user(int uid, Random random) {
        boolean core = uid < CORE;
        Vertex user = graph.addVertex(T.label, uid % 50 == 7 && core ? "User::Admin" : "User", "uid", (long) uid);
        user.property("name", (core ? "n" : "x") + uid);
        user.property("email", (core ? "e" : "y") + uid);
        user.property("age", (long) random.nextInt(5));
        user.property("city", core ? "c" + uid % 4 : "c0");
        user.property("street", core ? "s" + uid % 30 : "t" + uid);
        long time = core ? early(uid, uid / 4) : 1000L + uid;
        user.property("created", time);
        // Here a few have no value, and a few one of another kind.
        if (!core || uid % 40 != 3) {
            user.property("joined", core && uid % 40 == 4 ? (Object) ("day " + uid) : (Object) time);
        }
        if (core && uid % 10 == 0) {
            user.property("nick", "k" + uid);
        }
        return user;
    }

    /** Half of the first users come before all others, and half after. */
    private static long early(int uid, long place) {
        return uid % 2 == 0 ? place : 1_000_000 - place;
    }

    private void linkCore(List<Vertex> users, Random random) {
        for (int uid = HUBS; uid < CORE; uid++) {
            Vertex user = users.get(uid);
            for (int edges = 1 + random.nextInt(2); edges > 0; edges--) {
                user.addEdge("KNOWS", users.get(HUBS + random.nextInt(CORE - HUBS)), "w", (long) random.nextInt(4));
            }
            user.addEdge("FOLLOWS", users.get(random.nextInt(HUBS)), "since", early(uid, uid));
            user.addEdge("PAYS", users.get(HUBS + (uid + 4 - HUBS) % 6 + (uid - HUBS) / 6 % 19 * 6));
            if (uid % 9 == 0) {
                user.addEdge("PAYS", users.get(0));
                user.addEdge(uid % 2 == 0 ? "BLOCKS" : "MUTES", users.get(0));
            }
            for (int post = 0; uid < HUBS + AUTHORS && post < POSTS_EACH; post++) {
                user.addEdge(
                        "POSTED", graph.addVertex("Post"), "at", random.nextInt(1000) * 10_000L + uid * 50L + post);
            }
            for (int author = 0; uid % 20 == 0 && author < AUTHORS; author++) {
                user.addEdge("READS", users.get(HUBS + author));
            }
        }
    }

    long recordsRead() {
        return GraphAccess.of(graph).transaction().recordsRead();
    }

    @Override
    public void close() {
        graph.close();
    }
}
