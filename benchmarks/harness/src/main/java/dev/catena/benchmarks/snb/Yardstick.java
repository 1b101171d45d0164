package dev.catena.benchmarks.snb;

import dev.catena.benchmarks.EngineJvm;
import dev.catena.benchmarks.snb.report.YardstickReport;
import dev.catena.benchmarks.snb.trial.Contender;
import dev.catena.benchmarks.snb.trial.EngineTrial;
import dev.catena.benchmarks.snb.trial.Workspace;
import dev.catena.benchmarks.snb.trial.YardstickOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs each engine in a JVM of its own, one after another, and reports. */
public final class Yardstick {
    private final Workspace workspace;
    private final YardstickOptions options;
    private final List<String> arguments;

    private Yardstick(Workspace workspace, List<String> arguments) {
        this.workspace = workspace;
        this.options = workspace.options;
        this.arguments = arguments;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        try {
            YardstickOptions options = YardstickOptions.parse(arguments);
            System.exit(options.help || new Yardstick(new Workspace(options), List.of(arguments)).run() ? 0 : 1);
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }

    private boolean run() throws IOException, InterruptedException {
        List<Contender> died = new ArrayList<>();
        for (Contender engine : options.engines) {
            if (!workspace.tasks(engine).isEmpty() && !run(engine)) {
                died.add(engine);
            }
        }
        boolean sound = options.profile || new YardstickReport(workspace).publish();
        died.forEach(engine -> System.out.println("FAILED: the JVM of " + engine.label() + " ended early"));
        return sound && died.isEmpty();
    }

    /** Loading has a JVM to itself, or it would warm up the code for the cold runs. */
    private boolean run(Contender engine) throws IOException, InterruptedException {
        if (!workspace.toLoad(engine).isEmpty() && launch(engine, YardstickOptions.Step.LOAD) != 0) {
            return false;
        }
        int status;
        do {
            status = launch(engine, YardstickOptions.Step.MEASURE);
        } while (status == EngineTrial.STUCK && !options.profile);
        return status == 0;
    }

    private int launch(Contender engine, YardstickOptions.Step step) throws IOException, InterruptedException {
        List<String> command =
                EngineJvm.command(System.getProperty("java.home"), engine.module, options.heap, options.jvmFlags);
        command.addAll(List.of(YardstickEngine.class.getName(), engine.label(), "--step=" + step));
        command.add("--run=" + options.run);
        command.addAll(arguments);
        Process process = new ProcessBuilder(command).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        return process.waitFor();
    }
}
