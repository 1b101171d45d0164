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
import java.util.function.IntFunction;

/** {@code catena serve} in a process of its own on loopback, which a test can kill and start again. */
final class MemberProcess implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Path store;
    final String host;
    final int port;

    private final Path log;
    private final List<String> jvmOptions = new ArrayList<>();
    private final List<String> options;
    private Process process;

    MemberProcess(Path store, String host, int port, String... options) {
        this.store = store;
        this.host = host;
        this.port = port;
        this.log = store.resolveSibling(store.getFileName() + ".log");
        this.options = List.of(options);
    }

    /** They serve on one port of three loopback addresses, since the Java driver takes one port for all hosts. */
    static List<MemberProcess> three(Path folder, IntFunction<String> peerAddress, String settings) throws IOException {
        String members = "members: {m0: '%s', m1: '%s', m2: '%s'}\n"
                .formatted(peerAddress.apply(0), peerAddress.apply(1), peerAddress.apply(2));
        int port = freePort();
        List<MemberProcess> all = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            String name = "m" + i;
            Path file = Files.writeString(
                    folder.resolve(name + ".yaml"), "name: test\nmember: " + name + "\n" + members + settings);
            all.add(new MemberProcess(folder.resolve(name), "127.0.0." + (i + 1), port, "--cluster", file.toString()));
        }
        return all;
    }

    void addJvmOption(String option) {
        jvmOptions.add(option);
    }

    static int freePort() {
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
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                "--db",
                store.toString(),
                "--host",
                host,
                "--port",
                Integer.toString(port)));
        command.addAll(1, jvmOptions);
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
        return HttpRequest.newBuilder(URI.create("http://" + host + ":" + port + path));
    }

    private static HttpResponse<String> send(HttpRequest request) {
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .exceptionally(failure -> null)
                .join();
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
