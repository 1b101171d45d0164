package dev.catena.server;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.internal.structure.SimpleService;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A server on a free loopback port, with the shipped settings, and the clients that a test opened to it. */
final class TestServer implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Gremlin that runs until it is stopped, in constant memory. */
    static final String ENDLESS = "g.inject(1).repeat(identity()).until(is(0))";

    final CatenaGraph graph;
    final CatenaServer server;
    final Http http;
    private final List<Cluster> clusters = new ArrayList<>();
    private Client client;

    TestServer() {
        this(settings -> {});
    }

    TestServer(Map<ServerOption, Object> options) {
        this(settings -> options.forEach((option, value) -> ServerOptions.set(settings, option, value)));
    }

    TestServer(Consumer<Settings> change) {
        this(CatenaGraph.open(), change);
    }

    TestServer(CatenaGraph graph, Consumer<Settings> change) {
        this(Map.of("graph", graph), change);
    }

    TestServer(Map<String, CatenaGraph> graphs, Consumer<Settings> change) {
        graph = graphs.get("graph");
        Settings settings = CatenaServer.defaultSettings();
        settings.port = 0;
        settings.evaluationTimeout = PATIENCE.toMillis();
        change.accept(settings);
        try {
            server = CatenaServer.start(settings, graphs);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        http = new Http(server.url());
    }

    int port() {
        return server.port();
    }

    synchronized Cluster cluster(Consumer<Cluster.Builder> change) {
        Cluster.Builder builder = Cluster.build("localhost").port(port()).minConnectionPoolSize(1);
        change.accept(builder);
        Cluster cluster = builder.create();
        clusters.add(cluster);
        return cluster;
    }

    synchronized Client client() {
        if (client == null) {
            client = cluster(builder -> {}).connect();
        }
        return client;
    }

    GraphTraversalSource g() {
        return traversal(client().getCluster());
    }

    /** Runs a script through the Java driver. */
    List<Object> run(String script) {
        return run(client(), script);
    }

    /** Counts the committed vertices with a label, without the server. */
    long committed(String label) {
        return graph.inTransaction(g -> g.V().hasLabel(label).count().next());
    }

    /** Adds a service that yields one value. */
    void addService(String name, Supplier<Object> body) {
        graph.getServiceRegistry()
                .registerService(new SimpleService(
                        name,
                        Map.of(),
                        List.of("value"),
                        false,
                        call -> List.of(body.get()).iterator()));
    }

    /** Returns once it sees every new connection. Added from another thread, it could miss the next. */
    void addToListener(ChannelHandler handler) {
        Channel listener = server.endpoint().watchdog().listeningChannel();
        listener.eventLoop().submit(() -> listener.pipeline().addFirst(handler)).syncUninterruptibly();
    }

    long openTransactions() {
        return GraphAccess.of(graph).store().metrics().openTransactions();
    }

    int runningQueries() {
        return server.endpoint().service().runner().queries().size();
    }

    static GraphTraversalSource traversal(Cluster cluster) {
        return AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(cluster, "g"));
    }

    static List<Object> run(Client client, String script) {
        return client.submit(script).all().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().stream()
                .map(Result::getObject)
                .toList();
    }

    /** The server's refusal of what a driver sends. */
    static ResponseException refusal(ThrowingCallable request) {
        Throwable thrown = Assertions.catchThrowable(request);
        ResponseException refusal = ExceptionUtils.throwableOfType(thrown, ResponseException.class);
        if (refusal == null) {
            throw new AssertionError("The server did not refuse it", thrown);
        }
        return refusal;
    }

    static Object codeOf(ResponseException refusal) {
        return refusal.getStatusAttributes().orElseThrow().get("code");
    }

    static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("Waited in vain until " + what);
            }
            Thread.sleep(10);
        }
    }

    @Override
    public void close() {
        // Closing a cluster idles for two seconds, which no test needs to wait for.
        clusters.forEach(Cluster::closeAsync);
        server.close();
    }
}
