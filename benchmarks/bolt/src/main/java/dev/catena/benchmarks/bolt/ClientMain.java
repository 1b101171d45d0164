package dev.catena.benchmarks.bolt;

import dev.catena.benchmarks.BoltTrial;
import dev.catena.benchmarks.Dataset;
import dev.catena.benchmarks.Journal;
import dev.catena.benchmarks.Language;
import dev.catena.benchmarks.Options;
import dev.catena.benchmarks.RequestMix;
import dev.catena.benchmarks.Stage;
import dev.catena.benchmarks.WrongAnswerException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.neo4j.driver.Config;
import org.neo4j.driver.Driver;
import org.neo4j.driver.GraphDatabase;

/** The clients' JVM of a {@link BoltTrial}. Arguments: the port, the engine's name, and then the runner's own. */
public final class ClientMain {
    // Held, since a logger that is collected forgets its level.
    private static final Logger DRIVER_LOG = Logger.getLogger("org.neo4j");

    private final String url;
    private final Options options;
    private final Journal journal;
    private final Dataset data;
    private final RequestMix mix;

    /** A driver for each, since a pool would open only as many as are busy at once. */
    private final List<Driver> connections = new ArrayList<>();

    private ClientMain(String[] arguments) {
        url = "bolt://localhost:" + arguments[0];
        options = Options.parse(Arrays.copyOfRange(arguments, 2, arguments.length));
        journal = new Journal(Stage.BOLT, arguments[1], options);
        data = Dataset.withHubs(options.users, options.seed);
        mix = new RequestMix(data, options, Language.CYPHER);
    }

    public static void main(String[] arguments) {
        DRIVER_LOG.setLevel(Level.WARNING);
        try (BufferedReader steps = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))) {
            ClientMain clients = new ClientMain(arguments);
            steps.lines().forEach(step -> System.out.println(clients.take(BoltTrial.Step.valueOf(step))));
        } catch (WrongAnswerException wrong) {
            System.out.println(BoltTrial.WRONG + wrong.getMessage());
        } catch (IOException | RuntimeException failure) {
            failure.printStackTrace();
        }
        // Open drivers would keep the JVM alive.
        System.exit(0);
    }

    private double take(BoltTrial.Step step) {
        return switch (step) {
            case MIX -> withDriver(this::measureMix);
            case STREAM -> withDriver(new RowStream(data)::millisForAMillion);
            case CONNECT -> connect();
            case WORK -> mix.readThroughEach(connections.size(), own -> new BoltConnection(connections.get(own)));
        };
    }

    private double measureMix(Driver driver) {
        double rate = mix.measure(() -> new BoltConnection(driver), () -> {});
        mix.check(() -> new BoltConnection(driver), journal);
        return rate;
    }

    private double withDriver(ToDoubleFunction<Driver> work) {
        try (Driver driver = GraphDatabase.driver(url)) {
            return work.applyAsDouble(driver);
        }
    }

    private int connect() {
        Config small = Config.builder()
                .withEventLoopThreads(1)
                .withMaxConnectionPoolSize(1)
                .build();
        while (connections.size() < BoltTrial.CONNECTIONS) {
            Driver driver = GraphDatabase.driver(url, small);
            driver.verifyConnectivity();
            connections.add(driver);
        }
        return connections.size();
    }
}
