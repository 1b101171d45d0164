package dev.catena.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Runs a test's program in a process of its own, which ends when the test's does or after ten minutes. */
public final class ChildJvm {
    private ChildJvm() {}

    public static Process start(int heapMegabytes, Class<?> program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMegabytes + "m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                ChildJvm.class.getName(),
                program.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    /** Returns what the program printed, having checked that it ended well. */
    public static String run(int heapMegabytes, Class<?> program, String... arguments) throws IOException {
        Process child = start(heapMegabytes, program, arguments);
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.onExit().join().exitValue()).as(output).isZero();
        return output;
    }

    /** SIGKILL. Unlike {@link Process#destroyForcibly} it leaves the output to be read. */
    public static void kill(Process child) {
        child.toHandle().destroyForcibly();
        child.onExit().join();
    }

    /** For a program that waits to be killed. */
    public static void hang() {
        new Semaphore(0).acquireUninterruptibly();
    }

    public static void main(String[] arguments) throws ReflectiveOperationException {
        ProcessHandle.current()
                .parent()
                .orElseThrow()
                .onExit()
                .orTimeout(10, TimeUnit.MINUTES)
                .whenComplete((parent, timeout) -> Runtime.getRuntime().halt(3));
        java.lang.reflect.Method main = Class.forName(arguments[0]).getMethod("main", String[].class);
        main.setAccessible(true);
        main.invoke(null, (Object) Arrays.copyOfRange(arguments, 1, arguments.length));
    }
}
