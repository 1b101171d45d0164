package dev.catena.server;

import static dev.catena.server.TestServer.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.CatenaGraph;
import dev.catena.internal.structure.GraphAccess;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.storage.internal.Fault;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.nio.NioEventLoop;
import io.netty.channel.nio.NioTask;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After an Error in the network layer the server answers, or else it has stopped and says why. */
@Timeout(120)
class NetworkFailureTest {
    private final CatenaGraph graph = CatenaGraph.open();
    private final TestServer test = new TestServer(graph, settings -> settings.threadPoolWorker = 1);

    @AfterEach
    void stop() {
        test.close();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLoopGoesOnAfterErrorsThatLeaveIt(boolean boss) throws Exception {
        EventLoop loop = boss ? listener().eventLoop() : workerLoop();
        for (int round = 0; round < 3; round++) {
            throwOutOf((NioEventLoop) loop);
        }
        awaitAnswer();
        assertThat(loop.isShuttingDown()).isFalse();
    }

    @Test
    void aClientOfALoopThatFailedIsNotLeftWaiting() throws Exception {
        EventLoop loop = workerLoop();
        CompletableFuture<Http.Answer> waiting = test.http.send("POST", "/query", Map.of("query", TestServer.ENDLESS));
        await("it runs", () -> test.runningQueries() == 1);
        throwOutOf((NioEventLoop) loop);
        assertThatThrownBy(waiting::join).hasCauseInstanceOf(IOException.class);
        await("it is cancelled", () -> test.runningQueries() == 0);
    }

    /** These are what Netty does to the socket when accepting throws. */
    @Test
    void aSocketThatWasPausedOrClosedListensAgain() throws Exception {
        listener().config().setAutoRead(false);
        awaitAnswer();
        for (int round = 0; round < 2; round++) {
            listener().close().sync();
            awaitAnswer();
        }
    }

    @Test
    void aThreadThatEndsStopsTheServer() throws Exception {
        workerLoop().shutdownGracefully(0, 0, TimeUnit.SECONDS);
        assertThatThrownBy(test.server::awaitStop).hasMessageContaining("a network thread has ended");
        assertThat(GraphAccess.of(graph).store().faults())
                .extracting(Fault::type)
                .contains(Fault.Type.STOPPED);
    }

    @Test
    void aQueryThatIgnoresItsInterruptDoesNotHoldUpTheStop() throws Exception {
        CompletableFuture<Void> entered = new CompletableFuture<>();
        CompletableFuture<Object> gate = new CompletableFuture<>();
        try (TestServer stuck = new TestServer(Map.of(ServerOption.DRAIN_MILLIS, 0))) {
            stuck.addService("gate", () -> {
                entered.complete(null);
                return gate.join();
            });
            CompletableFuture<Http.Answer> waiting =
                    stuck.http.send("POST", "/query", Map.of("query", "g.call('gate')"));
            await("it is at the gate", entered::isDone);
            // Gremlin Server by itself waits for 30 seconds.
            CompletableFuture.runAsync(stuck::close, work -> new Thread(work).start())
                    .get(25, TimeUnit.SECONDS);
            assertThatThrownBy(waiting::join).hasCauseInstanceOf(IOException.class);
        } finally {
            gate.complete(1);
        }
    }

    private Channel listener() {
        return test.server.endpoint().watchdog().listeningChannel();
    }

    private EventLoop workerLoop() throws Exception {
        CompletableFuture<Channel> accepted = new CompletableFuture<>();
        test.addToListener(new ChannelInboundHandlerAdapter() {
            @Override
            public void channelRead(ChannelHandlerContext context, Object child) {
                context.fireChannelRead(child);
                accepted.complete((Channel) child);
            }
        });
        awaitAnswer();
        return accepted.join().eventLoop();
    }

    /** On a new connection. */
    private void awaitAnswer() throws Exception {
        await("the server answers", () -> {
            Http fresh = new Http(test.server.url(), Http.builder().build(), List.of());
            return fresh.send("POST", "/query", Map.of("query", "g.inject(1)"))
                    .handle((answer, failure) -> failure == null && answer.status() == 200)
                    .join();
        });
    }

    /** Netty catches no Error of a task that waits for a channel of its own. */
    private static void throwOutOf(NioEventLoop loop) throws IOException {
        CompletableFuture<Void> thrown = new CompletableFuture<>();
        Pipe pipe = Pipe.open();
        try (Pipe.SourceChannel source = pipe.source();
                Pipe.SinkChannel sink = pipe.sink()) {
            loop.register(source.configureBlocking(false), SelectionKey.OP_READ, new NioTask<>() {
                @Override
                public void channelReady(SelectableChannel channel, SelectionKey key) {
                    throw new OutOfMemoryError("in the loop");
                }

                @Override
                public void channelUnregistered(SelectableChannel channel, Throwable cause) {
                    thrown.complete(null);
                }
            });
            sink.write(ByteBuffer.allocate(1));
            thrown.join();
        }
    }
}
