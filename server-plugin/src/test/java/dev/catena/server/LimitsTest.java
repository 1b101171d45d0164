package dev.catena.server;

import static dev.catena.server.TestServer.ENDLESS;
import static dev.catena.server.TestServer.await;
import static dev.catena.server.TestServer.codeOf;
import static dev.catena.server.TestServer.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.internal.structure.SimpleService;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.SerTokens;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Size, nesting, time, numbers and slow readers. After each refusal the server still answers. */
class LimitsTest {
    private static final int MAX_BYTES = 100_000;
    private static final AtomicLong KILOBYTES_MADE = new AtomicLong();

    private static TestServer test;

    @BeforeAll
    static void start() {
        test = new TestServer(settings -> {
            settings.maxContentLength = MAX_BYTES;
            ServerOptions.set(settings, ServerOption.MAX_NESTING, 10);
            ServerOptions.set(settings, ServerOption.STALL_MILLIS, 500);
        });
        test.graph
                .getServiceRegistry()
                .registerService(new SimpleService(
                        "flood",
                        Map.of(),
                        List.of("value"),
                        false,
                        call -> Stream.generate(() -> KILOBYTES_MADE.incrementAndGet() + "x".repeat(1024))
                                .iterator()));
    }

    @AfterAll
    static void stop() {
        assertThat(test.run("g.inject(1)")).containsExactly(1);
        test.close();
    }

    @Test
    void aLargeRequestIsRefused() throws IOException {
        String script = "g.inject('" + "x".repeat(MAX_BYTES) + "')";
        Http.Answer answer = test.http.query(script);
        assertThat(answer.status()).isEqualTo(413);
        assertThat(answer.message()).contains("maxContentLength");
        try (RawSocket announced = new RawSocket(test.port());
                RawSocket websocket = RawSocket.websocket(test.port())) {
            announced.write(
                    "POST /query HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 999999\r\n\r\n");
            assertThat(announced.readToEnd()).startsWith("HTTP/1.1 413");
            websocket.announce(MAX_BYTES + 1);
            RawSocket.Frame close = websocket.receive();
            assertThat(close.opcode()).isEqualTo(RawSocket.CLOSE);
            assertThat(ByteBuffer.wrap(close.payload()).getShort()).isEqualTo((short) 1009);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 150})
    void deepNestingIsRefused(int depth) {
        assertThat(test.http
                        .query("g.inject(1)." + "not(".repeat(depth) + "is(1)" + ")".repeat(depth))
                        .status())
                .isEqualTo(413);
        String nested = "[".repeat(depth * 10) + "]".repeat(depth * 10);
        assertThat(test.http
                        .post("/cypher", "{\"query\":\"RETURN 1\",\"parameters\":{\"p\":" + nested + "}}")
                        .status())
                .isEqualTo(413);
        GraphTraversal<Object, Object> inner = __.is(1);
        for (int level = 0; level < depth; level++) {
            inner = __.not(inner);
        }
        GraphTraversal<Object, Object> deep = inner;
        assertThat(codeOf(refusal(() -> test.g().<Object>inject(1).filter(deep).toList())))
                .isEqualTo("limit");
    }

    @Test
    void whatWouldOverflowTheStackIsRefused() {
        assertThat(test.http
                        .query("RETURN " + "(".repeat(20_000) + "1" + ")".repeat(20_000))
                        .status())
                .isIn(400, 413);
        assertThat(test.http.query("g.V()" + ".in()".repeat(19_000)).status()).isEqualTo(413);
    }

    @Test
    void aClaimedLengthIsNotAllocated() throws IOException {
        UUID id = UUID.randomUUID();
        ByteBuffer message = binaryStart(id).putInt(Integer.MAX_VALUE - 8);
        try (RawSocket socket = RawSocket.websocket(test.port())) {
            socket.send(RawSocket.BINARY, message.array());
            ResponseMessage answer = new GraphBinaryMessageSerializerV1()
                    .deserializeResponse(Unpooled.wrappedBuffer(socket.receive().payload()));
            assertThat(answer.getRequestId()).isEqualTo(id);
            assertThat(answer.getStatus().getMessage()).contains("does not fit in the message");
        }
    }

    @Test
    void nonsenseGetsAnAnswerAndLeavesTheConnectionUsable() throws IOException {
        Random random = new Random(7);
        try (RawSocket socket = RawSocket.websocket(test.port())) {
            for (int round = 0; round < 300; round++) {
                ByteBuffer message = round % 3 == 0 ? ByteBuffer.allocate(round % 40) : binaryStart(UUID.randomUUID());
                while (message.hasRemaining()) {
                    message.put((byte) (random.nextInt(4) == 0 ? random.nextInt(48) : 0));
                }
                socket.send(round % 2 == 0 ? RawSocket.BINARY : RawSocket.TEXT, message.array());
                assertThat(socket.receive().opcode()).isNotEqualTo(RawSocket.CLOSE);
            }
            assertThat(socket.ask("g.inject(1)", null).path("code").asInt()).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aClientThatStopsReadingCostsABufferAndIsDropped(boolean websocket) throws Exception {
        KILOBYTES_MADE.set(0);
        try (RawSocket socket = websocket ? RawSocket.websocket(test.port()) : new RawSocket(test.port())) {
            if (websocket) {
                socket.submit("g.call('flood')", null);
            } else {
                socket.post("/query", "{\"query\":\"g.call('flood')\"}");
            }
            await("it has been dropped", () -> KILOBYTES_MADE.get() > 0 && test.runningQueries() == 0);
            // Most of this is the kernel's own buffer.
            assertThat(KILOBYTES_MADE).hasValueLessThan(16 << 10);
            assertThat(test.openTransactions()).isZero();
        }
    }

    @Test
    void timeIsLimitedAndNoClientCanAskForMoreThanTheMaximum() {
        try (TestServer hurried = new TestServer(settings -> {
            settings.evaluationTimeout = 100;
            ServerOptions.set(settings, ServerOption.MAX_TIMEOUT_MILLIS, 300);
        })) {
            assertThat(refusal(() -> hurried.run(ENDLESS)).getResponseStatusCode())
                    .isEqualTo(ResponseStatusCode.SERVER_ERROR_TIMEOUT);
            assertThat(hurried.http.query(ENDLESS).message()).contains("100 ms");
            assertThat(refusal(() -> hurried.g()
                            .with("evaluationTimeout", 200L)
                            .addV("Late")
                            .repeat(__.identity())
                            .iterate()))
                    .hasMessageContaining("200 ms");
            for (long asked : List.of(0L, Long.MAX_VALUE)) {
                assertThat(hurried.http
                                .post("/query", Map.of("query", ENDLESS, "timeoutMillis", asked))
                                .message())
                        .contains("300 ms");
            }
            assertThat(hurried.committed("Late")).isZero();
        }
    }

    @Test
    void aBusyServerRefusesWorkAndStillReportsAndCancels() throws Exception {
        try (TestServer small = new TestServer(settings -> {
            settings.gremlinPool = 1;
            settings.maxWorkQueueSize = 1;
            ServerOptions.set(settings, ServerOption.MAX_PENDING_BYTES, 10_000);
        })) {
            CompletableFuture<Http.Answer> first =
                    small.http.send("POST", "/query", Map.of("query", ENDLESS, "id", "x"));
            await("one runs", () -> small.openTransactions() == 1);
            assertThat(small.http
                            .query("g.inject('" + "x".repeat(10_000) + "')")
                            .message())
                    .contains("maxPendingBytes");
            CompletableFuture<Http.Answer> queued =
                    small.http.send("POST", "/query", Map.of("query", "g.addV('Queued')", "id", "y"));
            await("one waits", () -> small.http.get("/queries").text().contains("Queued"));
            assertThat(small.http.query("g.inject(1)").status()).isEqualTo(429);
            assertThat(small.http.get("/health").status()).isEqualTo(200);
            small.http.delete("/queries/y");
            assertThat(queued.join().status()).isEqualTo(409);
            small.http.delete("/queries/x");
            assertThat(first.join().status()).isEqualTo(409);
            assertThat(small.committed("Queued")).isZero();
        }
    }

    @Test
    void connectionsAreLimited() throws Exception {
        try (TestServer small = new TestServer(Map.of(ServerOption.MAX_CONNECTIONS, 1));
                RawSocket first = RawSocket.websocket(small.port());
                RawSocket second = new RawSocket(small.port())) {
            assertThat(second.upgrade("Host: localhost\r\n")).startsWith("HTTP/1.1 429");
            assertThat(first.ask("g.inject(1)", null).path("code").asInt()).isEqualTo(200);
        }
    }

    @Test
    void stoppingLetsARunningWriteCommitAndRefusesNewWork() throws Exception {
        TestServer stopping = new TestServer(Map.of(ServerOption.DRAIN_MILLIS, 60_000));
        CompletableFuture<Object> gate = new CompletableFuture<>();
        stopping.graph
                .getServiceRegistry()
                .registerService(new SimpleService(
                        "gate",
                        Map.of(),
                        List.of("value"),
                        false,
                        call -> List.of(gate.join()).iterator()));
        try (RawSocket socket = RawSocket.websocket(stopping.port())) {
            CompletableFuture<Http.Answer> running =
                    stopping.http.send("POST", "/query", Map.of("query", "g.call('gate').addV('Drained')"));
            await("it runs", () -> stopping.openTransactions() == 1);
            CompletableFuture<Void> stopped =
                    CompletableFuture.runAsync(stopping::close, work -> new Thread(work).start());
            await(
                    "new work is refused",
                    () -> socket.ask("g.inject(1)", null).toString().contains("stopping"));
            gate.complete(1);
            assertThat(running.join().text()).contains("Drained");
            stopped.join();
        }
    }

    @Test
    void aBusyPortAndBadSettingsAreNamed() {
        assertThatThrownBy(() -> new TestServer(settings -> settings.port = test.port()))
                .hasMessageContaining("localhost:" + test.port() + ": the port is in use");
        assertThatThrownBy(() -> new TestServer(Map.of(ServerOption.MAX_SESSIONS, "many")))
                .hasMessage("catena.server.maxSessions must be a whole number from 0, not many");
    }

    @Test
    void theShippedFileShowsEverySettingWithItsDefault() {
        Map<String, Object> shipped = CatenaServer.defaultSettings().processors.get(0).config;
        assertThat(shipped).hasSameSizeAs(ServerOption.values());
        assertThat(ServerOption.values())
                .allSatisfy(option -> assertThat(shipped.get(option.key()))
                        .hasToString(option.fallback().toString()));
    }

    private static ByteBuffer binaryStart(UUID id) {
        byte[] format = SerTokens.MIME_GRAPHBINARY_V1.getBytes(UTF_8);
        return ByteBuffer.allocate(120)
                .put((byte) format.length)
                .put(format)
                .put((byte) 0x81)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits());
    }
}
