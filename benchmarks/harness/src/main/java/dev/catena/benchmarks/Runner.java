package dev.catena.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs each engine in a JVM of its own, one after another and with the same heap, and reports. */
public final class Runner {
    private Runner() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Options options;
        try {
            options = Options.parse(arguments);
            if (!Options.ENGINES.containsAll(options.engines)) {
                throw new IllegalArgumentException("--engines takes any of " + Options.ENGINES);
            } else if (Stream.of(Stage.values())
                    .allMatch(stage -> enginesOf(stage, options).isEmpty())) {
                throw new IllegalArgumentException("None of " + options.engines + " runs any of " + options.parts);
            }
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(2);
            return;
        }
        if (!options.help) {
            Files.createDirectories(options.out);
            boolean sound = true;
            for (Stage stage : Stage.values()) {
                sound &= run(stage, options, arguments);
            }
            System.err.println("The tables and the charts are in " + options.out);
            System.exit(sound ? 0 : 1);
        }
    }

    private static List<String> enginesOf(Stage stage, Options options) {
        return Collections.disjoint(stage.parts, options.parts)
                ? List.of()
                : options.engines.stream().filter(stage.drivers::containsKey).toList();
    }

    private static boolean run(Stage stage, Options options, String[] arguments)
            throws IOException, InterruptedException {
        List<Figure> figures = new ArrayList<>();
        boolean sound = true;
        for (String engine : enginesOf(stage, options)) {
            Journal journal = new Journal(stage, engine, options);
            Folders.delete(options.stores());
            sound &= new Supervisor(journal).run(command(stage, engine, options, arguments));
            Folders.delete(options.stores());
            figures.addAll(journal.figures());
            Report report = new Report(figures, stage.baselines);
            Files.writeString(options.out.resolve(stage.label() + ".md"), report.table());
            Files.writeString(
                    options.out.resolve(stage.label() + ".svg"), Chart.svg(report, "catena", stage.baselines.get(0)));
        }
        if (!figures.isEmpty()) {
            System.out.println(new Report(figures, stage.baselines).table());
        }
        return sound;
    }

    private static List<String> command(Stage stage, String engine, Options options, String[] arguments)
            throws IOException {
        String driver = Objects.requireNonNull(stage.drivers.get(engine));
        List<String> flags = new ArrayList<>(List.of("-XX:+ExitOnOutOfMemoryError"));
        flags.addAll(options.jvmFlags);
        List<String> command = EngineJvm.command(
                System.getProperty(engine.equals("arcadedb") ? "newer.java.home" : "java.home"),
                driver.substring(0, driver.indexOf('.')),
                stage == Stage.ANALYTICS ? options.analyticsHeap : options.heap,
                flags);
        command.addAll(List.of(
                EngineMain.class.getName(), stage.name(), engine, Runner.class.getPackageName() + "." + driver));
        command.addAll(List.of(arguments));
        return command;
    }
}
