package dev.catena.benchmarks;

import static dev.catena.benchmarks.Dataset.FOLLOWS;
import static dev.catena.benchmarks.Dataset.FRIEND;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.jspecify.annotations.Nullable;

/** Any TinkerPop graph. It is asked the plain query, the same for every provider. */
public abstract class GremlinEngine implements Engine {
    private static final int MAX_ATTEMPTS = 1000;

    private Object[] ids = {};
    private @Nullable GraphTraversalSource source;
    private boolean transactional;

    protected final void use(Graph graph) {
        source = graph.traversal();
        transactional = graph.features().graph().supportsTransactions();
    }

    protected final GraphTraversalSource g() {
        return Objects.requireNonNull(source);
    }

    public final Graph graph() {
        return g().getGraph();
    }

    protected final void commit() {
        if (transactional) {
            graph().tx().commit();
        }
    }

    protected final void rollBack() {
        if (transactional) {
            graph().tx().rollback();
        }
    }

    private Vertex vertex(int user) {
        return graph().vertices(ids[user]).next();
    }

    @Override
    public final void addUsers(Dataset data, int from, int to) {
        ids = ids.length == data.users ? ids : new Object[data.users];
        for (int user = from; user < to; user++) {
            ids[user] = graph().addVertex(T.label, "User", "name", Dataset.name(user), "age", data.age(user))
                    .id();
        }
        commit();
    }

    @Override
    public final void addEdges(Dataset data, int from, int to) {
        for (int i = from; i < to; i++) {
            Edge edge = vertex(data.source(i)).addEdge(data.type(i), vertex(data.target(i)));
            if (data.follows(i)) {
                edge.property("since", data.since(i));
            }
        }
        commit();
    }

    @Override
    public final void findUsers(Dataset data) {
        ids = new Object[data.users];
        Arrays.setAll(ids, user -> named(g(), Dataset.name(user)).id().next());
        rollBack();
    }

    @Override
    public List<Language> languages() {
        return List.of(Language.GREMLIN);
    }

    @Override
    public long read(Read read, Language language, Question question) {
        long sum = 0;
        for (GraphTraversal<?, ?> rows = traversal(g(), read, question); rows.hasNext(); ) {
            sum += ((Number) rows.next()).longValue();
        }
        rollBack();
        return sum;
    }

    public GraphTraversal<?, ?> traversal(GraphTraversalSource g, Read read, Question question) {
        String user = question.userName();
        String hub = question.hubName();
        return switch (read) {
            case LOOKUP -> named(g, user).values("age");
            case HUB_OUT -> named(g, hub).out(FOLLOWS).values("age");
            case CONNECTED ->
                named(g, hub).in(FOLLOWS).has("User", "name", user).count();
            case FAR_ANCHOR ->
                users(g).where(__.out(FRIEND).has("User", "name", user)).values("age");
            case TWO_HOPS -> named(g, user).out(FRIEND).out(FRIEND).dedup().count();
            case THREE_HOPS ->
                named(g, user).out(FRIEND).out(FRIEND).out(FRIEND).dedup().count();
            case HUB_DEGREE -> named(g, hub).in(FOLLOWS).count();
            case FRIENDS_WHO_FOLLOW ->
                named(g, user)
                        .out(FRIEND)
                        .where(__.out(FOLLOWS).has("User", "name", hub))
                        .values("age");
            case FRIENDS_WHO_FOLLOW_TUNED ->
                named(g, user)
                        .out(FRIEND)
                        .where(__.out(FOLLOWS).hasId(named(g, hub).id().next()))
                        .values("age");
            case NEWEST ->
                named(g, hub)
                        .inE(FOLLOWS)
                        .order()
                        .by("since", Order.desc)
                        .limit(10)
                        .values("since");
            case FOLLOWERS_BY_AGE ->
                named(g, hub).in(FOLLOWS).has("age", question.age()).count();
            case SHORTEST_PATH ->
                named(g, user)
                        .repeat(__.out(FRIEND).dedup())
                        .until(__.has("name", question.otherName()))
                        .limit(1)
                        .path()
                        .count(Scope.local)
                        .math("_ - 1");
            case TRIANGLES ->
                users(g).as("a")
                        .out(FRIEND)
                        .out(FRIEND)
                        .in(FRIEND)
                        .where(P.eq("a"))
                        .count();
            case CYCLES ->
                users(g).as("a")
                        .out(FRIEND)
                        .out(FRIEND)
                        .out(FRIEND)
                        .out(FRIEND)
                        .where(P.eq("a"))
                        .count();
            case ANTI_JOIN ->
                users(g).as("a")
                        .out(FRIEND)
                        .out(FRIEND)
                        .not(__.in(FRIEND).where(P.eq("a")))
                        .count();
        };
    }

    public static GraphTraversal<Vertex, Vertex> named(GraphTraversalSource g, String name) {
        return g.V().has("User", "name", name);
    }

    private static GraphTraversal<Vertex, Vertex> users(GraphTraversalSource g) {
        return g.V().hasLabel("User");
    }

    @Override
    public final int follow(int user, int hub, int since) {
        for (int aborts = 0; ; aborts++) {
            try {
                vertex(user).addEdge(FOLLOWS, vertex(hub), "since", since);
                commit();
                return aborts;
            } catch (RuntimeException e) {
                rollBack();
                if (aborts == MAX_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    @Override
    public final void removeUser(int user) {
        vertex(user).remove();
        commit();
    }

    @Override
    public final void close() {
        try {
            if (source != null) {
                graph().close();
                source = null;
            }
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
