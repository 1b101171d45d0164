package dev.catena.benchmarks.catena;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;

/** TinkerPop's own server over any graph, on a free port of loopback, and the Java driver connected to it. */
final class StockServer implements AutoCloseable {
    private final GremlinServer server;
    private final Cluster driver;

    /** It has a worker and a connection for each client, so that none waits for another's commit. */
    StockServer(Graph graph, int clients) {
        Settings settings = new Settings();
        settings.host = InetAddress.getLoopbackAddress().getHostAddress();
        settings.port = freePort();
        settings.gremlinPool = clients;
        settings.threadPoolWorker = 2;
        settings.scriptEngines.clear();
        Settings.SerializerSettings binary = new Settings.SerializerSettings();
        binary.className = GraphBinaryMessageSerializerV1.class.getName();
        settings.serializers = List.of(binary);
        server = new GremlinServer(settings);
        GraphManager graphs = server.getServerGremlinExecutor().getGraphManager();
        graphs.putGraph("graph", graph);
        graphs.putTraversalSource("g", graph.traversal());
        try {
            server.start().join();
        } catch (Exception e) {
            server.stop().join();
            throw new IllegalStateException(e);
        }
        driver = Cluster.build(settings.host)
                .port(settings.port)
                .minConnectionPoolSize(clients)
                .maxConnectionPoolSize(clients)
                .create();
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    GraphTraversalSource connect() {
        return AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(driver, "g"));
    }

    @Override
    public void close() {
        driver.close();
        server.stop().join();
    }
}
