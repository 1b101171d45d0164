package dev.catena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.catena.cli.internal.terminal.Exit;
import dev.catena.cli.internal.terminal.Failures;
import dev.catena.cli.internal.terminal.Streams;
import dev.catena.server.CatenaServer;
import dev.catena.storage.UnknownOutcomeException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The message and the exit code of {@code query} are true to what is stored. */
class QueryOutcomeTest extends CommandTestBase {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void lostOutputDoesNotMakeACommittedWriteAFailure(boolean served) throws IOException {
        CatenaServer server = null;
        List<String> target = List.of("--db", path(store));
        if (served) {
            Settings settings = CatenaServer.defaultSettings();
            settings.port = 0;
            server = CatenaServer.start(settings, Map.of("graph", open()));
            target = List.of("--url", server.url());
        }
        try (CatenaServer closed = server) {
            assertThat(withFullOutput(target, "CREATE (n:A) RETURN n")
                            .succeeded()
                            .err())
                    .contains("Everything is committed", "No space");
            withFullOutput(target, "g.addV('B'); g.addV('Never')")
                    .failed(Exit.FILE, "No space", "Statement 1 is committed");
            Outcome read = withFullOutput(target, "MATCH (n) RETURN n");
            read.failed(Exit.FILE, "No space");
            assertThat(read.err()).doesNotContain("committed");
            // This answer is too long to be held back. Only a server has committed by the time that printing fails.
            Outcome big = withFullOutput(target, "CREATE (:C) WITH 1 AS one UNWIND range(1, 30000) AS n RETURN n");
            assertThat(big.exit()).as(big.err()).isEqualTo(served ? 0 : Exit.FILE.code());
        }
        assertThat(json("g.V().label().order()")).isEqualTo(served ? "[\"A\",\"B\",\"C\"]" : "[\"A\",\"B\"]");
    }

    @Test
    void aFailureSaysWhatCameBeforeIt() {
        onStore("query", "CREATE (); CREATE (); RETURN 1 / 0").failed(Exit.QUERY, "Statements 1 to 2 are committed");
        onStore("query", "UNWIND [1, 0] AS n CALL { WITH n CREATE ({n: 1 / n}) } IN TRANSACTIONS OF 1 ROWS")
                .failed(Exit.QUERY, "statement 1 had committed by itself");
        assertThat(contents()).hasSize(3);
    }

    @Test
    void anUnknownOutcomeHasItsOwnExitCodeWhateverSurroundsIt() {
        Throwable failure = new IllegalStateException(new UnknownOutcomeException("Cut", new InterruptedException()));
        assertThat(Failures.explain(failure, Exit.QUERY).exit()).isEqualTo(Exit.UNKNOWN_OUTCOME);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 200, 500, 502})
    void aWriteWhoseAnswerIsLostMayBeStored(int status) throws IOException {
        AtomicInteger requests = new AtomicInteger();
        HttpServer mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        mock.createContext("/", exchange -> {
            boolean query = exchange.getRequestURI().getPath().equals("/query");
            requests.addAndGet(query ? 1 : 0);
            exchange.getRequestBody().readAllBytes();
            String body = !query
                    ? "{\"graphs\":[\"graph\"]}"
                    : status == 500 ? "{\"code\":\"unknown_outcome\",\"message\":\"may be stored\"}" : "{\"rows\":[";
            if (!query || status != 0) {
                exchange.getResponseHeaders().set("Content-Type", status == 502 ? "text/html" : "application/json");
                exchange.sendResponseHeaders(query ? status : 200, body.length());
                exchange.getResponseBody().write(body.getBytes(UTF_8));
            }
            exchange.close();
        });
        mock.start();
        try {
            String url = "http://localhost:" + mock.getAddress().getPort();
            run("query", "--url", url, "CREATE ()").failed(Exit.UNKNOWN_OUTCOME, "may be stored");
            run("query", "--url", url, "g.addV()").failed(Exit.UNKNOWN_OUTCOME, "may be stored");
            assertThat(requests).hasValue(2);
            if (status != 500) {
                run("query", "--url", url, "MATCH (n) RETURN n").failed(Exit.UNAVAILABLE, url);
            }
        } finally {
            mock.stop(0);
        }
    }

    private static Outcome withFullOutput(List<String> target, String query) {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int unit) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        StringWriter err = new StringWriter();
        int exit = Main.run(
                new Streams(InputStream.nullInputStream(), full, new PrintWriter(err), false),
                "query",
                target.get(0),
                target.get(1),
                "--format=csv",
                query);
        return new Outcome(exit, "", err.toString());
    }
}
