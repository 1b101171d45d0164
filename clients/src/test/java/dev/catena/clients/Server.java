package dev.catena.clients;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

/** {@code catena serve} in a JVM of its own, on a free loopback port, with a user who may write and one who may not. */
final class Server implements AutoCloseable {
    static final String WRITER = "ada";
    static final String READER = "reports";
    static final String PASSWORD = "a test's password";

    private static final Pattern LISTENING = Pattern.compile("listening at https?://(\\S+)\\s");
    private static final Map<String, String> SECRETS =
            Map.of("CATENA_PASSWORD", PASSWORD, "CATENA_KEY_STORE_PASSWORD", PASSWORD);

    /** Made once, since hashing a password is slow by design. */
    private static Path users;

    private final Child child;
    private final String address;

    Server(String... options) throws IOException, InterruptedException {
        List<String> arguments =
                new ArrayList<>(List.of("serve", "--host", "localhost", "--port", "0", "--users", users()));
        arguments.addAll(List.of(options));
        child = catena(arguments);
        Runtime.getRuntime().addShutdownHook(new Thread(child::close));
        address = awaitAddress();
    }

    private static synchronized String users() throws IOException, InterruptedException {
        if (users == null) {
            Path file = Path.of("target", "users.txt").toAbsolutePath();
            Files.deleteIfExists(file);
            catena(List.of("user", "add", WRITER, "--users", file.toString())).finish();
            catena(List.of("user", "add", READER, "--read-only", "--users", file.toString()))
                    .finish();
            users = file;
        }
        return users.toString();
    }

    private static Child catena(List<String> arguments) throws IOException {
        Path built = Path.of("..", "cli", "target");
        String classPath = built.resolve("catena-cli.jar")
                + File.pathSeparator
                + Files.readString(built.resolve("classpath.txt")).replace(":", File.pathSeparator);
        List<String> command =
                Child.tool("java", "-Xmx512m", "-XX:TieredStopAtLevel=1", "-cp", classPath, "dev.catena.cli.Main");
        command.addAll(arguments);
        return Child.start(command, SECRETS);
    }

    private String awaitAddress() throws IOException, InterruptedException {
        long deadline = System.nanoTime() + Child.PATIENCE.toNanos();
        do {
            Matcher listening = LISTENING.matcher(child.output());
            if (listening.find()) {
                return listening.group(1);
            }
        } while (!child.process().waitFor(50, TimeUnit.MILLISECONDS) && System.nanoTime() < deadline);
        close();
        throw new AssertionError("The server did not start:\n" + child.output());
    }

    String url(String scheme) {
        return scheme + "://" + address;
    }

    Driver driver(String scheme, String user) {
        return driver(scheme, user, Config.defaultConfig());
    }

    Driver driver(String scheme, String user, Config config) {
        return GraphDatabase.driver(url(scheme), AuthTokens.basic(user, PASSWORD), config);
    }

    /** What the programs in other languages connect with. */
    Map<String, String> environment() {
        return Map.of("NEO4J_URI", url("neo4j"), "NEO4J_USERNAME", WRITER, "NEO4J_PASSWORD", PASSWORD);
    }

    @Override
    public void close() {
        child.close();
    }
}
