package dev.catena.server;

import dev.catena.CatenaGraph;
import dev.catena.server.internal.Frontage;
import dev.catena.server.internal.config.ServerOptions;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.jspecify.annotations.Nullable;

/** A running Gremlin Server over open graphs. It owns them: they are closed with it, or when the JVM ends. */
public final class CatenaServer implements AutoCloseable {
    private final DrainingServer server;
    private final int port;
    private final String url;

    private CatenaServer(DrainingServer server, int port, String url) {
        this.server = server;
        this.port = port;
        this.url = url;
    }

    /** What {@code conf/gremlin-server.yaml} says as shipped. */
    public static Settings defaultSettings() {
        try (InputStream yaml = CatenaServer.class.getResourceAsStream("gremlin-server.yaml")) {
            return Settings.read(yaml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Starts listening. The graphs are closed if that fails.
     *
     * @param settings whose port may be 0 for any free one. Its {@code graphs} are replaced by the ones given
     * @param graphs by name, with sources as {@link CatenaGraphManager} binds them
     * @throws IOException if the address cannot be bound
     * @throws IllegalArgumentException if the settings are wrong or unsafe
     */
    public static CatenaServer start(Settings settings, Map<String, CatenaGraph> graphs) throws IOException {
        settings.graphs = new HashMap<>();
        settings.channelizer = CatenaChannelizer.class.getName();
        DrainingServer server = null;
        try {
            // Gremlin Server would bury a wrong setting in its log.
            new ServerOptions(settings);
            server = new DrainingServer(settings);
            ServerGremlinExecutor executor = server.getServerGremlinExecutor();
            executor.addHostOption(CatenaChannelizer.OWN_SERVER, true);
            graphs.forEach((name, graph) ->
                    CatenaGraphManager.bind(executor.getGraphManager(), name, graph, graphs.size() == 1));
            server.start().join();
            int port = ((InetSocketAddress)
                            Objects.requireNonNull(server.listener()).localAddress())
                    .getPort();
            return new CatenaServer(
                    server, port, Objects.requireNonNull(server.frontage()).announce(port));
        } catch (Exception e) {
            if (server == null) {
                graphs.values().forEach(CatenaGraph::close);
            } else {
                server.stop().join();
            }
            throw explain(e, settings);
        }
    }

    public int port() {
        return port;
    }

    /** Such as {@code http://localhost:8182}. */
    public String url() {
        return url;
    }

    /** Waits until the server has stopped and its graphs are closed. */
    public void awaitStop() throws InterruptedException {
        CountDownLatch stopped = new CountDownLatch(1);
        server.stopped.thenRun(stopped::countDown);
        stopped.await();
    }

    /** Stops listening, lets running requests finish, rolls sessions back and closes the graphs. */
    @Override
    public void close() {
        server.stop().join();
    }

    Frontage frontage() {
        return Objects.requireNonNull(server.frontage());
    }

    private static IOException explain(Exception failure, Settings settings) {
        Throwable root = ExceptionUtils.getRootCause(failure);
        if (String.valueOf(root.getMessage()).startsWith("Could not bind")) {
            return new IOException(
                    "Cannot listen on " + settings.host + ":" + settings.port
                            + ": the port is in use, or may not be bound",
                    failure);
        }
        IllegalArgumentException wrong = ExceptionUtils.throwableOfType(failure, IllegalArgumentException.class);
        throw wrong != null ? wrong : new IllegalArgumentException("Cannot start: " + root.getMessage(), failure);
    }

    /** Gremlin Server cuts connections when it stops. Its own shutdown hook calls this subclass too. */
    private static final class DrainingServer extends GremlinServer {
        private static final String LISTENER_FIELD = "serverSocketChannel";
        private static final long LOOP_STOP_SECONDS = 5;

        private final CompletableFuture<Void> stopped = new CompletableFuture<>();
        private boolean stopping;

        DrainingServer(Settings settings) {
            super(settings);
        }

        @Override
        public synchronized CompletableFuture<Void> stop() {
            // The shutdown hook is in place before the constructor has finished, and also if that fails.
            if (getServerGremlinExecutor() == null) {
                return CompletableFuture.completedFuture(null);
            }
            if (!stopping) {
                stopping = true;
                Channel listener = listener();
                if (listener != null) {
                    listener.close().awaitUninterruptibly();
                    forgetListener();
                }
                Frontage frontage = frontage();
                if (frontage != null) {
                    frontage.drain();
                }
                // Left to Gremlin Server, each group of event loops would first idle for two seconds.
                for (String group : new String[] {"bossGroup", "workerGroup"}) {
                    ((EventLoopGroup) Objects.requireNonNull(field(group)))
                            .shutdownGracefully(
                                    50, TimeUnit.SECONDS.toMillis(LOOP_STOP_SECONDS), TimeUnit.MILLISECONDS);
                }
                super.stop().thenRun(() -> stopped.complete(null));
            }
            return stopped;
        }

        @Nullable
        Frontage frontage() {
            return getChannelizer() instanceof CatenaChannelizer own ? own.frontage() : null;
        }

        @Nullable
        Channel listener() {
            return (Channel) field(LISTENER_FIELD);
        }

        /** Gremlin Server would close it again, and wait for word from an event loop that has ended. */
        private void forgetListener() {
            try {
                FieldUtils.writeField(this, LISTENER_FIELD, null, true);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }

        /** Gremlin Server has no way to ask for its socket, and so for the port that it was given. */
        private @Nullable Object field(String name) {
            try {
                return FieldUtils.readField(this, name, true);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
