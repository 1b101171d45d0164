package dev.catena.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;

/**
 * Serves a store over Bolt to clients in another JVM, so that every engine meets the same driver and this JVM's memory
 * is the server's. The clients read the name of a step from their input, and print its figure.
 */
public final class BoltTrial implements Runnable {
    public enum Step {
        MIX,
        STREAM,
        CONNECT,
        WORK
    }

    public static final int CONNECTIONS = 1000;

    /** What the clients print in place of a figure, before the answer that was wrong. */
    public static final String WRONG = "Wrong: ";

    private static final String CLIENT_MAIN = BoltTrial.class.getPackageName() + ".bolt.ClientMain";
    private static final String HEAP = "Heap with 1,000 connections, ";

    private final BoltServer engine;
    private final Workloads workloads;
    private final List<String> arguments;

    /** @param arguments the runner's own */
    BoltTrial(BoltServer engine, Workloads workloads, List<String> arguments) {
        this.engine = engine;
        this.workloads = workloads;
        this.arguments = arguments;
    }

    @Override
    public void run() {
        Options options = workloads.options;
        Path store = options.stores().resolve("bolt");
        boolean loaded =
                Loader.load(engine, Dataset.withHubs(options.users, options.seed), store, Loader.ROW, workloads);
        engine.close();
        if (loaded) {
            try {
                BoltServer.Listener listener = engine.serve(store, options.cacheBytes());
                Process clients = startClients(listener.port());
                try {
                    measure(clients);
                } finally {
                    clients.destroyForcibly().onExit().join();
                }
                listener.stop().run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private Process startClients(int port) throws IOException {
        List<String> command = EngineJvm.command(
                System.getProperty("java.home"), "bolt", "2g", List.of("-XX:+ExitOnOutOfMemoryError"));
        command.addAll(List.of(CLIENT_MAIN, Integer.toString(port), workloads.journal.engine));
        command.addAll(arguments);
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private void measure(Process clients) {
        workloads.measure("Requests, 90% reads and 10% writes", Figure.RATE, "", budget -> ask(clients, Step.MIX));
        workloads.measure("Stream a million rows", Workloads.MILLIS, "", budget -> ask(clients, Step.STREAM));
        // Heaps do not compare: Neo4j's page cache lies outside its heap.
        if (workloads.journal.engine.equals("catena")) {
            workloads.journal.add("Heap without connections", "MB", "", liveMegabytes());
            heapAfter(clients, Step.CONNECT, "at the start");
            heapAfter(clients, Step.WORK, "after all have worked");
            heapAfter(clients, Step.WORK, "after as much again");
        }
    }

    private void heapAfter(Process clients, Step step, String when) {
        workloads.measure(HEAP + when, "MB", "", budget -> {
            ask(clients, step);
            return liveMegabytes();
        });
    }

    private static double liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / (double) (1 << 20);
    }

    private static double ask(Process clients, Step step) {
        try {
            clients.outputWriter().append(step.name()).append('\n').flush();
            String answer = clients.inputReader().readLine();
            if (answer == null) {
                throw new IllegalStateException("The clients ended during " + step);
            } else if (answer.startsWith(WRONG)) {
                throw new WrongAnswerException(answer.substring(WRONG.length()));
            }
            return Double.parseDouble(answer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
