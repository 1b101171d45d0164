package dev.catena.server;

import dev.catena.server.internal.Frontage;
import dev.catena.server.internal.Service;
import io.netty.channel.ChannelPipeline;
import java.util.Objects;
import org.apache.tinkerpop.gremlin.server.AbstractChannelizer;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Serves websockets and HTTP on one port, with Catena's guards, retries and routes. Requests never reach Gremlin
 * Server's own processors or script engines, so no setting of those can switch Groovy back on.
 */
public final class CatenaChannelizer extends AbstractChannelizer {
    /** A host option that says the server is a {@link CatenaServer}, which announces and drains itself. */
    static final String OWN_SERVER = "catena.ownServer";

    private @Nullable Frontage frontage;

    /** For Gremlin Server, which makes it by name. */
    public CatenaChannelizer() {}

    @Override
    public void init(ServerGremlinExecutor executor) {
        super.init(executor);
        Service service = Service.start(settings, graphManager, gremlinExecutorService, scheduledExecutorService);
        frontage = new Frontage(service, serializers, authenticator, channels);
        if (!executor.getHostOptions().containsKey(OWN_SERVER)) {
            frontage.announce(settings.port);
            frontage.drainWithStockServer();
        }
    }

    @Override
    public void configure(ChannelPipeline pipeline) {
        Objects.requireNonNull(frontage).accept(pipeline);
    }

    @Override
    public void finalize(ChannelPipeline pipeline) {
        pipeline.remove(PIPELINE_OP_SELECTOR);
        pipeline.remove(PIPELINE_OP_EXECUTOR);
    }

    @Override
    public boolean supportsIdleMonitor() {
        return true;
    }

    /** Null unless {@link #init} has succeeded. */
    @Nullable
    Frontage frontage() {
        return frontage;
    }
}
