package dev.catena.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A process that a test started, with all that it prints in a file. */
record Child(Process process, Path log) implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(120);

    static Child start(List<String> command, Map<String, String> environment) throws IOException {
        Path log = Files.createTempFile(Files.createDirectories(Path.of("target", "logs")), "output", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        return new Child(builder.start(), log);
    }

    /** A program of the JDK that runs the tests. */
    static List<String> tool(String name, String... arguments) {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", name).toString());
        return command;
    }

    String output() throws IOException {
        return Files.readString(log);
    }

    /** Waits for a good end, and gives the output. */
    String finish() throws IOException, InterruptedException {
        try {
            process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } finally {
            close();
        }
        assertThat(process.exitValue())
                .as("The exit status after:%n%s", output())
                .isZero();
        return output();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
