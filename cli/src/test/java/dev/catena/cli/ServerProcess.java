package dev.catena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.driver.exception.ResponseException;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** {@code serve} with its default settings in a process of its own, and clients for it. */
final class ServerProcess implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(90);

    /** @param code the server's, "ok", or "lost" if no answer came */
    record Reply(String code, String text) {
        boolean isOk() {
            return code.equals("ok");
        }
    }

    private static final ObjectMapper JSON = new ObjectMapper();

    final Process process;
    final String url;
    private final Path log;
    private final Cluster cluster;
    private final Client driver;
    private final HttpClient http = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    ServerProcess(Class<?> main, Path store, int heapMegabytes) throws Exception {
        log = Files.createTempFile(store.getParent(), "server", ".txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-Xmx" + heapMegabytes + "m", "-XX:+UseG1GC"));
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(main.getName(), "serve", "--port", "0", "--db", store.toString()));
        // With the default, a sort would write gigabytes before it was refused.
        command.addAll(List.of("--set", "query.spillBytes=32m"));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            await("it listens", () -> !process.isAlive() || output().contains("Try "));
            assertThat(process.isAlive()).as(output()).isTrue();
            url = output().replaceFirst("(?s).*listening at (\\S+).*", "$1");
            cluster = Cluster.build("localhost").port(URI.create(url).getPort()).create();
            driver = cluster.connect().init();
        } catch (Exception | AssertionError e) {
            process.destroyForcibly();
            throw e;
        }
    }

    String output() throws IOException {
        return Files.readString(log);
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            assertThat(deadline - System.nanoTime())
                    .as("Waited in vain until %s\n%s", what, output())
                    .isPositive();
            Thread.sleep(50);
        }
    }

    Reply ask(boolean overHttp, String query) {
        return overHttp ? send("POST", "/query", Map.of("query", query)) : overDriver(query);
    }

    Reply send(String method, String path, Map<String, ?> body) {
        try {
            HttpRequest request = HttpRequest.newBuilder(URI.create(url + path))
                    .method(method, HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)))
                    .build();
            String text = http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                    .get(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    .body();
            JsonNode answer = JSON.readTree(text);
            JsonNode error = answer.has("error") ? answer.get("error") : answer;
            return error.has("code") ? new Reply(error.get("code").asText(), error.toString()) : new Reply("ok", text);
        } catch (Exception e) {
            return new Reply("lost", e.toString());
        }
    }

    /** Sends SIGTERM, which must end it in good order. */
    void stop() throws Exception {
        process.destroy();
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(output())
                .isTrue();
        assertThat(process.exitValue()).as(output()).isZero();
    }

    @Override
    public void close() {
        cluster.closeAsync();
        process.destroyForcibly().onExit().join();
    }

    private Reply overDriver(String query) {
        RequestOptions options = RequestOptions.build()
                .language(query.startsWith("g.") ? "gremlin-lang" : "cypher")
                .create();
        try {
            return new Reply(
                    "ok",
                    driver.submitAsync(query, options)
                            .thenCompose(results -> results.all())
                            .get(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                            .toString());
        } catch (Exception e) {
            ResponseException refusal = ExceptionUtils.throwableOfType(e, ResponseException.class);
            Object code = refusal == null
                    ? null
                    : refusal.getStatusAttributes().orElse(Map.of()).get("code");
            return new Reply(code == null ? "lost" : code.toString(), e.toString());
        }
    }
}
