package dev.catena.server;

import static dev.catena.server.TestServer.codeOf;
import static dev.catena.server.TestServer.refusal;
import static dev.catena.server.TestServer.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.catena.server.internal.access.OriginCheck;
import dev.catena.server.internal.access.PasswordHash;
import dev.catena.server.internal.access.User;
import dev.catena.server.internal.access.UsersFile;
import dev.catena.server.internal.access.UsersFile.Account;
import dev.catena.server.internal.config.ServerOption;
import dev.catena.server.internal.config.ServerOptions;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Passwords, roles, TLS, and the checks of address, Host and Origin. */
class AccessTest {
    private static final List<Account> ACCOUNTS =
            List.of(account("ada", false, "pa:ss é"), account("bo", true, "read"));

    @TempDir
    static Path folder;

    private static Path users;
    private static TestServer test;
    private static Cluster reader;

    @BeforeAll
    static void start() throws IOException {
        users = folder.resolve("users");
        UsersFile.write(users, ACCOUNTS);
        test = new TestServer(Map.of(
                ServerOption.USERS, users.toString(),
                ServerOption.ALLOWED_HOSTS, List.of("graph.test"),
                ServerOption.ALLOWED_ORIGINS, List.of("https://app.test")));
        test.graph.inTransaction(g -> g.addV("Only").next());
        reader = test.cluster(builder -> builder.credentials("bo", "read"));
    }

    @AfterAll
    static void stop() {
        test.close();
    }

    @Test
    void websocketsAndHttpTakeTheSamePasswords() throws IOException {
        Client ada = test.cluster(
                        builder -> builder.credentials("ada", "pa:ss é").maxConnectionPoolSize(1))
                .connect();
        IntStream.range(0, 3)
                .mapToObj(n -> ada.submit("g.inject(1)").all())
                .toList()
                .forEach(answer -> assertThat(answer.join()).hasSize(1));
        assertThat(test.http.as("ada", "pa:ss é").get("/whoami").text())
                .contains("\"user\":\"ada\"", "\"readOnly\":false");

        for (List<String> wrong : List.of(List.of("ada", "read"), List.of("nobody", "pa:ss é"))) {
            Client client = test.cluster(builder -> builder.credentials(wrong.get(0), wrong.get(1)))
                    .connect();
            assertThat(codeOf(refusal(() -> run(client, "g.V()")))).isEqualTo("unauthenticated");
            assertThat(test.http.as(wrong.get(0), wrong.get(1)).query("g.V()").message())
                    .isEqualTo("Wrong user name or password");
        }
        try (RawSocket anonymous = RawSocket.websocket(test.port())) {
            assertThat(anonymous.ask("g.addV('Anonymous')", null).path("code").asInt())
                    .isEqualTo(407);
        }
        try (RawSocket wrong = new RawSocket(test.port())) {
            assertThat(wrong.upgrade("Host: localhost\r\nAuthorization: Basic eDp5\r\n"))
                    .startsWith("HTTP/1.1 401");
        }
        assertThat(test.committed("Anonymous")).isZero();
        assertThat(Files.readString(users)).contains("pbkdf2-sha256$").doesNotContain("pa:ss");
    }

    @Test
    void aPageCanAskForThePasswordItself() {
        assertThat(test.http.get("/whoami").header("www-authenticate")).startsWith("Basic");
        Http.Answer answer = test.http.with("X-Requested-With", "page").get("/whoami");
        assertThat(answer.status()).isEqualTo(401);
        assertThat(answer.header("www-authenticate")).isNull();
    }

    @Test
    void aChangedPasswordEndsTheOldOneAtOnce() throws IOException {
        for (String password : List.of("old", "new")) {
            List<Account> accounts = new ArrayList<>(ACCOUNTS);
            accounts.add(account("cy", false, password));
            UsersFile.write(users, accounts);
            Files.setLastModifiedTime(users, FileTime.fromMillis(1000L * password.hashCode()));
            assertThat(test.http.as("cy", password).get("/whoami").status()).isEqualTo(200);
        }
        assertThat(test.http.as("cy", "old").get("/whoami").status()).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g.addV()",
                "g.withoutStrategies(ReadOnlyStrategy).V().sideEffect(drop())",
                "g.V().property('a', 1).iterate(); g.tx().commit()",
                "g.call('catena.index.create', ['label': 'Only', 'key': 'a'])",
                "g.call('cypher', ['query': 'CREATE ()']); g.tx().commit()",
                "g.call('cypher', ['query': 'CALL { CREATE () } IN TRANSACTIONS'])",
                "MATCH (n) SET n.a = 1",
                "CREATE INDEX FOR (n:Only) ON (n.a)"
            })
    void aReaderCannotWrite(String query) {
        assertThat(test.http.as("bo", "read").query(query).status()).isEqualTo(403);
        if (query.startsWith("g.")) {
            assertThat(codeOf(refusal(() -> run(reader.connect(), query)))).isEqualTo("forbidden");
        }
        assertThat(test.http
                        .as("bo", "read")
                        .query("g.union(V().valueMap(), call('catena.index.list'))")
                        .json()
                        .get("rows")
                        .toString())
                .isEqualTo("[[{}]]");
    }

    @Test
    void aReaderCannotWriteInATransaction() {
        Transaction transaction = TestServer.traversal(reader).tx();
        GraphTraversalSource g = transaction.begin();
        assertThat(codeOf(refusal(
                        () -> g.call("cypher").with("query", "CREATE ()").iterate())))
                .isEqualTo("forbidden");
        assertThat(g.V().count().next()).isEqualTo(1);
        transaction.commit();
    }

    @Test
    void aReaderNeitherSeesNorCancelsOthersQueries() throws Exception {
        Http ada = test.http.as("ada", "pa:ss é");
        var running = ada.send("POST", "/query", Map.of("query", TestServer.ENDLESS, "id", "hers"));
        TestServer.await("it runs", () -> ada.get("/queries").text().contains("hers"));
        assertThat(test.http.as("bo", "read").get("/queries").text()).doesNotContain("hers");
        assertThat(test.http.as("bo", "read").delete("/queries/hers").status()).isEqualTo(404);
        assertThat(ada.delete("/queries/hers").status()).isEqualTo(200);
        assertThat(running.join().status()).isEqualTo(409);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:1, , true",
        "127.0.0.1:1, http://127.0.0.1:1, true",
        "[::1]:1, , true",
        "graph.test, https://graph.test, true",
        "localhost:1, https://app.test, true",
        "localhost:1, http://other.test, false",
        "localhost:1, http://localhost:2, false",
        "localhost:1, null, false",
        "rebound.test:1, http://rebound.test:1, false",
        "localhost.other.test, , false",
        "192.0.2.1, , false"
    })
    void hostAndOriginAreCheckedOnBothProtocols(String host, String origin, boolean accepted) throws IOException {
        String headers = "Host: " + host + "\r\n" + (origin == null ? "" : "Origin: " + origin + "\r\n");
        try (RawSocket plain = new RawSocket(test.port());
                RawSocket websocket = new RawSocket(test.port())) {
            plain.write("GET /health HTTP/1.1\r\n" + headers + "\r\n");
            String head = plain.readHead();
            assertThat(head).startsWith(accepted ? "HTTP/1.1 200" : "HTTP/1.1 403");
            assertThat(head.contains("access-control-allow-origin")).isEqualTo("https://app.test".equals(origin));
            assertThat(websocket.upgrade(headers)).startsWith(accepted ? "HTTP/1.1 101" : "HTTP/1.1 403");
        }
    }

    @Test
    void anotherSiteMayLinkToTheFrontPageAndNothingElse() {
        Http embedded = test.http.as("bo", "read").with("Sec-Fetch-Site", "cross-site");
        assertThat(embedded.get("/gremlin?gremlin=g.V()").status()).isEqualTo(403);
        assertThat(embedded.get("/").status()).isEqualTo(200);
    }

    @Test
    void otherAddressesNeedPasswordsOrAnExplicitWord() {
        Settings settings = CatenaServer.defaultSettings();
        assertThat(new OriginCheck(settings.host, false, new ServerOptions(settings)).isLoopback())
                .isTrue();
        assertThatThrownBy(() -> new OriginCheck("0.0.0.0", false, new ServerOptions(settings)))
                .hasMessageContaining("--insecure");
        assertThat(new OriginCheck("0.0.0.0", true, new ServerOptions(settings)).acceptsHost("any.test"))
                .isTrue();
        ServerOptions.set(settings, ServerOption.INSECURE, true);
        OriginCheck insecure = new OriginCheck("0.0.0.0", false, new ServerOptions(settings));
        assertThat(insecure.acceptsHost("192.0.2.1:8182")).isTrue();
        assertThat(insecure.acceptsHost("any.test")).isFalse();
    }

    @Test
    void tlsCoversBothProtocols() throws Exception {
        Path keys = folder.resolve("server.p12");
        Child.start(
                        folder,
                        Child.tool(
                                "keytool",
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-keystore",
                                keys.toString(),
                                "-storepass",
                                "secret",
                                "-dname",
                                "CN=localhost",
                                "-ext",
                                "san=dns:localhost"))
                .finish();
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(keys.toFile(), "secret".toCharArray()));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        var forDriver = SslContextBuilder.forClient().trustManager(trust).build();
        try (TestServer secure = new TestServer(settings -> {
            settings.ssl.enabled = true;
            settings.ssl.keyStore = keys.toString();
            settings.ssl.keyStorePassword = "secret";
        })) {
            Http https = new Http(
                    secure.server.url(), Http.builder().sslContext(context).build(), List.of());
            assertThat(https.url()).startsWith("https://");
            assertThat(https.query("g.inject(1).repeat(union(identity(), identity())).times(17)")
                            .json()
                            .get("rows"))
                    .hasSize(1 << 17);
            assertThat(run(
                            secure.cluster(builder -> builder.enableSsl(true).sslContext(forDriver))
                                    .connect(),
                            "g.inject(1)"))
                    .containsExactly(1);
            assertThatThrownBy(() -> new Http("http://localhost:" + secure.port()).get("/health"))
                    .hasCauseInstanceOf(IOException.class);
        }
    }

    static Account account(String name, boolean readOnly, String password) {
        return new Account(new User(name, readOnly), PasswordHash.of(password, 10));
    }
}
