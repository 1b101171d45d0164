package dev.catena.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How every engine's JVM is started. */
public final class EngineJvm {
    private EngineJvm() {}

    /** The command up to its main class, with the class path that Maven wrote for a module of the benchmarks. */
    public static List<String> command(String javaHome, String module, String heap, List<String> flags)
            throws IOException {
        Path target = Path.of("benchmarks", module, "target");
        List<String> command = new ArrayList<>(List.of(
                Path.of(javaHome, "bin", "java").toString(),
                "-Xmx" + heap,
                "-Dfile.encoding=UTF-8",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error"));
        // What Neo4j's own launcher opens; the others ignore it.
        for (String open : List.of("java.nio", "java.io", "java.lang", "sun.nio.ch")) {
            command.add("--add-opens=java.base/" + open + "=ALL-UNNAMED");
        }
        command.addAll(flags);
        command.add("-cp");
        command.add(target.resolve("classes") + File.pathSeparator + Files.readString(target.resolve("classpath.txt")));
        return command;
    }
}
