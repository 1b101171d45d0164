package dev.catena.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** {@code catena serve} in a process of its own on loopback, which a test can kill, pause and start again. */
final class MemberProcess implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Path store;
    final int port = freePort();

    private final Path log;
    private final List<String> options;
    private Process process;

    MemberProcess(Path store, String... options) {
        this.store = store;
        this.log = store.resolveSibling(store.getFileName() + ".log");
        this.options = List.of(options);
    }

    static List<MemberProcess> three(Path folder, String settings) throws IOException {
        String members = "members: {m0: '127.0.0.1:%d', m1: '127.0.0.1:%d', m2: '127.0.0.1:%d'}\n"
                .formatted(freePort(), freePort(), freePort());
        List<MemberProcess> all = new ArrayList<>();
        for (String name : List.of("m0", "m1", "m2")) {
            Path file = Files.writeString(
                    folder.resolve(name + ".yaml"), "name: test\nmember: " + name + "\n" + members + settings);
            all.add(new MemberProcess(folder.resolve(name), "--cluster", file.toString()));
        }
        return all;
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void start() {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                "--db",
                store.toString(),
                "--port",
                Integer.toString(port)));
        command.addAll(options);
        try {
            process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The body of {@code /health}, or nothing if it does not answer. */
    String health() {
        HttpResponse<String> reply =
                send(request("/health").timeout(Duration.ofSeconds(1)).build());
        return reply == null || reply.statusCode() != 200 ? "" : reply.body();
    }

    boolean isServing() {
        if (!process.isAlive()) {
            try {
                throw new AssertionError("The member has exited:\n" + Files.readString(log));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return !health().isEmpty();
    }

    /** Null if no answer came. The query must have no double quote. */
    HttpResponse<String> cypher(String query, String parametersJson) {
        String body = "{\"query\":\"" + query + "\",\"parameters\":" + parametersJson + "}";
        return send(request("/cypher")
                .header("Content-Type", "application/json")
                .timeout(Duration.ofSeconds(10))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build());
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
    }

    private static HttpResponse<String> send(HttpRequest request) {
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .exceptionally(failure -> null)
                .join();
    }

    /** STOP cuts it off from everyone, and CONT heals that. */
    void signal(String name) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor();
    }

    void stopCleanly() {
        process.destroy();
        process.onExit().join();
    }

    /** As {@code kill -9}. */
    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
