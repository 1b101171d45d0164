package dev.catena.cypher.fuzz;

import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Neo4j in a child JVM, reached through its standard input and output. It ends when its input closes. */
final class Neo4jDatabase implements Database, AutoCloseable {
    private static final Path BUILD = Path.of("neo4j-peer", "target");

    private final Process process;
    private final ObjectOutputStream requests;
    private final ObjectInputStream answers;

    Neo4jDatabase(Path directory) throws IOException {
        String classPath = BUILD.resolve("classes")
                + File.pathSeparator
                + Files.readString(BUILD.resolve("classpath.txt")).strip();
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        process = new ProcessBuilder(
                        java,
                        "-Xmx1g",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        "dev.catena.peer.Neo4jPeer",
                        directory.toString())
                .redirectError(BUILD.resolve("neo4j.log").toFile())
                .start();
        requests = new ObjectOutputStream(process.getOutputStream());
        answers = new ObjectInputStream(process.getInputStream());
    }

    @Override
    public Object run(boolean commit, List<String> statements) {
        try {
            requests.writeBoolean(commit);
            requests.writeObject(statements);
            requests.reset();
            requests.flush();
            return answers.readObject();
        } catch (IOException | ClassNotFoundException broken) {
            throw new IllegalStateException("Neo4j has stopped; see " + BUILD.resolve("neo4j.log"), broken);
        }
    }

    @Override
    public void close() throws IOException, InterruptedException {
        try {
            requests.close();
            process.waitFor(2, TimeUnit.MINUTES);
        } finally {
            process.destroyForcibly();
        }
    }
}
