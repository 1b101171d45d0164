package dev.catena.benchmarks.snb.trial;

import dev.catena.benchmarks.Folders;
import dev.catena.benchmarks.snb.data.GraphFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Loads and measures one engine, in this JVM. */
public final class EngineTrial {
    /** The status of a JVM that ended to stop a query. A new one with the same {@code --run} does the rest. */
    public static final int STUCK = 4;

    private final Contender engine;
    private final Workspace workspace;
    private final YardstickOptions options;
    private final String variant;

    public EngineTrial(Contender engine, Workspace workspace) {
        this.engine = engine;
        this.workspace = workspace;
        this.options = workspace.options;
        this.variant = options.variant(engine);
    }

    /** Loads the stores that are needed and not kept. */
    public void load() throws Exception {
        for (GraphFiles graph : workspace.toLoad(engine)) {
            long start = System.nanoTime();
            Path store = workspace.store(engine, graph.name());
            Path mark = workspace.loadedMark(engine, graph.name());
            Folders.delete(mark);
            Folders.delete(store);
            Files.createDirectories(store);
            engine.driver(options).load(graph, store);
            Files.createFile(mark);
            progress("loaded", graph, start);
        }
    }

    public void measure() throws Exception {
        for (GraphFiles graph : workspace.graphs()) {
            List<Workspace.Task> tasks = workspace.tasks(engine, graph.name()).stream()
                    .filter(task -> !isSettled(task))
                    .toList();
            if (!tasks.isEmpty()) {
                long start = System.nanoTime();
                Driver driver = engine.driver(options);
                driver.open(graph, workspace.store(engine, graph.name()));
                try (Watchdog watchdog = new Watchdog(driver, options.timeoutMillis())) {
                    run(tasks, driver, watchdog);
                } finally {
                    driver.close();
                }
                progress("ran " + tasks.size() + " queries on", graph, start);
            }
        }
    }

    private boolean isSettled(Workspace.Task task) {
        return workspace
                .results
                .get(variant, task)
                .filter(kept -> kept.run().equals(options.run))
                .isPresent();
    }

    private void run(List<Workspace.Task> tasks, Driver driver, Watchdog watchdog) throws Exception {
        long warmMillis = engine == Contender.CATENA ? options.warmMillis : options.peerWarmMillis;
        if (options.profile) {
            for (Workspace.Task task : tasks) {
                new Profiler(driver, watchdog).print(task, warmMillis);
            }
            return;
        }
        List<QueryTimer> timers = tasks.stream()
                .map(task ->
                        new QueryTimer(task, watchdog, options, result -> workspace.results.put(variant, task, result)))
                .toList();
        timers.forEach(timer -> timer.runCold(driver));
        // All warm up before any is measured, so that the compiler has seen the whole mix, as in a server.
        timers.forEach(timer -> timer.warmUp(warmMillis));
        timers.forEach(timer -> timer.measure(options.millis));
    }

    private void progress(String what, GraphFiles graph, long startNanos) {
        System.err.printf("%s %s %s in %.1f s%n", variant, what, graph.name(), (System.nanoTime() - startNanos) / 1e9);
    }
}
