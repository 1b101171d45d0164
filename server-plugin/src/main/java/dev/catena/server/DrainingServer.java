package dev.catena.server;

import dev.catena.CatenaGraph;
import dev.catena.server.internal.endpoint.Endpoint;
import dev.catena.server.internal.net.ErrorLog;
import dev.catena.server.internal.run.Workers;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A Gremlin Server that lets requests finish when it stops, where the stock one cuts their connections, and that stops
 * by itself when it can no longer answer. The stock one's shutdown hook calls this subclass too.
 */
final class DrainingServer extends GremlinServer {
    private static final Logger LOG = LoggerFactory.getLogger(DrainingServer.class);
    private static final String LISTENER_FIELD = "serverSocketChannel";
    private static final long LOOP_STOP_SECONDS = 5;

    /** How long a failed server may take to stop. What failed may keep it from ever finishing. */
    private static final long FAILED_STOP_MILLIS = 20_000;

    private static final long POLL_MILLIS = 50;

    private final List<CatenaGraph> graphs;
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private volatile @Nullable IllegalStateException failure;
    private boolean stopping;

    DrainingServer(Settings settings, Collection<CatenaGraph> graphs) {
        super(settings, new Workers(settings));
        this.graphs = List.copyOf(graphs);
        getServerGremlinExecutor().addHostOption(CatenaChannelizer.OWN_SERVER, (CatenaChannelizer.Owner) this::fail);
    }

    @Override
    public synchronized CompletableFuture<Void> stop() {
        // The shutdown hook is in place before the constructor has finished, and also if that fails.
        if (getServerGremlinExecutor() == null) {
            return CompletableFuture.completedFuture(null);
        }
        if (!stopping) {
            stopping = true;
            try {
                stopInOrder();
            } catch (RuntimeException | Error e) {
                ErrorLog.write(LOG, e);
                closeGraphs();
            }
        }
        return stopped;
    }

    /** It polls, because any other way to wait allocates, and this must work in a full heap. */
    void awaitStop() throws InterruptedException {
        long failedMillis = 0;
        while (!stopped.isDone() && failedMillis < FAILED_STOP_MILLIS) {
            Thread.sleep(POLL_MILLIS);
            failedMillis += failure == null ? 0 : POLL_MILLIS;
        }
        IllegalStateException reason = failure;
        if (reason != null) {
            stopped.complete(null);
            throw reason;
        }
    }

    @Nullable
    Endpoint endpoint() {
        return getChannelizer() instanceof CatenaChannelizer own ? own.endpoint() : null;
    }

    /** The socket that Gremlin Server bound. */
    @Nullable
    ServerChannel listener() {
        return (ServerChannel) field(LISTENER_FIELD);
    }

    private void stopInOrder() {
        forgetListener();
        try {
            Endpoint endpoint = endpoint();
            if (endpoint != null) {
                endpoint.drain();
            }
        } finally {
            // Left to Gremlin Server, each group of event loops would first idle for two seconds.
            for (String group : new String[] {"bossGroup", "workerGroup"}) {
                ((EventLoopGroup) Objects.requireNonNull(field(group)))
                        .shutdownGracefully(50, TimeUnit.SECONDS.toMillis(LOOP_STOP_SECONDS), TimeUnit.MILLISECONDS);
            }
            super.stop().thenRun(() -> stopped.complete(null));
        }
    }

    private void fail(IllegalStateException reason) {
        failure = reason;
        stop();
        // Gremlin Server would first wait for network threads that may never end.
        closeGraphs();
        LOG.error(reason.getMessage(), reason.getCause());
    }

    private void closeGraphs() {
        try {
            graphs.forEach(CatenaGraph::close);
            Endpoint endpoint = endpoint();
            if (endpoint != null) {
                endpoint.service()
                        .graphs()
                        .all()
                        .forEach(served -> served.graph().close());
            }

        } finally {
            stopped.complete(null);
        }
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
