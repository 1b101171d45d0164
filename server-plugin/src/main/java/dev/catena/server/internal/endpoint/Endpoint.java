package dev.catena.server.internal.endpoint;

import dev.catena.internal.structure.Member;
import dev.catena.server.internal.ServerNote;
import dev.catena.server.internal.Service;
import dev.catena.server.internal.access.OriginCheck;
import dev.catena.server.internal.access.SignIn;
import dev.catena.server.internal.bolt.BoltConnection;
import dev.catena.server.internal.bolt.BoltDetector;
import dev.catena.server.internal.bolt.BoltFrames;
import dev.catena.server.internal.config.HeapLimits;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.driver.Formats;
import dev.catena.server.internal.driver.SocketConnection;
import dev.catena.server.internal.http.BodyLimit;
import dev.catena.server.internal.http.HttpConnection;
import dev.catena.server.internal.http.Route;
import dev.catena.server.internal.http.Router;
import dev.catena.server.internal.load.ImportRoutes;
import dev.catena.server.internal.net.Connections;
import dev.catena.server.internal.net.Watchdog;
import dev.catena.server.internal.route.Routes;
import dev.catena.server.internal.run.ServedGraph;
import dev.catena.server.internal.workbench.WorkbenchRoutes;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ServerChannel;
import io.netty.channel.group.ChannelGroup;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.auth.Authenticator;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Everything that answers on one server's port, from the first connection to the drain. */
public final class Endpoint {
    private static final Logger LOG = LoggerFactory.getLogger(Endpoint.class);
    private static final long LAST_WRITES_SECONDS = 2;

    /** Gremlin Server tells only its processors that it is stopping, and those are shared by the whole JVM. */
    private static final Set<Endpoint> IN_STOCK_SERVERS = ConcurrentHashMap.newKeySet();

    private final Service service;
    private final ChannelGroup connections;
    private final SignIn signIn;
    private final OriginCheck originCheck;
    private final Formats formats;
    private final Router router;
    private final Set<Path> announced = ConcurrentHashMap.newKeySet();
    private final Connections guarded = new Connections(this::forget);
    private final Watchdog watchdog;
    private volatile @Nullable FaultLog faultLog;

    public Endpoint(
            Service service,
            Map<String, MessageSerializer<?>> serializers,
            Authenticator authenticator,
            ChannelGroup connections,
            Function<Connections, Watchdog> watchdogs) {
        this.service = service;
        this.connections = connections;
        Settings settings = service.settings();
        if (settings.authorization.authorizer != null) {
            throw new IllegalArgumentException("Catena does not call an authorizer. Remove that setting, and give"
                    + " users the read-only role in " + ServerOption.USERS.key());
        }
        signIn = new SignIn(service.options().path(ServerOption.USERS), authenticator);
        originCheck = new OriginCheck(settings.host, signIn.isRequired(), service.options());
        if (!originCheck.isLoopback() && !(signIn.isRequired() && usesTls())) {
            LOG.warn(
                    signIn.isRequired()
                            ? "Passwords and data cross the network unencrypted, because TLS is off"
                            : "Anyone who can reach this port can read and change the graph");
        }
        formats = new Formats(serializers, service.options().number(ServerOption.MAX_NESTING));
        List<Route> routes = new ArrayList<>(Routes.all(service, formats, connections));
        routes.addAll(new WorkbenchRoutes(service).routes());
        routes.addAll(new ImportRoutes(service).routes());
        router = new Router(routes);
        watchdog = watchdogs.apply(guarded);
        long boltPort = service.options().number(ServerOption.BOLT_PORT);
        if (boltPort != 0) {
            watchdog.listenAlso(new InetSocketAddress(settings.host, Math.toIntExact(boltPort)));
        }
    }

    public static void drainStockServers() {
        IN_STOCK_SERVERS.forEach(Endpoint::drain);
    }

    public void drainWithStockServer() {
        IN_STOCK_SERVERS.add(this);
    }

    public Service service() {
        return service;
    }

    public Router router() {
        return router;
    }

    public Watchdog watchdog() {
        return watchdog;
    }

    public void accept(ChannelPipeline pipeline) {
        Settings settings = service.settings();
        Channel channel = pipeline.channel();
        // A stock Gremlin Server shows its listening socket in no other way.
        watchdog.watch((ServerChannel) channel.parent());
        channel.closeFuture().addListener(closed -> forget(channel));

        boolean surplus = connections.size() >= service.options().number(ServerOption.MAX_CONNECTIONS);
        Supplier<ChannelHandler> bolt = () -> new BoltConnection(service, signIn, surplus);
        List<ChannelHandler> http = List.of(
                new HttpServerCodec(settings.maxInitialLineLength, settings.maxHeaderSize, settings.maxChunkSize),
                new HttpServerKeepAliveHandler(),
                new BodyLimit(HeapLimits.requestBytes(settings)),
                new HttpConnection(
                        router,
                        originCheck,
                        signIn,
                        HeapLimits.requestBytes(settings),
                        surplus,
                        (path, user, userAgent) -> path.equals(HttpConnection.GREMLIN_PATH)
                                ? List.of(
                                        new WebSocketFrameAggregator(HeapLimits.requestBytes(settings)),
                                        new SocketConnection(service, formats, signIn, user, userAgent))
                                : List.of(new BoltFrames(), bolt.get())));
        pipeline.addLast(new BoltDetector(http, bolt));
        http.forEach(pipeline::addLast);
        guarded.ready(channel);
    }

    /** Leaves the server's URL beside each store, and gives it. */
    public String announce(int port) {
        String host = service.settings().host;
        String reachable = host.equals("0.0.0.0") || host.equals("::") ? "localhost" : host;
        String url = (usesTls() ? "https://" : "http://")
                + (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + port;

        String advertised = service.options().text(ServerOption.ADVERTISED_ADDRESS);
        for (ServedGraph graph : service.graphs().all()) {
            if (graph.access().store() instanceof Member member) {
                member.announce(advertised.isEmpty() ? ":" + port : advertised);
            }
            announce(graph, url);
        }
        service.admin().onCreated(graph -> announce(graph, url));
        faultLog = new FaultLog(service.graphs());
        return url;
    }

    private void announce(ServedGraph graph, String url) {
        Path directory = graph.access().settings().directory();
        if (directory != null) {
            announced.add(directory);
            ServerNote.write(
                    directory,
                    new ServerNote.Address(
                            url, graph.name().equals(service.graphs().implied()) ? null : graph.name()));
            FaultLog.LOG.info("Graph '{}' is served at {} from {}", graph.name(), url, directory);
        }
    }

    /** Stops listening, lets running requests finish and their answers leave, then closes every connection. */
    public void drain() {
        IN_STOCK_SERVERS.remove(this);
        FaultLog faults = faultLog;
        if (faults != null) {
            faults.close();
        }
        watchdog.close(TimeUnit.SECONDS.toMillis(LAST_WRITES_SECONDS));
        try {
            service.runner().drain();
            connections.writeAndFlush(Unpooled.EMPTY_BUFFER).await(LAST_WRITES_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        connections.close();
        signIn.close();
        announced.forEach(ServerNote::remove);
    }

    private void forget(Channel closed) {
        service.runner().sessions().closeAllOf(closed, false);
        service.runner().queries().cancelAllOf(closed);
        connections.remove(closed);
    }

    private boolean usesTls() {
        return service.settings().optionalSsl().map(ssl -> ssl.enabled).orElse(false);
    }
}
