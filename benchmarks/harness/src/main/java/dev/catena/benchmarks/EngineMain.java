package dev.catena.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** One engine's JVM. Arguments: the stage, the engine's name, its class, and then the runner's own. */
public final class EngineMain {
    /** What {@code -XX:+ExitOnOutOfMemoryError} gives too. */
    static final int OUT_OF_MEMORY = 3;

    static final int OVER_LIMIT = 4;
    static final int WRONG_ANSWER = 5;

    private static final String SERVER_TRIAL = EngineMain.class.getPackageName() + ".catena.ServerTrial";
    private static final String ISOLATION_TRIAL = EngineMain.class.getPackageName() + ".catena.IsolationTrial";

    private static final String HISTORY_TRIAL = EngineMain.class.getPackageName() + ".catena.HistoryTrial";

    private EngineMain() {}

    public static void main(String[] arguments) {
        try {
            run(arguments);
        } catch (Throwable failure) {
            failure.printStackTrace();
            int status = failure instanceof WrongAnswerException
                    ? WRONG_ANSWER
                    : failure instanceof OutOfMemoryError ? OUT_OF_MEMORY : 1;
            // A failed engine may have shutdown hooks that never end.
            Runtime.getRuntime().halt(status);
        }
        System.exit(0);
    }

    private static void run(String[] arguments) throws ReflectiveOperationException {
        Stage stage = Stage.valueOf(arguments[0]);
        String[] ofRunner = Arrays.copyOfRange(arguments, 3, arguments.length);
        Options options = Options.parse(ofRunner);
        Workloads workloads = new Workloads(new Journal(stage, arguments[1], options), options);
        watch(workloads);
        Object driver = Class.forName(arguments[2]).getConstructor().newInstance();
        Runnable trial =
                switch (stage) {
                    case EMBEDDED -> new Trial((Engine) driver, workloads);
                    case BOLT -> new BoltTrial((BoltServer) driver, workloads, List.of(ofRunner));
                    case SEARCH -> new SearchTrial((CypherRunner) driver, workloads);
                    case UPDATES -> new UpdateTrial((CypherRunner) driver, workloads);
                    case ANALYTICS -> new AnalyticsTrial((Analyst) driver, workloads);
                    // Only the module of the engines that these measure has Gremlin Server and Catena.
                    case SERVER, ISOLATION ->
                        Class.forName(stage == Stage.SERVER ? SERVER_TRIAL : ISOLATION_TRIAL)
                                .asSubclass(Runnable.class)
                                .getConstructor(GremlinEngine.class, Workloads.class)
                                .newInstance(driver, workloads);
                    case HISTORY ->
                        Class.forName(HISTORY_TRIAL)
                                .asSubclass(Runnable.class)
                                .getConstructor(Workloads.class)
                                .newInstance(workloads);
                };
        trial.run();
    }

    private static void watch(Workloads workloads) {
        ProcessHandle runner = ProcessHandle.current().parent().orElseThrow();
        Runnable check = () -> {
            if (workloads.isStuck() || !runner.isAlive()) {
                Runtime.getRuntime().halt(OVER_LIMIT);
            }
        };
        Executors.newSingleThreadScheduledExecutor().scheduleWithFixedDelay(check, 1, 1, TimeUnit.SECONDS);
    }
}
