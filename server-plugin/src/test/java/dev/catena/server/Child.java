package dev.catena.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with all that it prints in a file. */
record Child(Process process, Path log) implements AutoCloseable {
    static final String CLASS_PATH = System.getProperty("java.class.path");

    static Child start(Path folder, List<String> command) throws IOException {
        Path log = Files.createTempFile(folder, "output", ".txt");
        return new Child(
                new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start(),
                log);
    }

    static List<String> tool(String name, String... arguments) {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", name).toString());
        return command;
    }

    static Child java(Path folder, String classPath, String... arguments) throws IOException {
        List<String> command = tool("java", "-XX:TieredStopAtLevel=1", "-Xmx512m", "-cp", classPath);
        command.addAll(List.of(arguments));
        return start(folder, command);
    }

    /** Waits for the end, and gives the output. */
    String finish() throws IOException, InterruptedException {
        if (!process.waitFor(3 * TestServer.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
            close();
        }
        return Files.readString(log);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
