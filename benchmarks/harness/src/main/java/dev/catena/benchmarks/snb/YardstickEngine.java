package dev.catena.benchmarks.snb;

import dev.catena.benchmarks.snb.report.YardstickReport;
import dev.catena.benchmarks.snb.trial.Contender;
import dev.catena.benchmarks.snb.trial.EngineTrial;
import dev.catena.benchmarks.snb.trial.Workspace;
import dev.catena.benchmarks.snb.trial.YardstickOptions;
import dev.catena.benchmarks.snb.trial.YardstickOptions.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * One engine's JVM. Arguments: the engine's name, and then the yardstick's options. Started by hand, on any class path
 * that has the engine, it generates and loads what is missing, measures, and reports against the peers' kept results.
 */
public final class YardstickEngine {
    private YardstickEngine() {}

    public static void main(String[] arguments) {
        try {
            System.exit(run(arguments) ? 0 : 1);
        } catch (Throwable failure) {
            failure.printStackTrace();
            // A failed engine may have shutdown hooks that never end.
            Runtime.getRuntime().halt(1);
        }
    }

    private static boolean run(String[] arguments) throws Exception {
        if (arguments.length == 0 || arguments[0].startsWith("-")) {
            System.err.println("The first argument is one of " + List.of(Contender.values()));
            return false;
        }
        Contender engine = Contender.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        YardstickOptions options = YardstickOptions.parse(Arrays.copyOfRange(arguments, 1, arguments.length));
        if (options.help) {
            return true;
        }
        options.engines = List.of(engine);
        Workspace workspace = new Workspace(options);
        EngineTrial trial = new EngineTrial(engine, workspace);
        if (options.step != Step.MEASURE) {
            trial.load();
        }
        if (options.step != Step.LOAD) {
            trial.measure();
        }
        return options.step != Step.ALL || options.profile || new YardstickReport(workspace).publish();
    }
}
