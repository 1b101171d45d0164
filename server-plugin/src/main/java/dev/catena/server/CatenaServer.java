package dev.catena.server;

import dev.catena.CatenaGraph;
import dev.catena.server.internal.config.ServerOptions;
import dev.catena.server.internal.endpoint.Endpoint;
import io.netty.channel.ServerChannel;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;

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
            server = new DrainingServer(settings, graphs.values());
            ServerGremlinExecutor executor = server.getServerGremlinExecutor();

            graphs.forEach((name, graph) ->
                    CatenaGraphManager.bind(executor.getGraphManager(), name, graph, graphs.size() == 1));
            server.start().join();
            ServerChannel listener = Objects.requireNonNull(server.listener());
            int port = ((InetSocketAddress) listener.localAddress()).getPort();
            Endpoint endpoint = Objects.requireNonNull(server.endpoint());
            endpoint.watchdog().watch(listener);
            return new CatenaServer(server, port, endpoint.announce(port));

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

    /**
     * Waits until the server has stopped and its graphs are closed.
     *
     * @throws IllegalStateException if it stopped by itself, because it could no longer answer
     */
    public void awaitStop() throws InterruptedException {
        server.awaitStop();
    }

    /** Stops listening, lets running requests finish, rolls sessions back and closes the graphs. */
    @Override
    public void close() {
        server.stop().join();
    }

    Endpoint endpoint() {
        return Objects.requireNonNull(server.endpoint());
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
}
