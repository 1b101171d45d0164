package dev.catena.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/** One engine's JVM. Arguments: the engine's name, its class, and then the runner's own. */
public final class EngineMain {
    private static final Path PROCESS_STATUS = Path.of("/proc/self/status");

    private EngineMain() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        String name = arguments[0];
        Engine engine = Class.forName(arguments[1])
                .asSubclass(Engine.class)
                .getConstructor()
                .newInstance();
        Options options = Options.parse(Arrays.copyOfRange(arguments, 2, arguments.length));
        try (PrintWriter results = new PrintWriter(Files.newBufferedWriter(resultsOf(name, options)), true)) {
            Consumer<Figure> figures = figure -> {
                results.println(figure.toLine());
                System.err.printf(
                        "%-16s %-62s %,14.1f %s%n", figure.column(), figure.row(), figure.value(), figure.unit());
            };
            new Trial(name, engine, options, figures).run();
            if (Files.exists(PROCESS_STATUS)) {
                Files.readAllLines(PROCESS_STATUS).stream()
                        .filter(line -> line.startsWith("VmHWM:"))
                        .forEach(line -> figures.accept(new Figure(
                                "Peak resident memory",
                                "MB",
                                name,
                                "",
                                Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)));
            }
        }
    }

    static Path resultsOf(String engine, Options options) {
        return options.out.resolve(engine + ".tsv");
    }
}
