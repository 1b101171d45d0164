package dev.catena.spark;

import java.util.Arrays;

/** Runs a main class until the parent process ends, so that a killed test leaves no server behind. */
public final class Tethered {
    private Tethered() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        ProcessHandle.current().parent().orElseThrow().onExit().thenRun(() -> System.exit(1));
        Object rest = Arrays.copyOfRange(arguments, 1, arguments.length);
        Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, rest);
    }
}
