package dev.catena.server;

import dev.catena.server.internal.Service;
import dev.catena.server.internal.endpoint.Endpoint;
import dev.catena.server.internal.net.Watchdog;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.server.AbstractChannelizer;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.handler.FrameMessageSizeEstimator;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Serves websockets and HTTP on one port, with Catena's guards, retries and routes. Requests never reach Gremlin
 * Server's own processors or script engines, so no setting of those can switch Groovy back on.
 */
public final class CatenaChannelizer extends AbstractChannelizer {
    /** A host option whose value is the {@link Owner} of a server that announces, drains and stops itself. */
    static final String OWN_SERVER = "catena.ownServer";

    /** Stops a server that can no longer answer. */
    interface Owner extends Consumer<IllegalStateException> {}

    private @Nullable Endpoint endpoint;

    /** For Gremlin Server, which makes it by name. */
    public CatenaChannelizer() {}

    @Override
    public void init(ServerGremlinExecutor executor) {
        super.init(executor);
        Service service = Service.start(settings, graphManager, gremlinExecutorService);
        Owner owner = (Owner) executor.getHostOptions().get(OWN_SERVER);
        try {
            service.admin().openAll();
            endpoint = new Endpoint(
                    service,
                    serializers,
                    authenticator,
                    channels,
                    connections -> new Watchdog(
                            (EventLoopGroup) scheduledExecutorService,
                            childSettings(),
                            connections,
                            owner != null ? owner : this::stopStockServer));
        } catch (RuntimeException e) {
            service.runner().close();
            throw e;
        }
        if (owner == null) {

            endpoint.announce(settings.port);
            endpoint.drainWithStockServer();
        }
    }

    @Override
    public void configure(ChannelPipeline pipeline) {
        Objects.requireNonNull(endpoint).accept(pipeline);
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
    Endpoint endpoint() {
        return endpoint;
    }

    /** What Gremlin Server gives the channels that it accepts. */
    private ServerBootstrap childSettings() {
        return new ServerBootstrap()
                .childOption(ChannelOption.MESSAGE_SIZE_ESTIMATOR, FrameMessageSizeEstimator.instance())
                .childOption(
                        ChannelOption.WRITE_BUFFER_WATER_MARK,
                        new WriteBufferWaterMark(settings.writeBufferLowWaterMark, settings.writeBufferHighWaterMark))
                .childOption(ChannelOption.ALLOCATOR, PooledByteBufAllocator.DEFAULT)
                .childHandler(this);
    }

    /** A plug-in cannot reach the server to stop it. Its shutdown hook can, where the process is the server's own. */
    private void stopStockServer(IllegalStateException failure) {
        LoggerFactory.getLogger(CatenaChannelizer.class).error(failure.getMessage(), failure.getCause());
        if (System.getProperty("sun.java.command", "").startsWith(GremlinServer.class.getName())) {
            System.exit(1);
        }
        Objects.requireNonNull(endpoint).drain();
    }
}
