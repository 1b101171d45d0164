package dev.catena.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs each engine in a JVM of its own, one after another and with the same heap, and reports. */
public final class Runner {
    private record Launch(String module, String engineClass) {}

    private static final String BASELINE = "neo4j";
    private static final Map<String, Launch> ENGINES = Map.of(
            "catena", new Launch("catena", "CatenaEngine"),
            "tinkergraph", new Launch("catena", "TinkerGraphEngine"),
            "neo4j", new Launch("neo4j", "Neo4jEngine"),
            "janusgraph", new Launch("janusgraph", "JanusGraphEngine"),
            "arcadedb", new Launch("arcadedb", "ArcadeEngine"));

    private Runner() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Options options;
        try {
            options = Options.parse(arguments);
            if (!ENGINES.keySet().containsAll(options.engines)) {
                throw new IllegalArgumentException("--engines takes any of " + ENGINES.keySet());
            }
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(2);
            return;
        }
        if (!options.help) {
            System.exit(run(options, arguments) ? 0 : 1);
        }
    }

    private static boolean run(Options options, String[] arguments) throws IOException, InterruptedException {
        Files.createDirectories(options.out);
        List<Figure> figures = new ArrayList<>();
        boolean allFinished = true;
        for (String engine : options.engines) {
            Path results = EngineMain.resultsOf(engine, options);
            Files.writeString(results, "");
            if (new ProcessBuilder(command(engine, options, arguments))
                            .inheritIO()
                            .start()
                            .waitFor()
                    != 0) {
                System.err.println(engine + " did not finish; its figures stop where it failed");
                allFinished = false;
            }
            Files.readAllLines(results).forEach(line -> figures.add(Figure.ofLine(line)));
        }
        Report report = new Report(figures, BASELINE);
        Files.writeString(options.out.resolve("table.md"), report.table());
        Files.writeString(options.out.resolve("chart.svg"), Chart.svg(report, "catena", BASELINE));
        System.out.print(report.table());
        System.err.println("The table and the chart are in " + options.out);
        return allFinished;
    }

    private static List<String> command(String engine, Options options, String[] arguments) throws IOException {
        Launch launch = Objects.requireNonNull(ENGINES.get(engine));
        Path target = Path.of("benchmarks", launch.module(), "target");
        String home = System.getProperty(engine.equals("arcadedb") ? "newer.java.home" : "java.home");
        List<String> command = new ArrayList<>(List.of(
                Path.of(home, "bin", "java").toString(),
                "-Xmx" + options.heap,
                "-Dfile.encoding=UTF-8",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error"));
        // What Neo4j's own launcher opens; the others ignore it.
        for (String open : List.of("java.nio", "java.io", "java.lang", "sun.nio.ch")) {
            command.add("--add-opens=java.base/" + open + "=ALL-UNNAMED");
        }
        command.addAll(options.jvmFlags);
        command.add("-cp");
        command.add(target.resolve("classes") + File.pathSeparator + Files.readString(target.resolve("classpath.txt")));
        command.add(EngineMain.class.getName());
        command.add(engine);
        command.add(Runner.class.getPackageName() + "." + launch.module() + "." + launch.engineClass());
        command.addAll(List.of(arguments));
        return command;
    }
}
