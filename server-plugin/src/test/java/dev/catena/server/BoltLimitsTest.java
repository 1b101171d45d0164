package dev.catena.server;

import static dev.catena.server.RawBolt.BEGIN;
import static dev.catena.server.RawBolt.COMMIT;
import static dev.catena.server.RawBolt.DISCARD;
import static dev.catena.server.RawBolt.FAILURE;
import static dev.catena.server.RawBolt.HELLO;
import static dev.catena.server.RawBolt.LOGOFF;
import static dev.catena.server.RawBolt.LOGON;
import static dev.catena.server.RawBolt.NEWEST;
import static dev.catena.server.RawBolt.PULL;
import static dev.catena.server.RawBolt.RESET;
import static dev.catena.server.RawBolt.ROUTE;
import static dev.catena.server.RawBolt.RUN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.server.RawBolt.Structure;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.config.ServerOption;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bolt under the server's guards: passwords, origins, sizes, time-outs and clients that misbehave. */
class BoltLimitsTest {
    static final String ENDLESS =
            "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b WITH a WHERE a + b < 0 RETURN a";

    private static final String MANY_ROWS = "UNWIND range(1, 1000000) AS n RETURN n, 'some text to fill the row'";
    private static final Map<String, Object> NONE = Map.of();

    @Test
    void usersSignInAndKeepTheirRole(@TempDir Path folder) throws IOException {
        UsersFile.write(
                folder.resolve("users"),
                List.of(AccessTest.account("ada", false, "one"), AccessTest.account("bo", true, "two")));
        try (TestServer test = new TestServer(
                Map.of(ServerOption.USERS, folder.resolve("users").toString()))) {
            for (Map<String, Object> wrong : List.of(basic("ada", "two"), Map.<String, Object>of("scheme", "none"))) {
                try (RawBolt client = new RawBolt(test.port(), 0x0005)) {
                    client.send(HELLO, wrong);
                    client.send(RUN, "CREATE (:Stranger)", NONE, NONE);
                    assertThat(client.answer().code()).isEqualTo("Neo.ClientError.Security.Unauthorized");
                    assertThat(client.isClosed()).isTrue();
                }
            }
            try (RawBolt client = new RawBolt(test.port(), NEWEST)) {
                client.ask(HELLO, NONE).succeeded();
                client.ask(LOGON, basic("bo", "two")).succeeded();
                assertThat(client.run("CREATE ()").code()).isEqualTo("Neo.ClientError.Security.Forbidden");
                assertThat(client.run("RETURN 1", NONE, Map.of("imp_user", "ada"))
                                .code())
                        .isEqualTo("Neo.ClientError.Security.Forbidden");
                client.ask(LOGOFF).succeeded();
                client.ask(LOGON, basic("ada", "one")).succeeded();
                client.run("CREATE ()").succeeded();
                client.ask(LOGOFF).succeeded();
                assertThat(client.ask(RUN, "RETURN 1", NONE, NONE).tag()).isEqualTo(FAILURE);
                assertThat(client.isClosed()).isTrue();
            }
            assertThat(test.committed("Stranger")).isZero();
        }
    }

    private static Map<String, Object> basic(String name, String password) {
        return Map.of("scheme", "basic", "principal", name, "credentials", password);
    }

    @Test
    void openTransactionsAndSlowReadersHoldNoWorker() throws Exception {
        List<RawBolt> clients = new ArrayList<>();
        try (TestServer test = new TestServer(settings -> settings.gremlinPool = 1)) {
            for (int count = 0; count < 300; count++) {
                RawBolt client = RawBolt.signedIn(test.port());
                clients.add(client);
                client.ask(BEGIN, NONE).succeeded();
                client.run("CREATE (:Open)").succeeded();
            }
            for (RawBolt slow : clients.subList(0, 2)) {
                slow.send(RUN, MANY_ROWS, NONE, NONE);
                slow.send(PULL, Map.of("n", -1));
                slow.answer().succeeded();
            }
            clients.get(2).ask(COMMIT).succeeded();
            assertThat(test.runningQueries()).isEqualTo(2);
            List<List<Object>> rows = clients.get(0).answer().succeeded().rows();
            assertThat(IntStream.range(0, 1_000_000)
                            .allMatch(row -> rows.get(row).get(0).equals(row + 1L)))
                    .isTrue();
            for (RawBolt client : clients) {
                client.close();
            }
            TestServer.await("all has ended", () -> test.openTransactions() == 0 && test.runningQueries() == 0);
            assertThat(test.committed("Open")).isEqualTo(1);
        }
    }

    @Test
    void transactionsEndAtTheirLimits() throws Exception {
        try (TestServer test = new TestServer(Map.of(ServerOption.SESSION_IDLE_MILLIS, 1500L));
                RawBolt client = RawBolt.signedIn(test.port())) {
            assertThat(client.run(ENDLESS, NONE, Map.of("tx_timeout", 50)).code())
                    .isEqualTo("Neo.ClientError.Transaction.TransactionTimedOut");
            client.ask(BEGIN, NONE).succeeded();
            client.run("CREATE (:Idle)");
            TestServer.await("it is rolled back", () -> test.openTransactions() == 0);
            assertThat(client.ask(COMMIT).metadata().get("message").toString()).contains("sessionIdleMillis");
            assertThat(test.committed("Idle")).isZero();
        }
    }

    @Test
    void anOpenResultIsListedAndCanBeCancelled() throws Exception {
        try (TestServer test = new TestServer();
                RawBolt client = RawBolt.signedIn(test.port())) {
            client.ask(RUN, MANY_ROWS, NONE, NONE).succeeded();
            String id = test.http.get("/queries").json().get(0).get("id").asText();
            test.http.send("DELETE", "/queries/" + id, null).join();
            TestServer.await("it is rolled back", () -> test.openTransactions() == 0);
            assertThat(client.ask(PULL, Map.of("n", 1)).code()).isEqualTo("Neo.ClientError.Transaction.Terminated");
        }
    }

    @Test
    void aSecondPortAndAWebsocketSpeakItToo() throws IOException {
        int second;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            second = free.getLocalPort();
        }
        try (TestServer test = new TestServer(Map.of(ServerOption.BOLT_PORT, second));
                RawBolt client = RawBolt.signedIn(second);
                RawSocket page = new RawSocket(test.port());
                RawSocket stranger = new RawSocket(second)) {
            assertThat(client.value("RETURN 1")).isEqualTo(1L);
            assertThat(stranger.upgrade("/", "Host: localhost\r\nOrigin: https://elsewhere.test\r\n"))
                    .startsWith("HTTP/1.1 403");
            assertThat(page.upgrade("/", "Host: localhost\r\n")).startsWith("HTTP/1.1 101");
            page.send(RawSocket.BINARY, RawBolt.handshake(0x0404));
            assertThat(page.receive().payload()).containsExactly(0, 0, 4, 4);
            page.send(RawSocket.BINARY, RawBolt.chunked(RawBolt.encode(Structure.of(HELLO, NONE))));
            assertThat(new String(page.receive().payload(), StandardCharsets.ISO_8859_1))
                    .contains("Neo4j/");
            assertThatThrownBy(() -> new TestServer(Map.of(ServerOption.BOLT_PORT, second)))
                    .hasMessageContaining("in use");
        }
    }

    @Test
    void sizesAndNestingAreCheckedBeforeAnythingIsMade() throws IOException {
        try (TestServer test = new TestServer(settings -> settings.maxContentLength = 1 << 20)) {
            for (String value :
                    List.of("D67FFFFFFF", "DAFFFFFFFF", "D27FFFFFFF", "CEFFFFFFFF", "81FF", "A10101", "C7")) {
                try (RawBolt client = RawBolt.signedIn(test.port())) {
                    client.write(
                            RawBolt.chunked(HexFormat.of().parseHex("B3108952455455524E202476A18176" + value + "A0")));
                    assertThat(client.answer().code()).as(value).isEqualTo("Neo.ClientError.Request.InvalidFormat");
                }
            }
            try (RawBolt client = RawBolt.signedIn(test.port())) {
                client.write(RawBolt.chunked(HexFormat.of().parseHex("B31080A18176" + "91".repeat(500_000) + "00A0")));
                assertThat(client.answer().metadata().toString()).contains("maxNesting");
                client.ask(RESET).succeeded();
                assertThat(client.run("RETURN $v", Map.of("v", Structure.of('D', Long.MAX_VALUE)), NONE)
                                .code())
                        .isEqualTo("Neo.ClientError.Request.Invalid");
                client.send(RUN, "RETURN $v", Map.of("v", "x".repeat(1 << 20)), NONE);
                assertThat(client.answer().metadata().toString()).contains("maxContentLength");
            }
        }
    }

    @Test
    void noMangledMessageHarmsTheServerOrGoesUnanswered() throws Exception {
        List<byte[]> sound = Stream.of(
                        Structure.of(
                                RUN,
                                "RETURN $v",
                                Map.of(
                                        "v",
                                        List.of(
                                                1,
                                                2.0,
                                                "é",
                                                Structure.of('i', 1, 2, "UTC"),
                                                Structure.of('E', 1, 2, 3, 4),
                                                Structure.of('X', 4326, 1.0, 2.0))),
                                Map.of("db", "neo4j")),
                        Structure.of(BEGIN, Map.of("tx_timeout", 9999, "bookmarks", List.of("b"), "tx_metadata", NONE)),
                        Structure.of(PULL, Map.of("n", 1, "qid", -1)),
                        Structure.of(DISCARD, Map.of("n", -1)),
                        Structure.of(ROUTE, NONE, List.of(), NONE),
                        Structure.of(COMMIT))
                .map(RawBolt::encode)
                .toList();
        Random random = new Random(Long.getLong("seed", 0));
        Set<Object> codes = new HashSet<>();
        try (TestServer test = new TestServer()) {
            RawBolt client = RawBolt.signedIn(test.port());
            for (int round = 0; round < Integer.getInteger("rounds", 2000); round++) {
                byte[] message = sound.get(random.nextInt(2) * random.nextInt(sound.size()))
                        .clone();
                for (int flips = random.nextInt(3); flips > 0; flips--) {
                    message[random.nextInt(message.length)] = (byte) random.nextInt(256);
                }
                client.write(RawBolt.chunked(message));
                // A goodbye gets no answer.
                Object code = message.length == 2 && message[0] == (byte) 0xB0 && message[1] == 2
                        ? "InvalidFormat"
                        : client.answer().code();
                codes.add(code);
                if (code != null && code.toString().matches(".*(InvalidFormat|Unauthorized)") || message[1] == LOGOFF) {
                    client.close();
                    client = RawBolt.signedIn(test.port());
                } else if (code != null) {
                    client.ask(RESET).succeeded();
                }
            }
            client.close();
            TestServer.await("all has ended", () -> test.openTransactions() == 0 && test.runningQueries() == 0);
        }
        assertThat(codes)
                .hasSizeGreaterThan(4)
                .allMatch(code -> code == null || !code.toString().matches(".*(DatabaseError|ExecutionFailed).*"));
    }
}
